//! The relay alone. The anonymity game tests it together with the group signature.

pub(crate) mod delivery;
mod table;

use std::rc::Rc;

use veilcheck_challengers::{Batch, Check, Party, addresses};
use veilcheck_model::{Op, Part, Request, Result, Route};
use veilcheck_properties::{PartTests, Recorder, RoundTrip, cases::Outcome, robustness};
use veilcheck_reports::Property;

pub(crate) const TESTS: PartTests = PartTests::new(
    Part::RELAY,
    checks,
    RoundTrip {
        play: one_session,
        in_depth: (Property::Correctness, delivery::DELIVERY),
        fix: "",
        voids: &[],
        because: "",
    },
);

fn checks() -> Vec<Check> {
    let inputs = robustness::check("relay-inputs", Part::RELAY, requests);
    [[delivery::DELIVERY.under(Property::Correctness), inputs], table::checks()].concat()
}

fn one_session(batch: &Rc<Batch>) -> Outcome {
    let own = batch.challenger();
    let request = delivery::requests(&own, batch.temp_ids(), &[0], &[]);
    delivery::relay_all(&own, &mut Vec::new(), &request, &own.random(32), |_, _| Some(0))
}

/// The recorded request is the second, so that its table is not empty.
fn requests(own: &Party) -> Result<Vec<Request>> {
    let Route { source, destination, proxy } = addresses::route(own);
    let [source, destination, proxy] =
        [source, destination, proxy].map(|at| at.to_string().into_bytes());
    let open = |recorder: &mut Recorder, table: &[u8]| {
        let (token, temp_id) = (own.random(160), own.random_within(own.limits().signed));
        recorder.ask(Op::RELAY_REQUEST, &[table, &source, &destination, &proxy, &token, &temp_id])
    };
    let ([table, _, _], mut honest) = (open(&mut Recorder::new(own), &[])?, Recorder::new(own));
    let [table, session, _] = open(&mut honest, &table)?;
    let [_, _, _] = honest.ask(Op::RELAY_CONTENT, &[&table, &session, &own.random(100)])?;
    Ok(honest.requests)
}
