//! A run in parts, on machines that do not talk to each other.

use std::cmp::Reverse;

use veilcheck_challengers::Check;
use veilcheck_model::bytes::Info;
use veilcheck_reports::{Finding, Report, Shard, Verdict};

use crate::{catalogue, fitting, floors, stats};

/// The checks of shard `index` of `count`. Checks that share their challenges stay together, and
/// each such group, the costliest first, goes to the shard with the least work so far.
///
/// Every shard watches its own calls for crashes; [`mark`] leaves that check in one report.
pub fn split(checks: &[Check], info: &Info, index: u32, count: u32) -> Vec<Check> {
    let (checks, mut streams) = (fitting::fitted(checks, info), Vec::<(&str, u32)>::new());
    for check in &checks {
        let Some(stream) = check.stream() else { continue };
        // Without a TempID, the block's game is played in the place of the protocol's.
        let is_played = check.obstacle(info).is_none() || info.temp_ids().is_none();
        let cost = if is_played { stream.budget.cpu_millis } else { 0 };
        match streams.iter_mut().find(|(name, _)| *name == stream.name) {
            Some((_, most)) => *most = cost.max(*most),
            None => streams.push((&stream.name, cost)),
        }
    }
    streams.sort_by_key(|&(name, cost)| (Reverse(cost), name));
    let mut loads = vec![0; count as usize];
    streams.retain(|(_, cost)| {
        let lightest = (0..loads.len()).min_by_key(|&shard| loads[shard]).unwrap_or(0);
        loads[lightest] += cost;
        lightest + 1 == index as usize
    });
    let is_mine = |check: &&Check| {
        check.stream().is_none_or(|stream| streams.iter().any(|(name, _)| *name == stream.name))
    };
    checks.iter().filter(is_mine).cloned().collect()
}

/// Makes `report` that of shard `index` of `count`.
pub fn mark(report: &mut Report, index: u32, count: u32) {
    let calls =
        report.checks.iter().find(|check| check.is_any_call()).map_or(0, |check| check.trials);
    report.shard = Some(Shard { index, count, calls });
    floors::leave_to_the_merge(&mut report.checks, &catalogue());
    report
        .checks
        .retain(|check| !check.is_any_call() || index == 1 || check.verdict == Verdict::Fail);
}

/// The report of the whole run, from each shard's with the name of its file.
pub fn merge(mut parts: Vec<(String, Report)>) -> Result<Report, String> {
    let shard = |report: &Report| report.shard.unwrap_or(Shard { index: 1, count: 1, calls: 0 });
    // A plug-in that did not start has no description, so the one to compare with is one that did.
    parts.sort_by_key(|(_, report)| (report.target.provides.is_empty(), shard(report).index));
    let (name, first) = parts.first().ok_or("there is no report to merge")?;
    for (other_name, other) in &parts {
        if let Some((what, a, b)) = difference(first, other) {
            return Err(format!(
                "{name} and {other_name} are not from one run: the {what} is {a} in one and {b} in the other"
            ));
        }
        let Shard { index, count, .. } = shard(other);
        let twin = parts
            .iter()
            .find(|(_, report)| !std::ptr::eq(report, other) && shard(report).index == index);
        match twin {
            Some((twin, _)) => {
                return Err(format!("shard {index}/{count} is repeated: {other_name} and {twin}"));
            }
            None if !(1..=count).contains(&index) => {
                return Err(format!("{other_name}: there is no shard {index}/{count}"));
            }
            None => {}
        }
    }
    let count = shard(first).count;
    if let Some(index) =
        (1..=count).find(|&index| parts.iter().all(|(_, report)| shard(report).index != index))
    {
        return Err(format!(
            "shard {index}/{count} is missing: {} of {count} reports were given",
            parts.len()
        ));
    }
    let mut whole = first.clone();
    if whole.shard.take().is_none() {
        return Ok(whole);
    }
    let reports = || parts.iter().map(|(_, report)| report);
    whole.seconds = reports().map(|report| report.seconds).fold(0.0, f64::max);
    whole.scheme_seconds = reports().map(|report| report.scheme_seconds).sum();
    whole.operations = reports().fold(0, |sum, report| report.operations.saturating_add(sum));
    whole.seconds_needed = reports().filter_map(|report| report.seconds_needed).reduce(f64::max);
    whole.notes = reports().flat_map(|report| report.notes.clone()).collect();
    whole.notes.sort();
    whole.notes.dedup();
    whole.partial = reports().any(|report| report.partial);
    whole.error = reports().find_map(|report| {
        Some(format!("Shard {}: {}", shard(report).index, report.error.as_ref()?))
    });
    whole.checks = reports().flat_map(|report| report.checks.clone()).collect();
    let catalogue = catalogue();
    whole.checks.sort_by_cached_key(|result| {
        let place = catalogue.iter().position(|check| check.id() == result.id);
        (place, Reverse(result.verdict), result.finding.as_ref().map(Finding::severity))
    });
    whole.checks.dedup_by(|later, earlier| later.id == earlier.id);
    fitting::drop_inapplicable(&mut whole.checks, &catalogue);
    floors::mark_untested_properties(&mut whole.checks);
    let calls = reports().fold(0, |calls: u64, report| calls.saturating_add(shard(report).calls));
    if let Some(check) = whole.checks.iter_mut().find(|check| check.is_any_call() && calls > 0) {
        check.trials = calls;
        if check.verdict != Verdict::Fail {
            (check.verdict, check.reason, check.bound) =
                (Verdict::Pass, None, Some(stats::rate_bound(calls)));
        }
    }
    Ok(whole)
}

