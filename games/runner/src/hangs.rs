//! Telling a hang from a slow answer.

use std::time::Duration;

use veilcheck_model::Request;

use crate::run_state::RunState;

/// A long input gets this many times what shorter ones suggest. From a quarter of its length,
/// that is twice what a quadratic algorithm needs.
const MARGIN: u32 = 8;
/// No input gets more than this many timeouts.
const MOST_TIMEOUTS: u32 = 100;

/// How long the request may take.
pub(crate) fn allowance(state: &RunState, request: &Request) -> Duration {
    let of_the_length = state.pace().of_the_length(request);
    with_margin(state, of_the_length.max(of_the_items(state, request)))
}

/// Each item of a list may cost a hash to the curve, however short it is.
fn of_the_items(state: &RunState, request: &Request) -> Duration {
    /// With the margin, every 32 items add one timeout.
    const IN_A_TIMEOUT: u32 = 32 * MARGIN;
    /// The timeout alone covers this many.
    const FEW: usize = 16;
    let info = state.setting.subject.implementation.info();
    let items = |sent: &Request| (sent.op().part().description().items)(sent);
    // Few requests are derived, and a translation copies its request.
    let is_derived = info.sources.contains_key(&request.op().part());
    let items = if is_derived {
        info.translated(request).ok().and_then(|sent| items(&sent))
    } else {
        items(request)
    };
    let count = items.map_or(0, |(_, count)| count.saturating_sub(FEW));
    (state.options.op_timeout / IN_A_TIMEOUT).saturating_mul(count.try_into().unwrap_or(u32::MAX))
}

fn with_margin(state: &RunState, expected: Duration) -> Duration {
    let timeout = state.options.op_timeout;
    // In whole seconds, as a message shows it.
    let extra = Duration::from_secs(expected.saturating_mul(MARGIN).as_secs());
    timeout.saturating_add(extra).min(timeout.saturating_mul(MOST_TIMEOUTS))
}

/// How long a request that has timed out may take on its second try. A long one is first sent in
/// shorter forms, to see how the time grows.
///
/// `alone` runs a request on a fresh instance, and gives its time unless that passes the allowance.
pub(crate) fn second_allowance(
    state: &RunState,
    request: &Request,
    alone: impl Fn(&Request, Duration) -> Option<Duration>,
) -> Duration {
    const SHORTEST: usize = 256;
    let sizes = [256, 64, 16, 4].map(|divisor| request.size() / divisor);
    let is_worth_timing = |size: &usize| request.size() >= Request::LONG && *size >= SHORTEST;
    let mut expected = Duration::ZERO;
    for shorter in sizes.into_iter().filter(is_worth_timing).map(|size| cut(request, size)) {
        let allowed = allowance(state, &shorter).max(with_margin(state, expected));
        let Some(time) = alone(&shorter, allowed) else { break };
        expected = time * 4;
    }
    allowance(state, request).max(with_margin(state, expected))
}

/// The request with its longest input cut to `size`.
fn cut(request: &Request, size: usize) -> Request {
    let longest = request.fields().max_by_key(|(_, value)| value.len());
    longest
        .map_or(request.clone(), |(field, value)| request.clone().with(field.name, &value[..size]))
}

/// The note for an answer that came after the timeout.
pub(crate) fn slow_answer(request: &Request, time: Duration) -> String {
    format!(
        "{} took {:.1} s on an input of {} bytes. That is longer than --op-timeout, but it answered, so it is no finding.",
        request.op().name(),
        time.as_secs_f64(),
        veilcheck_reports::text::thousands(request.size() as u64),
    )
}

/// The note for a request that was answered on its second try.
pub(crate) fn late_answer(request: &Request) -> String {
    format!(
        "{} gave no answer in time, and then answered in a fresh process. That is no finding; if it is slow or the machine is busy, raise --op-timeout.",
        request.op().name()
    )
}
