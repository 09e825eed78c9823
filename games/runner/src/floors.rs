//! No pass without a test: the least play that a property needs, and the time that would give it.

use std::time::Duration;

use veilcheck_challengers::Check;
use veilcheck_reports::{CheckResult, Property, Verdict};

use crate::{
    run_state::RunState,
    track::Track,
    verdict::{TOO_EARLY, withdraw},
};

/// What ends a run at its limit, as the reason of a skipped check starts.
pub(crate) const TIME_LIMIT: &str = "the time limit came";

/// The operations on samples, which the floors of the guessing games bring with them.
const SURVEYS: u64 = 100;

/// Takes back the pass of a check whose stream was stopped below its floor.
pub(crate) fn withhold_pass(result: &mut CheckResult, stopped_by: &str) {
    if result.verdict == Verdict::Pass {
        withdraw(result, Verdict::Skipped, format!("{stopped_by} {TOO_EARLY}"));
    }
    result.below_floor = lacked_time(result);
}

/// A filter may leave a property none of its floor's checks. Then any other must have a verdict.
pub(crate) fn mark_untested_properties(results: &mut [CheckResult]) {
    for &property in Property::ALL {
        let is_own = |result: &CheckResult| result.property == property && !result.is_any_call();
        if results
            .iter()
            .filter(|result| is_own(result))
            .all(|result| result.verdict == Verdict::Skipped)
        {
            for result in results.iter_mut().filter(|result| is_own(result)) {
                result.below_floor = lacked_time(result);
            }
        }
    }
}

/// Undoes that for a shard, whose properties may have their floors in other shards.
pub(crate) fn leave_to_the_merge(results: &mut [CheckResult], catalogue: &[Check]) {
    let has_a_floor = |id: &str| {
        catalogue
            .iter()
            .any(|check| check.id() == id && check.clone().on_its_own().floor().is_some())
    };
    for result in results.iter_mut().filter(|result| result.below_floor) {
        result.below_floor = has_a_floor(&result.id);
    }
}

fn lacked_time(result: &CheckResult) -> bool {
    result.verdict == Verdict::Skipped
        && result.reason.as_ref().is_some_and(|reason| reason.starts_with(TIME_LIMIT))
}

/// About how long a time limit reaches every floor, with as much again to spare.
pub(crate) fn time_needed(tracks: &[Track], state: &RunState) -> Option<Duration> {
    let limit = state.options.time_limit?;
    let floors = tracks.iter().map(|track| &track.ration).filter(|ration| ration.floor.is_some());
    let turns: Vec<_> = floors.map(|ration| ration.turns.first).collect();
    let side_by_side = (turns.iter().sum::<u64>() + SURVEYS) / state.options.jobs.get() as u64;
    let operations = side_by_side.max(turns.iter().max().map_or(0, |most| most + SURVEYS / 2));
    let pace = state.pace();
    // If not one operation was answered, it takes at least as long as the run did.
    let each = Some(pace.usual()).filter(|each| !each.is_zero()).unwrap_or(state.started.elapsed());
    let floors = each.saturating_mul(operations as u32) + 2 * pace.of_a_start();
    Some(floors.max(limit).saturating_mul(2))
}
