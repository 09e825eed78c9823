//! Correctness of BBS: what is signed verifies, and so does each proof of it, in another process.

use std::rc::Rc;

use veilcheck_challengers::{Batch, Budget, Description, Flag, Floor, Party, on_keys};
use veilcheck_model::{Op, Part, Request, Result};
use veilcheck_properties::{
    PropertyCheck, RoundTrip,
    cases::{Outcome, case, given, wrong_answer},
};
use veilcheck_reports::Property;

use crate::{
    calls::{self, IssuerKeys},
    issuer::Shape,
    statements::statements,
};

pub(crate) const CHECK: PropertyCheck = PropertyCheck {
    about: Description {
        name: "bbs-round-trips",
        tries: "Signs and proves many numbers of messages, lengths and patterns of disclosure, and verifies each signature and proof in another process.",
        cause: "An empty or long list or string is mishandled, or a cache leaves an input out of its key.",
        fix: "See whether a check of known-answers fails too: it says which of the two ends departs from the draft.",
    },
    budget: Budget { quick: on_keys(1, 48), standard: on_keys(2, 256), audit: on_keys(16, 1024) },
    tests: &[Part::BBS],
    flags: &[Flag::Floor(Floor::FirstTurn)],
    play,
};

pub(crate) const FIRST: RoundTrip = RoundTrip {
    play: round_trip,
    in_depth: (Property::Correctness, CHECK),
    fix: "Check that it follows the current draft and the ciphersuite in its greeting, and that the adapter hands each input on in its place.",
    voids: &[Property::Unforgeability],
    because: "the verifier rejects an honest signature too",
};

fn play(batch: &Rc<Batch>) -> Result<()> {
    let own = batch.challenger();
    let keys = given(batch, || IssuerKeys::new(&own))?;
    batch.count_keys();
    statements(&own).try_for_each(|statement| case(batch, || works(batch, &keys, &statement)))
}

fn round_trip(batch: &Rc<Batch>) -> Outcome {
    let own = batch.challenger();
    works(batch, &IssuerKeys::new(&own)?, &Shape::plain(&own))
}

fn works(batch: &Rc<Batch>, keys: &IssuerKeys, statement: &Shape) -> Outcome {
    let own = batch.challenger();
    let held = keys.issue(&own, &statement.header, &statement.messages)?;
    if let Some(finding) = accepted(batch, &held.verification())? {
        return Ok(Some(finding));
    }
    let shown = calls::present(&own, &held, &statement.ph, &statement.disclosed)?;
    accepted(batch, &shown.verification())
}

fn accepted(batch: &Rc<Batch>, request: &Request) -> Outcome {
    let what = if request.op() == Op::BBS_VERIFY { "signature" } else { "proof" };
    let finding = || wrong_answer(format!("An honest {what} was rejected."), request, &[1], "");
    Ok((!batch.adversary().says_yes(request)?).then(finding))
}

/// An honest request for each operation that the implementation has.
pub(crate) fn requests(own: &Party) -> Result<Vec<Request>> {
    let (keys, Shape { header, ph, messages, disclosed }) =
        (IssuerKeys::new(own)?, Shape::plain(own));
    let held = keys.issue(own, &header, &messages)?;
    let mut requests = vec![
        calls::present(own, &held, &ph, &disclosed)?.verification(),
        held.verification(),
        held.proving(&ph, &disclosed, &own.random(32)),
        held.signing(&keys.sk),
        Request::new(Op::BBS_KEYGEN, &[&own.random(32), &own.random(8), b"A_DST_"]),
    ];
    requests.retain(|request| own.has(request.op()));
    Ok(requests)
}
