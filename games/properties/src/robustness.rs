//! No input makes an algorithm crash or hang. It may refuse, or answer whatever it likes.

use std::rc::Rc;

use veilcheck_challengers::{
    Batch, Budget, Check, Description, Flag, Floor, Trials, Turns, attempt, incident,
};
use veilcheck_inputs::in_turns;
use veilcheck_model::{
    Error, Lengths, Result,
    bytes::{Field, Op, Part, Request},
};
use veilcheck_reports::Finding;

use crate::{
    bad_inputs::{bad_values, declared, honest},
    cases::{Outcome, shrunk},
    declaration::PropertyCheck,
};

pub(crate) const INPUTS: Description = Description {
    name: "",
    tries: "Gives every field of every operation of this part empty, cut, extended, constant, degenerate and random values, and those of other keys.",
    cause: "A slice, an unwrap, a division or a loop trusts the input's length or value.",
    fix: "Check the length first, and turn every decoding error into a refusal.",
};

const BUDGET: Budget = Budget {
    quick: Trials::Even { key_sets: 1, each: 400 },
    standard: Trials::Even { key_sets: 1, each: 3000 },
    audit: Trials::Even { key_sets: 16, each: 6000 },
    cpu_millis: 600,
    turns: Turns { first: 26, second: 80 },
};

pub(crate) const GS: PropertyCheck = PropertyCheck {
    about: Description { name: "gs-inputs", ..INPUTS },
    budget: BUDGET,
    tests: &[Part::Gs],
    flags: &[Flag::Floor(Floor::FirstTurn)],
    play: |batch| play(batch, Part::Gs),
};
pub(crate) const IBE: PropertyCheck = PropertyCheck {
    about: Description { name: "ibe-inputs", ..INPUTS },
    budget: BUDGET,
    tests: &[Part::Ibe],
    flags: &[Flag::Floor(Floor::FirstTurn)],
    play: |batch| play(batch, Part::Ibe),
};
pub(crate) const SIGMA: PropertyCheck = PropertyCheck {
    about: Description { name: "proof-inputs", ..INPUTS },
    budget: Budget { turns: Turns { first: 44, second: 44 }, ..BUDGET },
    tests: &[Part::Sigma],
    flags: &[Flag::Floor(Floor::FirstTurn)],
    play: |batch| play(batch, Part::Sigma),
};
pub(crate) const RELAY: PropertyCheck = PropertyCheck {
    about: Description { name: "relay-inputs", ..INPUTS },
    budget: Budget { cpu_millis: 100, turns: Turns { first: 16, second: 24 }, ..BUDGET },
    tests: &[Part::Relay],
    flags: &[Flag::Floor(Floor::FirstTurn)],
    play: |batch| play(batch, Part::Relay),
};

pub(crate) const BBS: PropertyCheck = PropertyCheck {
    about: Description { name: "bbs-inputs", ..INPUTS },
    budget: Budget { cpu_millis: 3000, turns: Turns { first: 50, second: 160 }, ..BUDGET },
    tests: &[Part::Bbs],
    flags: &[Flag::Floor(Floor::FirstTurn)],
    play: |batch| play(batch, Part::Bbs),
};

pub(crate) const OPEN: PropertyCheck = PropertyCheck {
    about: Description { name: "open-inputs", ..INPUTS },
    tests: &[Part::Open],
    play: |batch| play(batch, Part::Open),
    ..GS
};
pub(crate) const REVOKE: PropertyCheck = PropertyCheck {
    about: Description { name: "revoke-inputs", ..INPUTS },
    tests: &[Part::Revoke],
    play: |batch| play(batch, Part::Revoke),
    ..GS
};

/// The check that collects the crashes and hangs which the others meet.
pub fn any_call() -> Check {
    Check::of_incidents(Description {
        name: "any-call",
        tries: "Watches every call that the other checks make for a crash or a hang.",
        ..INPUTS
    })
}

