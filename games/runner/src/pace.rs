//! How long the implementation takes, as measured so far.

use std::{collections::HashMap, time::Duration};

use veilcheck_model::{Op, Request};

/// Differences below this are noise, so a fast scheme's turns do not depend on the clock.
const LEAST_UNIT: Duration = Duration::from_millis(20);

/// A time, and the operations or the bytes that took it.
#[derive(Clone, Copy, Default)]
struct Mean {
    time: Duration,
    count: u64,
}

impl Mean {
    fn add(&mut self, time: Duration, count: u64) {
        self.time += time;
        self.count += count;
    }

    /// The time for `count` at this rate, or zero if nothing is known.
    fn of(self, count: usize) -> Duration {
        self.time.mul_f64(count as f64 / self.count.max(1) as f64)
    }
}

#[derive(Default)]
pub(crate) struct Pace {
    total: Duration,
    /// Of the operations on short inputs, together and for each kind.
    short: Mean,
    short_by_op: HashMap<Op, Mean>,
    /// Of the bytes of long inputs: what they took beyond a short one.
    bytes_by_op: HashMap<Op, Mean>,
    starts: Mean,
}

impl Pace {
    pub(crate) fn count_call(&mut self, request: &Request, time: Duration) {
        let op = request.op();
        self.total += time;
        let short = self.short_by_op.entry(op).or_default();
        if let Some(size) = request.unusual_size() {
            self.bytes_by_op
                .entry(op)
                .or_default()
                .add(time.saturating_sub(short.of(1)), size as u64);
        } else {
            short.add(time, 1);
            self.short.add(time, 1);
        }
    }

    pub(crate) fn count_start(&mut self, time: Duration) {
        self.starts.add(time, 1);
    }

    /// The time inside the implementation, over all workers.
    pub(crate) fn total(&self) -> Duration {
        self.total
    }

    /// The mean time of an operation on short inputs.
    pub(crate) fn usual(&self) -> Duration {
        self.short.of(1)
    }

    /// The mean time that a new instance takes to start.
    pub(crate) fn of_a_start(&self) -> Duration {
        self.starts.of(1)
    }

    /// What the length of its input adds to a request, at the rate of the slowest operation.
    pub(crate) fn of_the_length(&self, request: &Request) -> Duration {
        let size = request.unusual_size().unwrap_or(0);
        self.bytes_by_op.values().map(|rate| rate.of(size)).max().unwrap_or_default()
    }

    /// How many usual operations fit in `time`.
    pub(crate) fn in_operations(&self, time: Duration) -> u64 {
        time.div_duration_f64(self.usual().max(LEAST_UNIT)) as u64
    }
}

#[cfg(test)]
mod tests {
    use veilcheck_model::{Field, Form};

    use super::*;

    /// A request with `size` bytes in each field of this form.
    fn request(form: Form, size: usize) -> Request {
        let op = Op::all().find(|op| op.inputs().iter().any(|field| field.form == form)).unwrap();
        let value = |field: Field| Ok::<_, ()>(vec![0; if field.form == form { size } else { 0 }]);
        Request::collect(op, value).unwrap()
    }

    #[test]
    fn a_large_key_makes_no_request_long() {
        let with_a_key = request(Form::Key, 12_000);
        let mut pace = Pace::default();
        pace.count_call(&with_a_key, Duration::from_millis(300));
        assert_eq!(
            (pace.usual().as_millis(), pace.of_the_length(&with_a_key)),
            (300, Duration::ZERO)
        );
    }

    #[test]
    fn only_the_time_beyond_a_short_input_counts_for_the_length() {
        let with_a_string = |size| request(Form::String(None), size);
        let mut pace = Pace::default();
        pace.count_call(&with_a_string(32), Duration::from_millis(100));
        pace.count_call(&with_a_string(4096), Duration::from_millis(100));
        assert_eq!(pace.of_the_length(&with_a_string(1 << 20)), Duration::ZERO);

        pace.count_call(&with_a_string(4096), Duration::from_millis(1100));
        let extra = pace.of_the_length(&with_a_string(65_536));
        assert_eq!((extra, pace.in_operations(extra)), (Duration::from_secs(8), 80));
        assert_eq!(pace.of_the_length(&with_a_string(4095)), Duration::ZERO);
    }
}
