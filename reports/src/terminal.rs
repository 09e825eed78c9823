//! The report for a terminal, in ANSI colours that the caller strips where they are not wanted.

use anstyle::{AnsiColor, Style};

use crate::{
    CheckResult, Exhibit, Property, Report, Verdict,
    text::{counted, one_line, printable, thousands, upper_limit},
};

const WIDTH: usize = 100;
/// How much of a byte string is shown. The JSON report has all of it.
const SHOWN_BYTES: usize = 28;
const BOLD: Style = Style::new().bold();
const DIM: Style = Style::new().dimmed();
const MARK: Style = AnsiColor::Red.on_default().bold();

/// How much to show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    /// A line for each property, and one finding for each that fails.
    Properties,
    /// A line for each check, and every finding.
    Checks,
}

/// The whole report.
pub fn render(report: &Report, detail: Detail) -> String {
    let mut lines = heading(report);
    lines.push(String::new());
    let properties = Property::ALL
        .iter()
        .map(|&property| (property.name(), report.checks_of(property).collect::<Vec<_>>()));
    let mut rows: Vec<_> = properties.filter(|(_, checks)| !checks.is_empty()).collect();
    if detail == Detail::Checks {
        rows = report.checks.iter().map(|check| (check.id.as_str(), vec![check])).collect();
    }
    let width = rows.iter().map(|(name, _)| name.len()).max().unwrap_or(0);
    lines.extend(rows.iter().map(|(name, checks)| row(name, width, checks, detail)));
    for (_, checks) in &rows {
        lines.extend(failure(checks));
    }
    lines.extend(remarks(report));
    lines.push(String::new());
    lines.push(conclusion(report));
    lines.dedup_by(|a, b| a.is_empty() && b.is_empty());
    lines.join("\n") + "\n"
}

/// The whole report, without colours.
pub fn plain(report: &Report, detail: Detail) -> String {
    // Every escape left in it is one of ours, and ends with the first `m`.
    let coloured = render(report, detail);
    let mut pieces = coloured.split('\x1b');
    pieces
        .next()
        .into_iter()
        .chain(pieces.filter_map(|piece| Some(piece.split_once('m')?.1)))
        .collect()
}

fn colour(verdict: Verdict) -> Style {
    match verdict {
        Verdict::Pass => AnsiColor::Green.on_default(),
        Verdict::Fail => AnsiColor::Red.on_default().bold(),
        Verdict::Error => AnsiColor::Yellow.on_default().bold(),
        Verdict::Skipped => DIM,
    }
}

/// Untrusted text as an indented paragraph.
fn paragraph(text: &str, indent: &str) -> String {
    textwrap::fill(
        &printable(text),
        textwrap::Options::new(WIDTH).initial_indent(indent).subsequent_indent(indent),
    )
}

fn heading(report: &Report) -> Vec<String> {
    let target = &report.target;
    let name = one_line(format!("{} {}", target.name, target.version).trim_end());
    let mut lines = vec![format!(
        "{BOLD}{name}{BOLD:#}, {} profile, seed {}",
        one_line(&report.profile),
        one_line(&report.seed)
    )];
    if !target.stand_ins.is_empty() {
        lines.push(format!(
            "The reference stands in for: {}. Checks of those parts alone are skipped.",
            one_line(&target.stand_ins.join(", "))
        ));
    }
    if target.randomness == "own" {
        lines.push(
            "It draws its own randomness, so the seed repeats the attacks but not its bytes."
                .into(),
        );
    }
    lines
}

fn row(name: &str, width: usize, checks: &[&CheckResult], detail: Detail) -> String {
    let verdict = Verdict::of(checks.iter().copied());
    let style = colour(verdict);
    let start = format!("  {:width$}  {style}{verdict:7}{style:#}", one_line(name));
    let count = |verdict| checks.iter().filter(|check| check.verdict == verdict).count() as u64;
    if verdict == Verdict::Skipped {
        // The most common reason, and a missing part only if there is no other.
        let reasons = || checks.iter().filter_map(|check| check.reason.as_deref());
        let weight = |reason: &&str| {
            (
                !reason.starts_with(CheckResult::NOT_PROVIDED),
                reasons().filter(|other| other == reason).count(),
            )
        };
        return format!(
            "{start}  {DIM}{}{DIM:#}",
            one_line(reasons().max_by_key(weight).unwrap_or(""))
        );
    }
    let trials = checks.iter().map(|check| check.trials).max().unwrap_or(0);
    let ran = checks.len() as u64 - count(Verdict::Skipped);
    let extent = match detail {
        Detail::Properties => {
            format!("{:9}  up to {:>7} trials", counted(ran, "check"), thousands(trials))
        }
        Detail::Checks => format!("{:>7} trials", thousands(trials)),
    };
    let mut outcome = match (verdict, detail) {
        (Verdict::Pass, _) => bounds(checks),
        (_, Detail::Checks) => String::new(),
        (Verdict::Fail, _) => counted(count(verdict), "finding"),
        _ => format!("{} could not finish", count(verdict)),
    };
    if count(Verdict::Skipped) > 0 {
        outcome += &format!(" {DIM}({} skipped){DIM:#}", count(Verdict::Skipped));
    }
    format!("{start}  {extent}  {outcome}").trim_end().into()
}

