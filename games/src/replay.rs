//! Tries the findings of a report again.
//!
//! Stored calls can show that a finding stands. They cannot show that it is fixed, since other
//! bytes may still do what these no longer do. For that the check is played again.

use std::time::Instant;

use veilcheck_model::bytes::Randomness;
use veilcheck_reports::{CheckResult, Property, Report, Verdict};

use crate::{Check, Options, Subject, catalogue, run, witness::Retrial};

/// A scheme with its own randomness may hide a rare fault from one run. So a check is played until
/// it has had this many times the trials that the finding took, or [`MOST_RUNS`] runs.
const MARGIN: u64 = 7;
const MOST_RUNS: u8 = 5;

/// A report with one check for each finding of `original`, which fails if that finding stands.
///
/// `options` should have the seed and the profile of the original. The error names a damaged witness.
pub fn replay(
    subject: &Subject,
    original: &Report,
    options: &Options,
    progress: &dyn Fn(f64),
) -> Result<Report, String> {
    let started = Instant::now();
    let found: Vec<_> =
        original.checks.iter().filter(|check| check.verdict == Verdict::Fail).collect();
    let mut report =
        Report::new(options.seed.to_string(), options.profile.name(), subject.target());
    let play = |report: &mut Report, checks: &[Check], options: &Options| {
        let played = run(subject.clone(), checks, options, progress);
        report.partial |= played.partial;
        played.checks
    };
    let catalogue = catalogue();
    let listed =
        |id: &str| catalogue.iter().find(|check| check.id() == id).cloned().map(Check::on_request);

    for old in &found {
        let mut result = CheckResult::new(old.id.clone(), old.property);
        (result.verdict, result.reason) = (
            Verdict::Error,
            Some("this veilcheck has no such check, and no stored call settles it".into()),
        );
        if let Some(retrial) = retrial(old)? {
            let tried = play(&mut report, &[Check::retrial(old, retrial)], options).remove(0);
            // A case of a vector file is that one call, so it settles both ways.
            if tried.verdict == Verdict::Fail || listed(&old.id).is_none() {
                result = tried;
                result.finding = old.finding.clone().filter(|_| result.verdict == Verdict::Fail);
                result.notes = vec!["settled by the stored bytes".into()];
            }
        }
        report.checks.push(result);
    }

    let is_seeded = subject.implementation.info().randomness != Randomness::Own;
    let mut open: Vec<_> = (0..found.len())
        .filter(|&at| report.checks[at].verdict != Verdict::Fail && listed(&found[at].id).is_some())
        .collect();
    let mut options = options.clone();
    for round in 0..MOST_RUNS {
        let wanted = |check: &Check| {
            open.iter()
                .any(|&at| found[at].id == check.id() || met_by(found[at]) == Some(check.id()))
        };
        let checks: Vec<_> = catalogue
            .iter()
            .filter(|check| wanted(check))
            .cloned()
            .map(Check::on_request)
            .collect();
        if checks.is_empty() || report.partial {
            break;
        }
        let played = play(&mut report, &checks, &options);
        // A fix that crashes in place of accepting is no fix. The original's filters may have left crashes out.
        if original.skip.is_empty() && !report.checks.iter().any(CheckResult::is_any_call) {
            report.checks.extend(played.iter().filter(|check| check.is_any_call()).cloned());
        }
        open.retain(|&at| {
            let Some(mut result) = played.iter().find(|check| check.id == found[at].id).cloned()
            else {
                return false;
            };
            let trials = result.trials * u64::from(round + 1);
            result.notes = vec![if round == 0 {
                "played again".into()
            } else {
                format!("played again in {} runs", round + 1)
            }];
            let is_unsure = result.verdict == Verdict::Pass
                && !is_seeded
                && trials < MARGIN * found[at].trials.min(u64::MAX / MARGIN);
            report.checks[at] = result;
            is_unsure
        });
        options.seed = options.seed.next();
    }
    // A verifier that accepts nothing has no forgeries, and is not fixed.
    let is_fixed_forgery = |check: &CheckResult| {
        check.property == Property::Unforgeability && check.verdict == Verdict::Pass
    };
    if report.checks.iter().any(is_fixed_forgery) {
        options.trials = Some(1);
        let honest =
            play(&mut report, listed("correctness/signatures-verify").as_slice(), &options);
        for check in report
            .checks
            .iter_mut()
            .filter(|check| is_fixed_forgery(check) && Verdict::of(&honest) == Verdict::Fail)
        {
            (check.verdict, check.reason) =
                (Verdict::Error, Some("the verifier now rejects an honest signature too".into()));
        }
    }
    // A check that can no longer be played has not shown its finding fixed.
    for check in report
        .checks
        .iter_mut()
        .filter(|check| check.verdict == Verdict::Skipped || check.cut_short)
    {
        check.verdict = Verdict::Error;
        check.reason.get_or_insert_with(|| "it was stopped early".into());
    }
    report.seconds = started.elapsed().as_millis() as f64 / 1000.0;
    report.conclude();
    Ok(report)
}

fn met_by(check: &CheckResult) -> Option<&str> {
    check.finding.as_ref()?.met_by.as_deref()
}

fn retrial(check: &CheckResult) -> Result<Option<Retrial>, String> {
    let witness = check.finding.as_ref().and_then(|finding| finding.witness.as_ref());
    witness
        .map(Retrial::read)
        .transpose()
        .map_err(|why| format!("the witness of {} is damaged: {why}", check.id))
}
