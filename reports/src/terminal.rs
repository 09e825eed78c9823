//! The report for a terminal, in ANSI colours that the caller strips where they are not wanted.

use anstyle::{AnsiColor, Style};

use crate::{
    CheckResult, Exhibit, Property, Report, Verdict,
    summary::{self, Excerpt},
    text::{counted, one_line, printable, thousands},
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
    let width = rows.iter().map(|(name, _)| name.len().min(WIDTH)).max().unwrap_or(0);
    lines.extend(rows.iter().map(|(name, checks)| row(name, width, checks, detail)));
    for (_, checks) in &rows {
        lines.extend(failure(checks));
    }
    lines.extend(baseline(report));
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
    let name = summary::title(report);
    let mut lines = vec![format!(
        "{BOLD}{name}{BOLD:#}, {} profile, seed {}",
        one_line(&report.profile),
        one_line(&report.seed)
    )];
    if let Some(shard) = report.shard {
        lines[0] += &format!(", shard {} of {}", shard.index, shard.count);
    }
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
    let status = summary::status(checks);
    let style = colour(if status == "known" {
        Verdict::Error
    } else {
        checks.iter().map(|check| check.standing()).max().unwrap_or(verdict)
    });
    let start = format!("  {:width$}  {style}{status:7}{style:#}", one_line(name));
    let count = |verdict| checks.iter().filter(|check| check.verdict == verdict).count() as u64;
    if verdict == Verdict::Skipped {
        return format!("{start}  {DIM}{}{DIM:#}", one_line(summary::why_skipped(checks)));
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
        (Verdict::Pass, _) => summary::bounds(checks),
        (_, Detail::Checks) => String::new(),
        (Verdict::Fail, _) => counted(count(verdict), "finding"),
        _ => format!("{} could not finish", count(verdict)),
    };
    if count(Verdict::Skipped) > 0 {
        outcome += &format!(" {DIM}({} skipped){DIM:#}", count(Verdict::Skipped));
    }
    format!("{start}  {extent}  {outcome}").trim_end().into()
}

/// The finding that took the fewest trials, and the names of the others.
fn failure(checks: &[&CheckResult]) -> Vec<String> {
    let mut failed: Vec<_> = checks
        .iter()
        .filter(|check| check.accepted.is_none())
        .filter_map(|check| Some((check, check.finding.as_ref()?)))
        .collect();
    failed.sort_by_key(|(check, _)| check.trials);
    let Some(((check, finding), others)) = failed.split_first() else { return Vec::new() };
    let style = colour(Verdict::Fail);
    let mut lines = vec![
        String::new(),
        format!("{style}FAIL{style:#} {BOLD}{}{BOLD:#}", one_line(&check.id)),
        paragraph(&finding.story, "  "),
    ];
    let width = finding
        .evidence
        .iter()
        .map(|exhibit| exhibit.label.chars().count().min(WIDTH))
        .max()
        .unwrap_or(0);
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

/// What the baseline accepts, and what it should no longer list.
fn baseline(report: &Report) -> Vec<String> {
    let lines = report.checks.iter().filter_map(|check| match &check.accepted {
        Some(reason) => Some(format!("KNOWN {}: {reason}", check.id)),
        None => check.stale.then(|| format!("STALE {}: {}", check.id, summary::STALE)),
    });
    [String::new()].into_iter().chain(lines.map(|line| paragraph(&line, ""))).collect()
}

/// The mark stands in brackets, so that it shows without colour.
fn exhibit(exhibit: &Exhibit) -> String {
    let Excerpt { before, marked, after, size, .. } = Excerpt::of(exhibit, SHOWN_BYTES);
    let marked = if marked.is_empty() { marked } else { format!("{MARK}[{marked}]{MARK:#}") };
    let size = if size.is_empty() { size } else { format!(" {DIM}({size}){DIM:#}") };
    format!("{before}{marked}{after}{size}").trim_start().into()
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
    let mut lines = vec![format!(
        "{style}{}{style:#}: {}",
        report.verdict.to_string().to_uppercase(),
        summary::outcome(report)
    )];
    lines.extend(summary::caveats(report).iter().map(|caveat| paragraph(caveat, "")));
    lines.join("\n")
}
