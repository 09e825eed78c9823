//! No input makes an algorithm crash or hang. It may refuse, or answer whatever it likes.

use std::rc::Rc;

use veilcheck_challengers::{
    Batch, Budget, Check, Description, Flag, Floor, Limits, Party, Trials, Turns, addresses,
    attempt, incident,
};
use veilcheck_inputs::{STYLES, contents, damage, in_turns, longest_early};
use veilcheck_model::{
    Error, Lengths, Result,
    bytes::{Field, Op, Part, Request},
};
use veilcheck_reports::Finding;

use crate::{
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

/// The check that collects the crashes and hangs which the others meet.
pub fn any_call() -> Check {
    Check::of_incidents(Description {
        name: "any-call",
        tries: "Watches every call that the other checks make for a crash or a hang.",
        ..INPUTS
    })
}

/// An honest request for each operation of `part`, those that take the least trusted input first.
pub(crate) fn honest(own: &Party, part: Part) -> Result<Vec<Request>> {
    let mut requests = Vec::new();
    let mut ask = |op, inputs: &[&[u8]]| {
        requests.insert(0, own.request(op, inputs));
        own.call(&requests[0])
    };
    let Limits { signed, identity: identities, plaintext: messages } = own.limits();
    match part {
        Part::Gs => {
            let ((gpk, ik), message) = (own.gs_setup()?, own.random_within(signed));
            let sk = ask(Op::GsJoin, &[&gpk, &ik])?.concat();
            let signature = ask(Op::GsSign, &[&gpk, &sk, &message])?.concat();
            ask(Op::GsVerify, &[&gpk, &message, &signature])?;
        }
        Part::Ibe => {
            let ((params, msk), identity) = (own.ibe_setup()?, own.random_within(identities));
            let dk = ask(Op::IbeExtract, &[&params, &msk, &identity])?.concat();
            let ciphertext =
                ask(Op::IbeEncrypt, &[&params, &identity, &own.random_within(messages)])?.concat();
            ask(Op::IbeDecrypt, &[&params, &identity, &dk, &ciphertext])?;
        }
        Part::Sigma => {
            let (gpk, ik) = own.gs_setup()?;
            let opening = ask(Op::SigmaCommit, &[&gpk, &own.join(&gpk, &ik)?])?;
            let (c0, c1) = (
                ask(Op::SigmaChallenge, &[&gpk])?.concat(),
                own.ask::<1>(Op::SigmaChallenge, &[&gpk])?.concat(),
            );
            let (s0, s1) = (
                ask(Op::SigmaRespond, &[&gpk, &opening[1], &c0])?.concat(),
                own.ask::<1>(Op::SigmaRespond, &[&gpk, &opening[1], &c1])?.concat(),
            );
            // Whether these two work is for other checks to say.
            attempt(ask(Op::SigmaSimulate, &[&gpk, &c0]))?;
            attempt(ask(Op::SigmaExtract, &[&gpk, &opening[0], &c0, &s0, &c1, &s1]))?;
            ask(Op::SigmaCheck, &[&gpk, &opening[0], &c0, &s0])?;
        }
        Part::Relay => {
            let route = addresses::route(own);
            let [source, destination, proxy] = [route.source, route.destination, route.proxy]
                .map(|address| address.to_string().into_bytes());
            let table = own.ask::<3>(
                Op::RelayRequest,
                &[&[], &source, &destination, &proxy, &own.random(160), &own.random_within(signed)],
            )?;
            let opened = ask(
                Op::RelayRequest,
                &[
                    &table[0],
                    &source,
                    &destination,
                    &proxy,
                    &own.random(160),
                    &own.random_within(signed),
                ],
            )?;
            ask(Op::RelayContent, &[&opened[0], &opened[1], &own.random(100)])?;
        }
    }
    Ok(requests)
}

/// The lengths that the scheme has declared for a field that is a plain string.
fn declared(own: &Party, op: Op, field: &str) -> Option<Lengths> {
    let Limits { signed, identity: identities, plaintext: messages } = own.limits();
    match (field, op.part()) {
        ("message", Part::Gs) => Some(signed),
        ("message", _) => Some(messages),
        ("identity", _) => Some(identities),
        ("temp_id" | "token" | "ciphertext", Part::Relay) => Some(Lengths::ANY),
        _ => None,
    }
}

/// Bad values for one field, the most telling first. `stranger` is the same request under other keys.
fn bad_values(own: &Party, request: &Request, stranger: &Request, field: Field) -> Vec<Vec<u8>> {
    let value = request.get(field.0);
    if field.is_address() {
        return [
            "[::1]:1",
            "0.0.0.0:0",
            "[::]:0",
            "255.255.255.255:65535",
            "[::ffff:192.0.2.9]:80",
            "[ffff:ffff:ffff:ffff:ffff:ffff:ffff:ffff]:65535",
        ]
        .map(Vec::from)
        .to_vec();
    }
    if let Some(lengths) = declared(own, request.op(), field.0) {
        let styled: Vec<_> =
            (0..STYLES).map(|style| contents(style, lengths.nearest(32), own)).collect();
        // Valid text in which every offset falls inside a character, and text that parsers stumble on.
        let wide = ["", "a", "ab"].map(|start| {
            format!("{start}{}", "語".repeat(lengths.nearest(1100).saturating_sub(2) / 3))
        });
        let awkward = [
            "%s%n%s%n{}{0}",
            "0x",
            "0xzz1",
            "%",
            "%zz",
            "\\",
            "\"",
            "@",
            "a@",
            "/",
            "../",
            "-1",
            "99999999999999999999999",
            "[[[[",
            ":",
        ];
        let texts = wide.iter().map(String::as_str).chain(awkward).map(Vec::from);
        let texts = texts.filter(|text| lengths.contains(text.len())).collect();
        return in_turns(vec![
            longest_early(lengths, own)
                .into_iter()
                .take(120)
                .map(|length| own.random(length))
                .collect(),
            texts,
            styled,
        ]);
    }
    let others = request
        .fields()
        .map(|(_, other)| other.to_vec())
        .chain([stranger.get(field.0).to_vec()])
        .collect();
    // Lengths and counts stand at the start of a value, and flags at either end of a field.
    let edges = (0..value.len().min(8)).chain(
        damage::likely_fields(value.len()).into_iter().flat_map(|(at, size)| [at, at + size - 1]),
    );
    let bytes = edges
        .flat_map(|at| {
            [
                damage::overwritten(value, at, &[0xff]),
                damage::overwritten(value, at, &[value[at] ^ 0x40]),
                damage::overwritten(value, at, &[value[at] ^ 1]),
            ]
        })
        .collect();
    let random = (0..16).map(|_| own.random(value.len())).collect();
    let damaged = [
        damage::replaced(value, own),
        damage::truncated(value),
        damage::with_the_identity(value),
        damage::extended(value, own),
    ];
    in_turns(
        damaged
            .into_iter()
            .map(|list| list.into_iter().map(|(value, _)| value).collect())
            .chain([others, bytes, random]),
    )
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
            let hands = if matches!(field.0, "signature" | "ciphertext") { 4 } else { 1 };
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
            let lengths = if field.is_address() { none } else { lengths };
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
    finding.on_own_input = is_the_callers_own(field);
    if matches!(&error, Error::Crashed(why) if !why.contains(Error::BREACH)) {
        finding.fix = INPUTS.fix.into();
    }
    Ok(Some((finding, error)))
}

/// Whether it is a key or a state that the caller keeps, and not something that a stranger sends.
fn is_the_callers_own(field: Field) -> bool {
    matches!(field.0, "gpk" | "ik" | "sk" | "params" | "msk" | "dk" | "state" | "table")
}
