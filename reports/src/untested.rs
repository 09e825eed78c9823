//! What a run did not test, and why.

use std::{cmp::Reverse, collections::BTreeSet};

use veilcheck_model::{Limit, Part, claims::Claim};

use crate::{
    CheckResult, Report, Verdict,
    remark::{self, Remark},
    text::{counted, one_line, some_of, thousands},
};

/// A summary stays brief. The full lists are in the JSON, and in a line or a case for each check.
const MOST_REASONS: usize = 5;
const MOST_IDS: usize = 2;
const MOST_NAMES: usize = 6;

/// A printable sentence for each gap.
pub(crate) fn sentences(report: &Report) -> Vec<String> {
    let [lacking, skipped] = remark::reasons_to_skip(&report.checks);
    let mut sentences = Vec::new();
    sentences.extend(missing_parts(report, &lacking));
    sentences.extend(by_reason(skipped));
    sentences.extend(checks_that(report, |c| c.cut_short, "cut short when the run stopped"));
    sentences.extend(checks_that(report, |c| c.verdict == Verdict::Error, "could not finish"));
    sentences.extend(limits(report).map(|limits| format!("Lengths outside its limits: {limits}.")));
    sentences.extend(weaker_claims(report));
    sentences.extend(filter("Checks that do not match --only", &report.only));
    sentences.extend(filter("Checks left out by --skip", &report.skip));
    sentences.iter().map(|sentence| one_line(sentence)).collect()
}

fn missing_parts(report: &Report, lacking: &[Remark]) -> Option<String> {
    let stand_ins = &report.target.stand_ins;
    let needed =
        report.checks.iter().filter_map(CheckResult::why).flat_map(|why| why.missing_parts);
    let parts: BTreeSet<_> = needed.chain(stand_ins.iter().cloned()).collect();
    if parts.is_empty() {
        return None;
    }
    let parts: Vec<_> = parts.iter().map(|name| part_in_words(name)).collect();
    let mut sentence = format!("Parts that it does not provide: {}", some_of(&parts, MOST_NAMES));
    if !lacking.is_empty() {
        sentence += &format!(" ({} skipped)", checks_of(lacking));
    }
    if !stand_ins.is_empty() {
        sentence += &format!(". The reference stands in for: {}", stand_ins.join(", "));
    }
    Some(sentence + ".")
}

/// What a claim that is weaker than the paper's leaves out.
fn weaker_claims(report: &Report) -> impl Iterator<Item = String> {
    report.target.claims.iter().filter_map(|(key, value)| {
        let claim = Claim::ALL.iter().find(|claim| claim.key == key)?;
        let (_, untested) = claim.values.iter().find(|(name, _)| name == value)?;
        (!untested.is_empty())
            .then(|| format!("{untested}, since its claim of {key} is `{value}`."))
    })
}

fn part_in_words(name: &str) -> &str {
    Part::named(name).map_or(name, |part| part.description().in_words)
}

fn checks_of(remarks: &[Remark]) -> String {
    counted(remarks.iter().map(|remark| remark.ids.len() as u64).sum(), "check")
}

/// The commonest reasons first.
fn by_reason(mut skipped: Vec<Remark>) -> Vec<String> {
    skipped.sort_by_key(|remark| Reverse(remark.ids.len()));
    let (named, rest) = skipped.split_at(skipped.len().min(MOST_REASONS));
    let sentence = |Remark { text, ids }: &Remark| {
        format!("{}: {}.", some_checks(ids, "skipped"), text.trim_end_matches('.'))
    };
    let others =
        (!rest.is_empty()).then(|| format!("{} skipped for other reasons.", checks_of(rest)));
    named.iter().map(sentence).chain(others).collect()
}

fn checks_that(report: &Report, test: fn(&CheckResult) -> bool, fate: &str) -> Option<String> {
    let ids: Vec<_> = report.checks.iter().filter(|check| test(check)).map(|c| &c.id).collect();
    (!ids.is_empty()).then(|| some_checks(&ids, fate) + ".")
}

fn some_checks(ids: &[impl AsRef<str>], fate: &str) -> String {
    format!("{} {fate} ({})", counted(ids.len() as u64, "check"), some_of(ids, MOST_IDS))
}

fn filter(what: &str, globs: &[String]) -> Option<String> {
    (!globs.is_empty()).then(|| format!("{what} {}.", some_of(globs, MOST_NAMES)))
}

/// The lengths that the target takes, if it limits any. It is not yet printable.
pub(crate) fn limits(report: &Report) -> Option<String> {
    // The greeting has no way to say "no upper limit" but a huge one.
    const UNLIMITED: u64 = u32::MAX as u64;
    let limit = |(input, &[least, most]): (&String, &[u64; 2])| {
        let unit =
            Limit::all().find(|limit| limit.name == input).map_or("byte", |limit| limit.unit);
        match most {
            _ if least == most => format!("{input} of {}", counted(most, unit)),
            UNLIMITED.. => format!("{input} of at least {}", counted(least, unit)),
            _ => format!("{input} of {} to {}", thousands(least), counted(most, unit)),
        }
    };
    let limits: Vec<_> = report.target.limits.iter().map(limit).collect();
    (!limits.is_empty()).then(|| limits.join(", "))
}
