//! The operations of one part, each beside those of the part's reference.

use std::{sync::Arc, time::Duration};

use serde::Serialize;
use veilcheck_model::{Error, Implementation, Instance, Part, Reply, Request, Result};

use crate::{Budget, timing::timed};

/// The lengths of the lists that are measured.
const COUNTS: [usize; 2] = [10, 100];

/// Calls each operation of a part once, in their order, with lists of this length.
type Round = fn(usize, &mut dyn FnMut(Request) -> Result<Reply>) -> Result<()>;

/// A part that gets a table of its own.
pub struct Workload {
    /// The part.
    pub part: Part,
    /// The built-in scheme that takes turns with the implementation.
    pub reference: Arc<dyn Implementation>,
    /// What is timed.
    pub round: Round,
}

/// One operation on one number of messages. Times are medians, in milliseconds.
#[derive(Serialize)]
pub(crate) struct Row {
    op: &'static str,
    messages: usize,
    ms: f64,
    reference_ms: f64,
    times_reference: f64,
    #[serde(skip)]
    takes_a_list: bool,
}

impl Workload {
    pub(crate) fn measure(
        &self,
        implementation: &dyn Implementation,
        budget: &Budget,
    ) -> Result<Vec<Row>> {
        let (info, mut rows) = (implementation.info(), Vec::new());
        let mut instances = [implementation.start()?, self.reference.start()?];
        let budget = Budget { time: budget.time / COUNTS.len() as u32, ..budget.clone() };
        for count in COUNTS {
            let limits = self.part.description().limits.iter();
            let messages = limits.fold(count, |count, &limit| info.lengths(limit).nearest(count));
            let (times, _) = budget.medians(|| self.times(&mut instances, messages))?;
            for (op, &[ms, reference_ms]) in self.part.ops().zip(times.as_chunks().0) {
                let takes_a_list = op.inputs().iter().any(|field| field.is_list());
                if info.answers(op) && (takes_a_list || count == COUNTS[0]) {
                    let (op, times_reference) = (op.name(), ms / reference_ms);
                    rows.push(Row {
                        op,
                        messages,
                        ms,
                        reference_ms,
                        times_reference,
                        takes_a_list,
                    });
                }
            }
        }
        Ok(rows)
    }

    /// For each operation, the time of each instance on the same inputs.
    fn times(&self, instances: &mut [Box<dyn Instance>], count: usize) -> Result<Vec<Duration>> {
        let mut times = Vec::new();
        (self.round)(count, &mut |request| {
            instances.iter_mut().try_fold(Reply::new(), |_, instance| {
                let (reply, time) = timed(|| instance.call(&request))?;
                times.push(time);
                if request.op().says_no(&reply) {
                    return Err(Error::refused(
                        "an honest input did not verify, so its time would mean nothing",
                    ));
                }
                Ok(reply)
            })
        })?;
        Ok(times)
    }
}

pub(crate) fn lines(part: &str, rows: &[Row]) -> Vec<String> {
    let head = format!(
        "\n  {:17} {:>8} {:>9} {:>9} {:>13}",
        part.to_uppercase(),
        "messages",
        "ms",
        "built-in",
        "× built-in"
    );
    let line = |Row { op, messages, ms, reference_ms, times_reference, takes_a_list }: &Row| {
        let count = if *takes_a_list { messages.to_string() } else { String::new() };
        format!("  {op:17} {count:>8} {ms:9.3} {reference_ms:9.3} {times_reference:13.2}")
    };
    [head].into_iter().chain(rows.iter().map(line)).collect()
}
