//! The five BBS operations of an implementation, each beside the reference's.

use std::time::Duration;

use serde::Serialize;
use veilcheck_model::{
    Coins, Error, Result,
    bbs::Credential,
    bytes::{Implementation, Instance, Op, Part, Reply, Request},
};

use crate::{Budget, timing::timed};

/// The numbers of messages that are measured. Every second one is disclosed.
const COUNTS: [usize; 2] = [10, 100];
const OPERATIONS: usize = 5;

/// One operation on one number of messages. Times are medians, in milliseconds.
#[derive(Serialize)]
pub(crate) struct Row {
    op: &'static str,
    messages: usize,
    ms: f64,
    reference_ms: f64,
    times_reference: f64,
}

pub(crate) fn measure(
    implementation: &dyn Implementation,
    reference: &dyn Implementation,
    budget: &Budget,
) -> Result<Vec<Row>> {
    let (info, mut rows) = (implementation.info(), Vec::new());
    let mut instances = [implementation.start()?, reference.start()?];
    let keys = instances[1].call(&keygen())?;
    let budget = Budget { time: budget.time / COUNTS.len() as u32, ..budget.clone() };
    for messages in COUNTS.map(|count| info.bbs_messages.nearest(count)) {
        let (times, _) = budget.medians(|| round(&mut instances, &keys, messages))?;
        let (ours, theirs) = (&times[OPERATIONS..], &times[..OPERATIONS]);
        for (op, (&ms, &reference_ms)) in Op::of(Part::Bbs).zip(theirs.iter().zip(ours)) {
            let is_again = op == Op::BbsKeyGen && !rows.is_empty();
            if info.answers(op) && !is_again {
                let times_reference = ms / reference_ms;
                rows.push(Row { op: op.name(), messages, ms, reference_ms, times_reference });
            }
        }
    }
    Ok(rows)
}

fn random() -> Vec<u8> {
    Coins::fresh().seed().into()
}

fn keygen() -> Request {
    Request::new(Op::BbsKeyGen, &[&random(), &[], b"VEILCHECK_KEYGEN_DST_"])
}

/// The times of the first instance, and then those of the second, on the same fresh inputs.
fn round(
    instances: &mut [Box<dyn Instance>; 2],
    keys: &Reply,
    count: usize,
) -> Result<[Duration; 2 * OPERATIONS]> {
    let (mut times, mut step) = ([Duration::ZERO; 2 * OPERATIONS], 0);
    let mut both = |request: Request| {
        let mut reply = Reply::new();
        for (place, instance) in instances.iter_mut().enumerate() {
            (reply, times[place * OPERATIONS + step]) = timed(|| instance.call(&request))?;
            if request.op().says_no(&reply) {
                return Err(Error::refused(
                    "an honest input did not verify, so its time would mean nothing",
                ));
            }
        }
        step += 1;
        Ok(reply.swap_remove(0))
    };
    let (messages, ph) = ((0..count).map(|_| random()).collect(), random());
    let disclosed: Vec<_> = (0..count).step_by(2).collect();
    let mut held =
        Credential { pk: keys[1].clone(), signature: Vec::new(), header: random(), messages };
    both(keygen())?;
    held.signature = both(held.signing(&keys[0]))?;
    both(held.verification())?;
    let proof = both(held.proving(&ph, &disclosed, &random()))?;
    both(held.presented(&ph, &disclosed, proof).verification())?;
    Ok(times)
}

pub(crate) fn lines(rows: &[Row]) -> Vec<String> {
    let head = format!(
        "\n  {:17} {:>8} {:>9} {:>9} {:>13}",
        "BBS", "messages", "ms", "built-in", "× built-in"
    );
    let line = |row: &Row| {
        let count =
            if row.op == Op::BbsKeyGen.name() { String::new() } else { row.messages.to_string() };
        format!(
            "  {:17} {count:>8} {:9.3} {:9.3} {:13.2}",
            row.op, row.ms, row.reference_ms, row.times_reference
        )
    };
    (!rows.is_empty()).then_some(head).into_iter().chain(rows.iter().map(line)).collect()
}