/// The tightest and the weakest bound, of the adversaries if there are any.
fn bounds(checks: &[&CheckResult]) -> String {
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

/// The finding that took the fewest trials, and the names of the others.
fn failure(checks: &[&CheckResult]) -> Vec<String> {
    let mut failed: Vec<_> =
        checks.iter().filter_map(|check| Some((check, check.finding.as_ref()?))).collect();
    failed.sort_by_key(|(check, _)| check.trials);
    let Some(((check, finding), others)) = failed.split_first() else { return Vec::new() };
    let style = colour(Verdict::Fail);
    let mut lines = vec![
        String::new(),
        format!("{style}FAIL{style:#} {BOLD}{}{BOLD:#}", one_line(&check.id)),
        paragraph(&finding.story, "  "),
    ];
    let width =
        finding.evidence.iter().map(|exhibit| exhibit.label.chars().count()).max().unwrap_or(0);
    lines.extend(finding.evidence.iter().map(|shown| {
        format!("    {DIM}{:width$}{DIM:#}  {}", one_line(&shown.label), exhibit(shown))
    }));
    if !finding.fix.is_empty() {
        lines.push(paragraph(&format!("Fix: {}", finding.fix), "  "));
    }
    lines.extend(finding.repeat.iter().map(|command| format!("  Repeat: {}", one_line(command))));
    if !others.is_empty() {
        let ids: Vec<_> = others.iter().map(|(check, _)| check.id.as_str()).collect();
        lines.push(paragraph(&format!("Also failed: {}", ids.join(", ")), "  "));
    }
    lines
}

/// The part of a value around its mark, which stands in brackets so that it shows without colour.
fn exhibit(exhibit: &Exhibit) -> String {
    let Some(bytes) = exhibit.hex.as_ref().and_then(|hex| const_hex::decode(hex).ok()) else {
        return one_line(exhibit.text.as_deref().unwrap_or(""));
    };
    let [from, to] = exhibit.mark.unwrap_or([0, 0]).map(|offset| offset.min(bytes.len()));
    let start = from.saturating_sub(4).min(bytes.len().saturating_sub(SHOWN_BYTES));
    let end = bytes.len().min(start + SHOWN_BYTES);
    let hex = |from: usize, to: usize| {
        const_hex::encode(&bytes[from.min(end)..to.clamp(from.min(end), end)])
    };
    let dots = |cut| if cut { "…" } else { "" };
    let (shown, place) = if from < to {
        (
            format!("{}{MARK}[{}]{MARK:#}{}", hex(start, from), hex(from, to), hex(to, end)),
            format!(", marked at {from}"),
        )
    } else {
        (hex(start, end), String::new())
    };
    format!(
        "{}{shown}{} {DIM}({}{place}){DIM:#}",
        dots(start > 0),
        dots(end < bytes.len()),
        counted(bytes.len() as u64, "byte")
    )
    .trim_start()
    .into()
}

/// Errors, notes, and the reasons for skipping within a property that ran. Each is said once,
/// and the heading has already said which parts are missing.
fn remarks(report: &Report) -> Vec<String> {
    const MOST: usize = 4;
    let mut remarks: Vec<(&str, &str, Vec<&str>)> = Vec::new();
    for check in &report.checks {
        let ran = Verdict::of(report.checks_of(check.property)) != Verdict::Skipped;
        let kind = if check.verdict == Verdict::Error { "Error in" } else { "Skipped" };
        let reason = check
            .reason
            .iter()
            .filter(|reason| ran && !reason.starts_with(CheckResult::NOT_PROVIDED))
            .map(|reason| (kind, reason));
        for (kind, text) in reason.chain(check.notes.iter().map(|note| ("Note from", note))) {
            match remarks.iter_mut().find(|remark| (remark.0, remark.1) == (kind, text)) {
                Some(remark) => remark.2.push(&check.id),
                None => remarks.push((kind, text, vec![&check.id])),
            }
        }
    }
    remarks.sort_by_key(|remark| remark.0);
    let mut lines = vec![String::new()];
    for (kind, text, ids) in remarks.iter().take(MOST) {
        let others =
            if ids.len() > 1 { format!(" and {} more", ids.len() - 1) } else { String::new() };
        lines.push(paragraph(&format!("{kind} {}{others}: {text}", ids[0]), ""));
    }
    if remarks.len() > MOST {
        lines.push(format!(
            "The JSON report has {} more.",
            counted((remarks.len() - MOST) as u64, "remark")
        ));
    }
    lines
}

fn conclusion(report: &Report) -> String {
    let style = colour(report.verdict);
    let count =
        |verdict| report.checks.iter().filter(|check| check.verdict == verdict).count() as u64;
    let seconds = report.seconds;
    let mut words = match report.verdict {
        Verdict::Pass => format!(
            "nothing found by {} in {seconds:.1} s.\nA game can refute a scheme, never prove it. Each bound is a 99% upper limit for one check.",
            counted(count(Verdict::Pass), "check")
        ),
        Verdict::Fail => format!("{} in {seconds:.1} s.", counted(count(Verdict::Fail), "finding")),
        _ => "the run could not finish, and found nothing.".into(),
    };
    let cut_short = report.checks.iter().filter(|check| check.cut_short).count() as u64;
    if cut_short > 0 && report.verdict == Verdict::Pass {
        words += &format!(
            "\nThe time limit cut {} short, so their bounds are weaker.",
            counted(cut_short, "check")
        );
    }
    if report.partial {
        words += " It was interrupted, so this report is partial.";
    }
    if let Some(error) = &report.error {
        words += &format!("\n{}", paragraph(error, ""));
    }
    format!("{style}{}{style:#}: {words}", report.verdict.to_string().to_uppercase())
}
