//! Whose turn it is under a time limit, and for how long.
//!
//! Round 0 is the floors. Round 1 is every other check's cheapest decisive try, and round 2 its
//! deeper ones. From there each round is half as long again as the last, until the time is used.

use veilcheck_challengers::{Floor, Turns};

use crate::player::Quota;

const GROWTH: f64 = 1.5;
/// A check whose adversary leads gets this many times its share, to prove the lead or lose it.
const LEAD: u64 = 4;
/// A turn is cut into pieces of about this many operations, so that a win is soon seen.
const PIECE: u64 = 32;

/// A stream's claim on the time, and what it has had.
pub(crate) struct Ration {
    pub(crate) turns: Turns,
    pub(crate) floor: Option<Floor>,
    /// What a whole standard run of it costs. A costly stream gets more, but not in proportion.
    pub(crate) cpu_millis: u32,
    /// What its turns have cost, in usual operations.
    pub(crate) spent: u64,
    pub(crate) calls: u64,
    pub(crate) trials: u64,
}

/// A stream's next turn.
pub(crate) struct Claim {
    /// The least goes first: the round, and then the operations that it has by that round's end.
    pub(crate) order: (u32, u64),
    pub(crate) quota: Quota,
}

impl Ration {
    /// What it still has to play for its floor, if anything.
    pub(crate) fn lack(&self) -> Option<Quota> {
        let lack = match self.floor? {
            Floor::FirstTurn => {
                Quota { operations: self.turns.first.saturating_sub(self.calls), trials: 0 }
            }
            Floor::Challenges(least) => {
                Quota { operations: 0, trials: least.saturating_sub(self.trials) }
            }
        };
        (lack != Quota::default()).then_some(lack)
    }

    pub(crate) fn claim(&self, is_leading: bool) -> Claim {
        if let Some(quota) = self.lack() {
            return Claim { order: (0, self.turns.first), quota };
        }
        let factor = if is_leading { LEAD } else { 1 };
        let mut orders = (1..).map(|round| (round, self.by_the_end_of(round)));
        let order = orders.find(|(_, total)| total.saturating_mul(factor) > self.spent);
        let order = order.expect("the totals grow without bound");
        let due = order.1.saturating_mul(factor) - self.spent;
        Claim { order, quota: Quota { operations: due.min(PIECE + self.spent / 8), trials: 0 } }
    }

    fn by_the_end_of(&self, round: u32) -> u64 {
        let Turns { first, second } = self.turns;
        let Some(later) = round.checked_sub(2) else { return first };
        let step = second as f64 + f64::from(self.cpu_millis.max(1)).sqrt();
        second.saturating_add((step * (GROWTH.powf(later.into()) - 1.0)) as u64)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ration(first: u64, second: u64, floor: Option<Floor>) -> Ration {
        Ration {
            turns: Turns { first, second },
            floor,
            cpu_millis: 400,
            spent: 0,
            calls: 0,
            trials: 0,
        }
    }

    #[test]
    fn floors_go_first_then_cheap_tries_then_the_rest() {
        let rations = [
            ration(100, 100, Some(Floor::Challenges(40))),
            ration(5, 50, None),
            ration(20, 20, None),
            ration(0, 10, None),
            ration(0, 0, None),
        ];
        assert!(rations.map(|ration| ration.claim(false).order).is_sorted());
    }

    #[test]
    fn every_turn_has_room_and_a_lead_comes_sooner() {
        let mut ration = ration(0, 0, None);
        while ration.spent < 1_000_000 {
            let claim = ration.claim(false);
            assert!(claim.quota.operations > 0 && ration.claim(true).order <= claim.order);
            ration.spent += claim.quota.operations;
        }
        assert!(ration.claim(true).order < ration.claim(false).order);
    }
}
