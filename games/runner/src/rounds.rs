//! Whose turn it is under a time limit, and for how long.
//!
//! Round 0 is the floors. Round 1 is every other check's cheapest decisive try, and round 2 its
//! deeper ones. From there each round is half as long again as the last, until the time is used.

use veilcheck_challengers::Floor;
use veilcheck_parts::costs::Turns;

use crate::player::TurnLength;

const GROWTH: f64 = 1.5;
/// A check whose adversary leads gets this many times its share, to prove the lead or lose it.
const LEAD: u64 = 4;
/// A long turn is interrupted after about this many operations, so that a win is soon seen.
const SHORT_TURN: u64 = 32;

/// The time that is due to a stream, and how much of it the stream has used.
pub(crate) struct Usage {
    pub(crate) turns: Turns,
    pub(crate) floor: Option<Floor>,
    /// What it costs at `standard`, in pairings. A costly stream gets more, but not in proportion.
    pub(crate) pairings: u64,
    /// What its turns have cost, in usual operations.
    pub(crate) spent: u64,
    pub(crate) calls: u64,
    pub(crate) trials: u64,
}

/// A stream's next turn.
pub(crate) struct NextTurn {
    /// The least goes first: the round, and then the operations that it has by that round's end.
    pub(crate) order: (u32, u64),
    pub(crate) length: TurnLength,
}

impl Usage {
    /// What it still has to play for its floor, if anything.
    pub(crate) fn lack(&self) -> Option<TurnLength> {
        let lack = match self.floor? {
            Floor::FirstTurn => {
                TurnLength { operations: self.turns.first.saturating_sub(self.calls), trials: 0 }
            }
            Floor::Challenges(least) => {
                TurnLength { operations: 0, trials: least.saturating_sub(self.trials) }
            }
        };
        (lack != TurnLength::default()).then_some(lack)
    }

    pub(crate) fn next_turn(&self, is_leading: bool) -> NextTurn {
        if let Some(length) = self.lack() {
            return NextTurn { order: (0, self.turns.first), length };
        }
        let factor = if is_leading { LEAD } else { 1 };
        let mut orders = (1..).map(|round| (round, self.by_the_end_of(round)));
        let order = orders.find(|(_, total)| total.saturating_mul(factor) > self.spent);
        let order = order.expect("the totals grow without bound");
        let due = order.1.saturating_mul(factor) - self.spent;
        NextTurn {
            order,
            length: TurnLength { operations: due.min(SHORT_TURN + self.spent / 8), trials: 0 },
        }
    }

    fn by_the_end_of(&self, round: u32) -> u64 {
        let Turns { first, second } = self.turns;
        let Some(later) = round.checked_sub(2) else { return first };
        let step = second as f64 + (self.pairings.max(1) as f64).sqrt();
        second.saturating_add((step * (GROWTH.powf(later.into()) - 1.0)) as u64)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn usage(first: u64, second: u64, floor: Option<Floor>) -> Usage {
        Usage {
            turns: Turns { first, second },
            floor,
            pairings: 400,
            spent: 0,
            calls: 0,
            trials: 0,
        }
    }

    #[test]
    fn floors_go_first_then_cheap_tries_then_the_rest() {
        let usages = [
            usage(100, 100, Some(Floor::Challenges(40))),
            usage(5, 50, None),
            usage(20, 20, None),
            usage(0, 10, None),
            usage(0, 0, None),
        ];
        assert!(usages.map(|usage| usage.next_turn(false).order).is_sorted());
    }

    #[test]
    fn every_turn_has_room_and_a_lead_comes_sooner() {
        let mut usage = usage(0, 0, None);
        while usage.spent < 1_000_000 {
            let turn = usage.next_turn(false);
            assert!(turn.length.operations > 0 && usage.next_turn(true).order <= turn.order);
            usage.spent += turn.length.operations;
        }
        assert!(usage.next_turn(true).order < usage.next_turn(false).order);
    }
}
