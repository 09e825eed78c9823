//! Correctness of BBS: what is signed verifies, and so does each proof of it, in another process.

use std::rc::Rc;

use veilcheck_challengers::{Batch, Budget, Description, Flag, Floor, IssuerKeys, Trials, Turns};
use veilcheck_inputs::{Statement, statements};
use veilcheck_model::{
    Result,
    bytes::{Op, Part, Request},
};

use crate::{
    cases::{Outcome, case, given},
    declaration::PropertyCheck,
    round_trips::wrong_answer,
};

pub(crate) const CHECK: PropertyCheck = PropertyCheck {
    about: Description {
        name: "bbs-round-trips",
        tries: "Signs and proves many numbers of messages, lengths and patterns of disclosure, and verifies each signature and proof in another process.",
        cause: "An empty or long list or string is mishandled, or a cache leaves an input out of its key.",
        fix: "See whether a check of known-answers fails too: it says which of the two ends departs from the draft.",
    },
    budget: Budget {
        quick: Trials::Even { key_sets: 1, each: 48 },
        standard: Trials::Even { key_sets: 2, each: 256 },
        audit: Trials::Even { key_sets: 16, each: 1024 },
        cpu_millis: 4000,
        turns: Turns { first: 17, second: 40 },
    },
    tests: &[Part::Bbs],
    flags: &[Flag::Floor(Floor::FirstTurn)],
    play,
};

fn play(batch: &Rc<Batch>) -> Result<()> {
    let own = batch.challenger();
    let keys = given(batch, || own.bbs_keygen())?;
    batch.count_keys();
    statements(&own).try_for_each(|statement| case(batch, || works(batch, &keys, &statement)))
}

pub(crate) fn works(batch: &Rc<Batch>, keys: &IssuerKeys, statement: &Statement) -> Outcome {
    let own = batch.challenger();
    let held = own.issue(keys, &statement.header, &statement.messages)?;
    if let Some(finding) = accepted(batch, &held.verification())? {
        return Ok(Some(finding));
    }
    accepted(batch, &own.present(&held, &statement.ph, &statement.disclosed)?.verification())
}

fn accepted(batch: &Rc<Batch>, request: &Request) -> Outcome {
    let what = if request.op() == Op::BbsVerify { "signature" } else { "proof" };
    let finding = || wrong_answer(format!("An honest {what} was rejected."), request, &[1], "");
    Ok((!batch.adversary().says_yes(request)?).then(finding))
}
