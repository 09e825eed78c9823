//! Tries the findings of a report again.
//!
//! Stored calls can show that a finding stands. They cannot show that it is fixed, since other
//! bytes may still do what these no longer do. For that the check is played again.

use std::time::Instant;

use veilcheck_challengers::{Check, Subject};
use veilcheck_model::Randomness;
use veilcheck_parts::catalogue;
use veilcheck_properties::Retrial;
use veilcheck_reports::{CheckResult, Reason, Report, Verdict, Witness};

use crate::{
    Options,
    run::{describe, play},
};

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
    let report = Report::new(options.seed.to_string(), options.profile.name(), describe(subject));
    let found = original.checks.iter().filter(|check| check.verdict == Verdict::Fail).collect();
    let catalogue = catalogue().into_iter().map(Check::on_request).collect();
    let mut replay = Replay { subject, progress, catalogue, found, report };
    replay.try_stored_calls(options)?;
    // The original's filters may have left crashes out.
    replay.play_again(options, original.skip.is_empty());
    let mut report = replay.report;
    // A check that can no longer be played has not shown its finding fixed.
    for check in &mut report.checks {
        if check.verdict == Verdict::Skipped || check.cut_short {
            let why = check.why().unwrap_or_else(|| Reason::other("it was stopped early"));
            check.set_verdict(Verdict::Error, Some(why));
        }
    }
    report.seconds = started.elapsed().as_millis() as f64 / 1000.0;
    report.conclude();
    Ok(report)
}

struct Replay<'a> {
    subject: &'a Subject,
    progress: &'a dyn Fn(f64),
    catalogue: Vec<Check>,
    /// The original's findings. The report's checks start with one for each, in the same order.
    found: Vec<&'a CheckResult>,
    report: Report,
}

impl Replay<'_> {
    fn listed(&self, id: &str) -> Option<&Check> {
        self.catalogue.iter().find(|check| check.id() == id)
    }

    fn play(&mut self, checks: &[Check], options: &Options) -> Vec<CheckResult> {
        let played = play(self.subject.clone(), checks, options, self.progress);
        self.report.partial |= played.partial;
        self.report.error = self.report.error.take().or(played.error);
        played.checks
    }

    /// Gives each finding its check in the report, and settles it if its stored calls can.
    fn try_stored_calls(&mut self, options: &Options) -> Result<(), String> {
        for old in self.found.clone() {
            let mut result = CheckResult::new(old.id.clone(), old.property);
            let why = "this veilcheck has no such check, and no stored call settles it";
            result.set_verdict(Verdict::Error, Some(Reason::other(why)));
            if let Some(retrial) = retrial(old)? {
                let tried = self.play(&[retrial.check(old)], options).remove(0);
                // A case of a vector file is that one call, so it settles both ways.
                if tried.verdict == Verdict::Fail || self.listed(&old.id).is_none() {
                    result = tried;
                    result.finding =
                        old.finding.clone().filter(|_| result.verdict == Verdict::Fail);
                    result.notes = vec!["settled by the stored bytes".into()];
                }
            }
            self.report.checks.push(result);
        }
        Ok(())
    }

    /// Plays the checks whose findings are not settled, in as many runs as it takes to be sure.
    fn play_again(&mut self, options: &Options, counts_crashes: bool) {
        let is_open = |&at: &usize| {
            self.report.checks[at].verdict != Verdict::Fail
                && self.listed(&self.found[at].id).is_some()
        };
        let mut open: Vec<_> = (0..self.found.len()).filter(is_open).collect();
        let mut options = options.clone();
        for runs in 1..=MOST_RUNS {
            let checks = self.checks_for(&open);
            if checks.is_empty() || self.report.partial {
                break;
            }
            let played = self.play(&checks, &options);
            // A fix that crashes in place of accepting is no fix.
            if counts_crashes && !self.report.checks.iter().any(CheckResult::is_any_call) {
                self.report
                    .checks
                    .extend(played.iter().filter(|check| check.is_any_call()).cloned());
            }
            open.retain(|&at| self.take_result(at, &played, runs));
            options.seed = options.seed.next();
        }
    }

    /// The checks of these findings, and those that met their crashes.
    fn checks_for(&self, open: &[usize]) -> Vec<Check> {
        let is_wanted = |check: &&Check| {
            let mut findings = open.iter().map(|&at| self.found[at]);
            findings.any(|found| found.id == check.id() || met_by(found) == Some(check.id()))
        };
        self.catalogue.iter().filter(is_wanted).cloned().collect()
    }

    /// Puts the new result of finding `at` in the report, and says whether it needs another run.
    fn take_result(&mut self, at: usize, played: &[CheckResult], runs: u8) -> bool {
        let old = self.found[at];
        let Some(mut result) = played.iter().find(|check| check.id == old.id).cloned() else {
            return false;
        };
        let note =
            if runs == 1 { "played again".into() } else { format!("played again in {runs} runs") };
        result.notes = vec![note];
        let is_unsure = result.verdict == Verdict::Pass
            && self.subject.implementation.info().randomness == Randomness::Own
            && result.trials * u64::from(runs) < MARGIN.saturating_mul(old.trials);
        self.report.checks[at] = result;
        is_unsure
    }
}

fn met_by(check: &CheckResult) -> Option<&str> {
    check.finding.as_ref()?.met_by.as_deref()
}

fn retrial(check: &CheckResult) -> Result<Option<Retrial>, String> {
    let witness = check.finding.as_ref().and_then(|finding| finding.witness.as_ref());
    // The fault may lie in the call that made the stored signature or ciphertext.
    witness
        .filter(|witness| !matches!(witness, Witness::WrongResult { .. }))
        .map(Retrial::read)
        .transpose()
        .map_err(|why| format!("the witness of {} is damaged: {why}", check.id))
}
