//! From the records of batches to the verdict of a check.

use std::rc::Rc;

use veilcheck_challengers::{Batch, Check, Flag, Kind, Record, Watcher};
use veilcheck_model::Error;
use veilcheck_reports::{CheckResult, Finding, Verdict, text::thousands};

use crate::stats::{self, Evidence};

/// Batches without one trial after which a check gives up.
const BARREN_BATCHES: u32 = 3;

#[derive(Clone)]
enum Decision {
    Failed(Finding),
    Skipped(String),
    Error(String),
}

/// The running total of one check.
#[derive(Clone)]
pub(crate) struct Tally {
    /// Its place among the run's checks.
    pub(crate) check: usize,
    alpha: f64,
    is_watcher: bool,
    /// Whether its finding would be a known one.
    is_accepted: bool,
    trials: u64,
    key_sets: u64,
    evidence: Evidence,
    decision: Option<Decision>,
    notes: Vec<String>,
    cut_short: bool,
    barren: u32,
    /// The last error that cost it trials.
    trouble: Option<String>,
}

impl Tally {
    pub(crate) fn new(index: usize, check: &Check, alpha: f64) -> Self {
        Self {
            is_accepted: false,
            check: index,
            alpha,
            is_watcher: matches!(check.kind(), Kind::Watch(..)),
            trials: 0,
            key_sets: 0,
            evidence: Evidence::default(),
            decision: None,
            notes: Vec::new(),
            cut_short: false,
            barren: 0,
            trouble: None,
        }
    }

    pub(crate) fn is_watcher(&self) -> bool {
        self.is_watcher
    }

    pub(crate) fn is_decided(&self) -> bool {
        self.decision.is_some()
    }

    pub(crate) fn accepted_if(self, is_accepted: bool) -> Self {
        Self { is_accepted, ..self }
    }

    pub(crate) fn has_a_new_finding(&self) -> bool {
        !self.is_accepted && matches!(self.decision, Some(Decision::Failed(_)))
    }

    pub(crate) fn give_up(&mut self, why: String) {
        self.decision.get_or_insert(Decision::Error(why));
    }

    pub(crate) fn count_calls(&mut self, calls: u64, incident: Option<Finding>) {
        self.trials = calls;
        self.decision = incident
            .map(Decision::Failed)
            .or((calls == 0).then(|| Decision::Skipped("no other check made a call".into())));
    }

    /// Scores the guess in trial `trial` of this batch, and says whether it decides the check.
    fn score(&mut self, trial: u64, right: bool, shown: impl FnOnce() -> Finding) -> bool {
        self.evidence.record(right);
        if !right || !self.evidence.rejects(self.alpha) {
            return false;
        }
        self.trials += trial;
        let (guesses, mut finding) = (self.evidence.guesses(), shown());
        finding.story = format!(
            "The adversary was right in {} of its {} guesses over {} challenges, which luck does less than once in {} million. The last one: {}",
            thousands(guesses.right),
            thousands(guesses.right + guesses.wrong),
            thousands(self.trials),
            (1e-6 / self.alpha).round(),
            finding.story,
        );
        self.decision = Some(Decision::Failed(finding));
        true
    }

    /// Shows the batch to a watcher, and gives the number of challenges that it saw.
    fn watch(&mut self, watcher: &mut dyn Watcher, record: &Record, batch: &Rc<Batch>) -> u64 {
        if let Err(error) = watcher.begin(&record.briefing, &batch.adversary()) {
            match (batch.record().skipped.take(), error) {
                (_, Error::Stopped) => self.cut_short = true,
                (Some(reason), _) if self.trials == 0 => {
                    self.decision = Some(Decision::Skipped(reason))
                }
                (_, error) => self.trouble = Some(error.to_string()),
            }
            return 0;
        }
        veilcheck_challengers::watch(watcher, record, |trial, right, shown| {
            self.score(trial, right, shown)
        });
        record.watched()
    }

