//! What every renderer says, as plain text that each of them then escapes in its own way.

use serde::Serialize;

use crate::{
    CheckResult, Exhibit, Report, Verdict,
    text::{counted, one_line, upper_limit},
};

pub(crate) const STALE: &str = "it passes now, so remove its entry from the baseline.";

/// The name and version of what was tested.
pub(crate) fn title(report: &Report) -> String {
    one_line(format!("{} {}", report.target.name, report.target.version).trim_end())
}

/// One word for some checks: their verdict, or what the baseline makes of it.
pub(crate) fn status(checks: &[&CheckResult]) -> String {
    let verdict = Verdict::of(checks.iter().copied());
    let is_new = |check: &&CheckResult| check.verdict == Verdict::Fail && check.accepted.is_none();
    match verdict {
        _ if checks.iter().any(is_new) => verdict.to_string(),
        _ if checks.iter().any(|check| check.stale) => "stale".into(),
        Verdict::Fail => "known".into(),
        _ => verdict.to_string(),
    }
}

/// The sentence that follows the verdict.
pub(crate) fn outcome(report: &Report) -> String {
    let count = |test: fn(&CheckResult) -> bool| {
        report.checks.iter().filter(|check| test(check)).count() as u64
    };
    let (known, stale) = (count(|check| check.accepted.is_some()), count(|check| check.stale));
    let found = count(|check| check.verdict == Verdict::Fail).saturating_sub(known);
    let played = count(|check| matches!(check.verdict, Verdict::Pass | Verdict::Fail));
    let (new, seconds) = (if known > 0 { " new" } else { "" }, report.seconds);
    let mut words = match report.verdict {
        Verdict::Pass if played == 0 => "this shard had nothing to play.".into(),
        Verdict::Pass => {
            format!("nothing{new} found by {} in {seconds:.1} s.", counted(played, "check"))
        }
        Verdict::Fail if found == 0 => format!("nothing{new} found in {seconds:.1} s."),
        Verdict::Fail => format!(
            "{} in {seconds:.1} s.",
            counted(found, if known > 0 { "new finding" } else { "finding" })
        ),
        _ => format!("the run could not finish, and found nothing{new}."),
    };
    if known > 0 {
        words += &format!(" The baseline accepts {}.", counted(known, "known finding"));
    }
    if stale > 0 {
        words += &format!(" The baseline is stale for {}.", counted(stale, "check"));
    }
    words
}

/// What a reader must know beside the verdict.
pub(crate) fn caveats(report: &Report) -> Vec<String> {
    let passed = report.verdict == Verdict::Pass;
    let cut_short = report.checks.iter().filter(|check| check.cut_short).count() as u64;
    [
        passed.then(|| "A game can refute a scheme, never prove it. Each bound is a 99% upper limit for one check.".into()),
        (passed && cut_short > 0).then(|| format!("The time limit cut {} short, so their bounds are weaker.", counted(cut_short, "check"))),
        report.shard.map(|shard| format!("This is shard {} of {}; `veilcheck merge` gives the verdict of the whole run.", shard.index, shard.count)),
        report.partial.then(|| "It was interrupted, so this report is partial.".into()),
        report.error.clone(),
    ]
    .into_iter()
    .flatten()
    .collect()
}

/// The tightest and the weakest bound, of the adversaries if there are any.
pub(crate) fn bounds(checks: &[&CheckResult]) -> String {
    let is_game = |check: &CheckResult| check.game.is_some();
    let games = checks.iter().any(|check| is_game(check) && check.bound.is_some());
    let bounds =
        checks.iter().filter(|check| is_game(check) == games).filter_map(|check| check.bound);
    let (Some(least), Some(most)) = (bounds.clone().reduce(f64::min), bounds.reduce(f64::max))
    else {
        return "no counterexample".into();
    };
    let mut range = vec![upper_limit(least), upper_limit(most)];
    range.dedup();
    format!("{} ≤ {}", if games { "advantage" } else { "failure rate" }, range.join(" to "))
}

/// The most common reason, and a missing part only if there is no other.
pub(crate) fn why_skipped<'a>(checks: &[&'a CheckResult]) -> &'a str {
    let reasons = || checks.iter().filter_map(|check| check.reason.as_deref());
    let weight = |reason: &&str| {
        (
            !reason.starts_with(CheckResult::NOT_PROVIDED),
            reasons().filter(|other| other == reason).count(),
        )
    };
    reasons().max_by_key(weight).unwrap_or("")
}

/// The part of a value around its mark. Text is all in `before`.
#[derive(Default, Serialize)]
pub(crate) struct Excerpt {
    pub(crate) label: String,
    pub(crate) before: String,
    pub(crate) marked: String,
    pub(crate) after: String,
    /// The whole value's length, and where the mark is.
    pub(crate) size: String,
}

impl Excerpt {
    pub(crate) fn of(exhibit: &Exhibit, most_bytes: usize) -> Self {
        let label = one_line(&exhibit.label);
        let Some(bytes) = exhibit.hex.as_ref().and_then(|hex| const_hex::decode(hex).ok()) else {
            return Self {
                label,
                before: one_line(exhibit.text.as_deref().unwrap_or("")),
                ..Self::default()
            };
        };
        let [from, to] = exhibit.mark.unwrap_or([0, 0]).map(|offset| offset.min(bytes.len()));
        let start = from.saturating_sub(most_bytes / 7).min(bytes.len().saturating_sub(most_bytes));
        let end = bytes.len().min(start + most_bytes);
        let [left, right] = [from, to.max(from)].map(|offset| offset.clamp(start, end));
        let hex = |range: std::ops::Range<usize>| const_hex::encode(&bytes[range]);
        let dots = |cut| if cut { "…" } else { "" };
        let place = if from < to { format!(", marked at {from}") } else { String::new() };
        Self {
            label,
            before: format!("{}{}", dots(start > 0), hex(start..left)),
            marked: hex(left..right),
            after: format!("{}{}", hex(right..end), dots(end < bytes.len())),
            size: counted(bytes.len() as u64, "byte") + &place,
        }
    }
}