fn play(batch: &Rc<Batch>, part: Part) -> Result<()> {
    let own = batch.challenger();
    let (requests, strangers) = (honest(&own, part)?, honest(&own, part)?);
    batch.count_keys();
    // The one bad input that takes two fields: the same accepted answer twice.
    let twice = requests
        .iter()
        .find(|request| request.op() == Op::SigmaExtract)
        .map(|request| request.clone().with("response1", request.get("response0")));
    let mut lists: Vec<Vec<_>> = twice
        .iter()
        .map(|twice| vec![(twice, Field("challenge1"), twice.get("challenge0").to_vec())])
        .collect();
    for (request, stranger) in requests.iter().zip(&strangers) {
        for (field, _) in request
            .fields()
            .filter(|(field, _)| field.0 != "seed")
            .collect::<Vec<_>>()
            .into_iter()
            .rev()
        {
            let mut values = bad_values(&own, request, stranger, field);
            // Every operation takes gpk, and one decoder serves them all.
            if field.0 == "gpk" && request.op() != Op::GsVerify {
                values.truncate(40);
            }
            let cases: Vec<_> = values.into_iter().map(|value| (request, field, value)).collect();
            // What a stranger sends is dealt into several lists, and so gets more of a short run.
            let hands = if matches!(field.0, "signature" | "ciphertext" | "proof") { 4 } else { 1 };
            let hand = |first| cases.iter().skip(first).step_by(hands).cloned().collect();
            lists.extend((0..hands).map(hand));
        }
    }
    try_each(batch, in_turns(lists))
}

/// Tries each value in the place of one field of its honest request.
pub(crate) fn try_each(batch: &Rc<Batch>, cases: Vec<(&Request, Field, Vec<u8>)>) -> Result<()> {
    // A field that has crashed it is left alone, since each crash costs a restart.
    let mut crashing = Vec::new();
    for (request, field, value) in cases {
        if !crashing.contains(&(request.op(), field)) && breaks_on(batch, request, field, &value)? {
            crashing.push((request.op(), field));
        }
    }
    Ok(())
}

/// One trial, with `value` in the place of one honest input. It says whether that was a finding.
fn breaks_on(batch: &Rc<Batch>, honest: &Request, field: Field, value: &[u8]) -> Result<bool> {
    let own = batch.challenger();
    own.proceed()?;
    let try_value = |value: &[u8]| failure(batch, &honest.clone().with(field.0, value), field);
    let outcome = try_value(value)?;
    batch.count_trial();
    match outcome {
        None => return Ok(false),
        // A hang is not shrunk, and ends the search, since each try could take two timeouts.
        Some((finding, Error::Hung(_))) => batch.violated(finding),
        Some((finding, _)) => {
            let none = Lengths::between(1, 0);
            let lengths = declared(&own, honest.op(), field.0).unwrap_or(Lengths::ANY);
            let lengths = if field.is_address() || field.is_list() { none } else { lengths };
            let (origin, mut restarts) = (finding.origin.clone(), 0..24);
            let crashes_alike = |value: &[u8]| -> Outcome {
                match try_value(value)? {
                    Some((_, Error::Hung(_))) => Err(Error::Stopped),
                    Some(_) if restarts.next().is_none() => Err(Error::Stopped),
                    found => {
                        Ok(found.map(|(finding, _)| finding).filter(|new| new.origin == origin))
                    }
                }
            };
            batch.violated_mildly(shrunk(batch, value, lengths, finding, crashes_alike).1);
        }
    }
    Ok(true)
}

/// The crash or the hang that `request` causes, in which only `field` is not honest.
fn failure(batch: &Rc<Batch>, request: &Request, field: Field) -> Result<Option<(Finding, Error)>> {
    let error = match batch.challenger().call(request) {
        Err(error @ (Error::Crashed(_) | Error::Hung(_))) => error,
        reply => return attempt(reply).map(|_| None),
    };
    let mut finding = incident(request, &error);
    // It is this check's own finding, and not one that it met in passing.
    batch.record().incidents.retain(|incident| incident.origin != finding.origin);
    finding.story += &format!("\nAll its inputs were honest but `{}`.", field.0);
    finding.on_own_input = is_the_callers_own(request.op(), field);
    if matches!(&error, Error::Crashed(why) if !why.contains(Error::BREACH)) {
        finding.fix = INPUTS.fix.into();
    }
    Ok(Some((finding, error)))
}

/// Whether it is a key or a state that the caller keeps, and not something that a stranger sends.
fn is_the_callers_own(op: Op, field: Field) -> bool {
    matches!(op, Op::BbsKeyGen | Op::BbsSign)
        || matches!(
            field.0,
            "gpk" | "ik" | "sk" | "params" | "msk" | "dk" | "state" | "table" | "ok" | "members"
        )
}