    fn add(&mut self, record: &Record, watcher: Option<&mut Box<dyn Watcher>>, batch: &Rc<Batch>) {
        if let Some(rule) = &record.disqualified {
            return self.give_up(format!("the adversary was disqualified: {rule}"));
        }
        let trials = match watcher {
            Some(_) if record.watched() == 0 => 0,
            Some(watcher) => self.watch(&mut **watcher, record, batch),
            None => {
                record.guesses.iter().find(|(trial, shown)| {
                    self.score(*trial, shown.is_some(), || shown.clone().unwrap_or_default())
                });
                record.trials
            }
        };
        self.key_sets += if trials > 0 { record.key_sets } else { 0 };
        for note in &record.notes {
            if !self.notes.contains(note) && self.notes.len() < 4 {
                self.notes.push(note.clone());
            }
        }
        if self.is_decided() {
            return;
        }
        self.trials += trials;
        self.cut_short |= record.cut_short;
        let error = record.error.as_ref().or(record
            .last_failure
            .as_ref()
            .map(|(_, error)| error)
            .filter(|_| record.trials == 0 && !record.cut_short));
        match (&record.violation, &record.skipped, error) {
            (Some(finding), ..) => self.decision = Some(Decision::Failed(finding.clone())),
            (_, Some(reason), _) if self.trials == 0 => {
                self.decision = Some(Decision::Skipped(reason.clone()))
            }
            (_, Some(_), _) | (.., None | Some(Error::Stopped)) => {}
            (.., Some(error @ (Error::Refused(_) | Error::Crashed(_)))) => {
                self.trouble = Some(error.to_string());
                self.barren += 1;
                if self.trials == 0 && self.barren >= BARREN_BATCHES {
                    self.give_up(error.to_string());
                }
            }
            (.., Some(error)) => self.give_up(error.to_string()),
        }
    }

    /// Why an undecided check is no pass, if it is none.
    fn shortfall(&self, cut_short: bool, stopped_by: &str) -> Option<Decision> {
        let needed = if self.is_watcher { Evidence::needed(self.alpha) } else { 1 };
        if self.trials >= needed {
            // An adversary that was stopped while it was winning has not lost.
            let winning = cut_short && self.evidence.rejects(1e-3);
            let guesses = self.evidence.guesses();
            return winning.then(|| Decision::Error(format!("{stopped_by} while the adversary led by {} right guesses to {} wrong; give it longer", guesses.right, guesses.wrong)));
        }
        Some(match (&self.trouble, cut_short) {
            (Some(trouble), _) => Decision::Error(trouble.clone()),
            (None, true) => Decision::Skipped(format!(
                "{stopped_by} before it had played enough to find anything"
            )),
            (None, false) if self.trials == 0 => {
                Decision::Skipped("it found nothing to try".into())
            }
            (None, false) => Decision::Skipped(format!(
                "it takes {needed} challenges to prove even a sure winner"
            )),
        })
    }

    pub(crate) fn result(&self, check: &Check, unfinished: bool, stopped_by: &str) -> CheckResult {
        let mut result = CheckResult::new(check.id().into(), check.property());
        result.trials = self.trials;
        result.key_sets = self.key_sets;
        result.game = check.game().map(|game| game.name().into());
        result.guesses = check.guesses().then(|| self.evidence.guesses());
        result.notes.clone_from(&self.notes);
        let cut_short = unfinished || self.cut_short;
        match self.decision.clone().or_else(|| self.shortfall(cut_short, stopped_by)) {
            Some(Decision::Failed(mut finding)) => {
                finding.fix = check.about().fix.into();
                finding
                    .witness
                    .take_if(|_| check.game().is_some() && !check.has(Flag::BlamesTheVerifier));
                (result.verdict, result.finding) = (Verdict::Fail, Some(finding));
            }
            Some(Decision::Skipped(reason)) => {
                (result.verdict, result.reason) = (Verdict::Skipped, Some(reason))
            }
            Some(Decision::Error(reason)) => {
                (result.verdict, result.reason) = (Verdict::Error, Some(reason))
            }
            None => {
                result.verdict = Verdict::Pass;
                result.cut_short = cut_short;
                result.notes.extend(
                    self.trouble
                        .iter()
                        .map(|trouble| format!("some trials could not be played ({trouble})")),
                );
                result.bound = match check.kind() {
                    _ if check.has(Flag::FixedList) => None,
                    Kind::Search => Some(stats::rate_bound(self.trials)),
                    _ => Some(stats::advantage(self.evidence.guesses(), self.trials).high),
                };
            }
        }
        if result.game.is_some() && matches!(result.verdict, Verdict::Pass | Verdict::Fail) {
            result.advantage = Some(match result.guesses {
                Some(guesses) => stats::advantage(guesses, self.trials),
                None => stats::success_rate(result.verdict == Verdict::Fail, self.trials),
            });
        }
        result
    }
}

/// The checks that share a stream, with what their watchers have learnt.
#[derive(Default)]
pub(crate) struct Judge(Vec<(Tally, Option<Box<dyn Watcher>>)>);

impl Judge {
    pub(crate) fn add(&mut self, tally: Tally, check: &Check) {
        self.0
            .push((tally, if let Kind::Watch(make) = check.kind() { Some(make()) } else { None }));
    }

    pub(crate) fn judge(&mut self, record: &Record, batch: &Rc<Batch>) {
        for (tally, watcher) in self.0.iter_mut().filter(|(tally, _)| !tally.is_decided()) {
            tally.add(record, watcher.as_mut(), batch);
        }
    }

    pub(crate) fn tallies(&self) -> Vec<Tally> {
        self.0.iter().map(|(tally, _)| tally.clone()).collect()
    }
}