/// The first thing in which two shards of one run would agree, and these do not.
fn difference(a: &Report, b: &Report) -> Option<(&'static str, String, String)> {
    let has_started = !b.target.provides.is_empty();
    let facts = |report: &Report| {
        let target = if has_started { &report.target } else { &a.target };
        let limits = target.limits.iter().map(|(input, lengths)| format!("{input} {lengths:?}"));
        let accepted = report.baseline.iter().flat_map(|baseline| &baseline.accepted);
        [
            ("version of veilcheck", report.veilcheck.clone()),
            ("seed", report.seed.clone()),
            ("target", target.name.clone()),
            ("target's version", target.version.clone()),
            ("target's command", report.target.command.clone().unwrap_or_default()),
            (
                "target's greeting",
                [&target.provides[..], &target.suites, std::slice::from_ref(&target.randomness)]
                    .concat()
                    .join(" "),
            ),
            ("target's limits", limits.collect::<Vec<_>>().join(", ")),
            ("target's claims", target.claims.values().cloned().collect::<Vec<_>>().join(", ")),
            ("profile", report.profile.clone()),
            ("--only filter", report.only.join(" ")),
            ("--skip filter", report.skip.join(" ")),
            ("--require list", report.require.join(" ")),
            (
                "number of shards",
                report.shard.map(|shard| shard.count.to_string()).unwrap_or_default(),
            ),
            ("baseline", accepted.map(|entry| &*entry.check).collect::<Vec<_>>().join(" ")),
        ]
    };
    let shown = |value: String| if value.is_empty() { "none".into() } else { format!("`{value}`") };
    facts(a)
        .into_iter()
        .zip(facts(b))
        .find(|(a, b)| a != b)
        .map(|((what, a), (_, b))| (what, shown(a), shown(b)))
}

#[cfg(test)]
mod tests {
    use veilcheck_model::bytes::Part;

    use super::*;

    #[test]
    fn shards_share_the_checks_and_their_cost() {
        let mut info = Info::new("any");
        info.provides = Part::ALL.into();
        let mut checks = fitting::fitted(&catalogue(), &info);
        checks.retain(|check| check.is_in_run() && check.stream().is_some());
        for count in [1, 2, 5, 200] {
            let shards: Vec<_> =
                (1..=count).map(|index| split(&checks, &info, index, count)).collect();
            for check in &checks {
                assert_eq!(
                    shards.iter().flatten().filter(|other| other.id() == check.id()).count(),
                    1
                );
            }
            let cost = |shard: &Vec<Check>| {
                let streams = shard
                    .iter()
                    .filter(|check| check.obstacle(&info).is_none())
                    .filter_map(Check::stream);
                let costs: std::collections::HashMap<_, _> =
                    streams.map(|stream| (&stream.name, stream.budget.cpu_millis)).collect();
                costs.values().sum::<u32>()
            };
            let costs: Vec<_> = shards.iter().map(cost).collect();
            assert!(
                count > 5 || 10 * costs.iter().max().unwrap() <= 11 * costs.iter().min().unwrap(),
                "{costs:?}"
            );
        }
    }
}
