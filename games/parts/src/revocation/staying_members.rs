//! The members who stay can sign after any number of revocations.

use std::rc::Rc;

use veilcheck_challengers::{Batch, Budget, Description, Flag, Floor, on_keys};
use veilcheck_model::{Part, Result};
use veilcheck_properties::{
    PropertyCheck,
    cases::{Outcome, case, given},
};
use veilcheck_reports::Impact;

use super::epoch::Epoch;
use crate::blocks::round_trips::verifies;

pub(crate) const CHECK: PropertyCheck = PropertyCheck {
    about: Description {
        name: "others-still-sign",
        tries: "Revokes hundreds of members in turn. The others sign in between, some after many epochs away and some just after joining.",
        cause: "An epoch's number wraps, an update works only on a key as it was issued, or a join ignores the epoch.",
        fix: "Carry each key from one epoch to the next, and issue new ones under the current gpk.",
    },
    budget: Budget { quick: on_keys(1, 24), standard: on_keys(1, 270), audit: on_keys(8, 1100) },
    tests: &[Part::REVOKE],
    flags: &[Flag::Floor(Floor::FirstTurn)],
    play,
};

/// A group, and every epoch that it has had.
struct History {
    gpk: Vec<u8>,
    ik: Vec<u8>,
    epochs: Vec<Epoch>,
}

/// A member's key, and the number of epochs that it has been carried through.
struct Member {
    sk: Vec<u8>,
    epoch: usize,
}

impl History {
    fn new(batch: &Rc<Batch>) -> Result<Self> {
        let (gpk, ik) = batch.challenger().gs_setup()?;
        Ok(Self { gpk, ik, epochs: Vec::new() })
    }

    fn join(&self, batch: &Rc<Batch>) -> Result<Member> {
        Ok(Member { sk: batch.challenger().join(&self.gpk, &self.ik)?, epoch: self.epochs.len() })
    }

    fn revoke(&mut self, batch: &Rc<Batch>, member: &Member) -> Result<()> {
        self.epochs.push(Epoch::revoke(
            &batch.challenger(),
            &mut self.gpk,
            &mut self.ik,
            &member.sk,
        )?);
        Ok(())
    }

    /// The member catches up and signs, in another process than the manager's.
    fn signs(&self, batch: &Rc<Batch>, member: &mut Member) -> Outcome {
        let (own, behind) = (batch.adversary(), self.epochs.len() - member.epoch);
        for epoch in &self.epochs[member.epoch..] {
            member.sk = epoch.updated(&own, &member.sk)?;
            member.epoch += 1;
        }
        let message = own.random_within(own.limits().signed);
        let signature = own.sign(&self.gpk, &member.sk, &message)?;
        let when = format!(
            " in epoch {}, from a member who had just applied {behind} updates",
            member.epoch
        );
        let mut finding = verifies(&batch.challenger(), &self.gpk, &message, &signature, &when)?;
        finding.iter_mut().for_each(|finding| finding.impact = Some(Impact::WrongResult));
        Ok(finding)
    }
}

fn play(batch: &Rc<Batch>) -> Result<()> {
    let mut history = given(batch, || History::new(batch))?;
    batch.count_keys();
    let join = |history: &History| given(batch, || history.join(batch));
    // A member leaves two epochs after it has joined, so the manager is given a key of an earlier epoch.
    let [mut regular, mut seldom, mut leaving, mut next] =
        [join(&history)?, join(&history)?, join(&history)?, join(&history)?];
    for round in 0_usize.. {
        given(batch, || history.revoke(batch, &leaving))?;
        leaving = std::mem::replace(&mut next, join(&history)?);
        let member = match round % 20 {
            19 => &mut seldom,
            2 | 10 => &mut join(&history)?,
            _ => &mut regular,
        };
        case(batch, || history.signs(batch, member))?;
    }
    Ok(())
}

/// One of two members is revoked, and the other signs.
pub(crate) fn round_trip(batch: &Rc<Batch>) -> Outcome {
    let mut history = History::new(batch)?;
    let (mut staying, leaving) = (history.join(batch)?, history.join(batch)?);
    history.revoke(batch, &leaving)?;
    history.signs(batch, &mut staying)
}
