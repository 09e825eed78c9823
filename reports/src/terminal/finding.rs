//! A finding in a terminal.

use anstyle::AnsiColor;

use super::{
    page::Page,
    style::{BOLD, DIM, of_status},
};
use crate::{excerpt::Excerpt, reproducer::Reproducer, told::Told};

/// How much of a byte string is shown. The JSON report has all of it.
pub(super) const SHOWN_BYTES: usize = 24;

pub(super) fn new(page: &mut Page, told: &Told) {
    let style = of_status("fail");
    page.gap();
    page.wrapped(&format!("{style}FAIL{style:#} {BOLD}{}{BOLD:#}", told.id), "", "  ");
    page.wrapped(&format!("Impact: {}", told.impact), "  ", "  ");
    told.not_accepted.iter().for_each(|why| page.wrapped(why, "  ", "  "));
    page.passages(&told.story, "  ");
    evidence(page, &told.evidence);
    if !told.fix.is_empty() {
        page.wrapped(&format!("Fix: {}", told.fix), "  ", "  ");
    }
    if let Some(command) = &told.repeat {
        page.unbroken(&format!("  Repeat: {command}"));
    }
    if let Some(Reproducer { command, wrong_answer }) = &told.reproducer {
        page.wrapped(&format!("{}:", Reproducer::LABEL), "  ", "  ");
        page.unbroken(&format!("    {command}"));
        page.wrapped(wrong_answer, "    ", "    ");
    }
    same_cause(page, told);
}

/// One that the baseline accepts needs no evidence.
pub(super) fn known(page: &mut Page, told: &Told, reason: &str) {
    page.gap();
    page.untrusted(&format!("KNOWN {}: {reason}", told.id));
    page.wrapped(&format!("Impact: {}", told.impact), "  ", "  ");
    same_cause(page, told);
}

fn same_cause(page: &mut Page, told: &Told) {
    if !told.same_cause.is_empty() {
        page.wrapped(&format!("Same cause: {}", told.same_cause.join(", ")), "  ", "  ");
    }
}

fn evidence(page: &mut Page, evidence: &[Excerpt]) {
    let longest = evidence.iter().map(|excerpt| excerpt.label.chars().count()).max().unwrap_or(0);
    let column = longest.min(page.width / 2);
    for excerpt in evidence {
        page.beside(&format!("    {DIM}{:column$}{DIM:#}  ", excerpt.label), &value(excerpt));
    }
}

/// The mark stands in brackets, so that it shows without colour.
fn value(Excerpt { before, marked, after, size, .. }: &Excerpt) -> String {
    let mark = AnsiColor::Red.on_default().bold();
    let marked =
        if marked.is_empty() { String::new() } else { format!("{mark}[{marked}]{mark:#}") };
    let size = if size.is_empty() { String::new() } else { format!(" {DIM}({size}){DIM:#}") };
    format!("{before}{marked}{after}{size}").trim_start().into()
}
