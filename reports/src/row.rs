//! One line about a property's checks, or about one check.

use std::cmp::Reverse;

use crate::{
    CheckResult, Impact, Property, Report, Verdict, bounds, remark,
    text::{counted, one_line},
};

pub(crate) struct Row<'a> {
    pub(crate) name: &'a str,
    checks: Vec<&'a CheckResult>,
}

impl<'a> Row<'a> {
    /// A row for each property that has a check.
    pub(crate) fn of_properties(report: &'a Report) -> Vec<Self> {
        let row = |&property: &Property| Self {
            name: property.name(),
            checks: report.checks_of(property).collect(),
        };
        Property::ALL.iter().map(row).filter(|row| !row.checks.is_empty()).collect()
    }

    pub(crate) fn of_check(check: &'a CheckResult) -> Self {
        Self { name: &check.id, checks: vec![check] }
    }

    fn verdict(&self) -> Verdict {
        Verdict::of(self.checks.iter().copied())
    }

    fn any(&self, test: impl Fn(&CheckResult) -> bool) -> bool {
        self.checks.iter().any(|check| test(check))
    }

    pub(crate) fn count(&self, verdict: Verdict) -> u64 {
        self.checks.iter().filter(|check| check.verdict == verdict).count() as u64
    }

    pub(crate) fn played(&self) -> u64 {
        self.checks.len() as u64 - self.count(Verdict::Skipped)
    }

    pub(crate) fn most_trials(&self) -> u64 {
        self.checks.iter().map(|check| check.trials).max().unwrap_or(0)
    }

    pub(crate) fn is_below_floor(&self) -> bool {
        self.any(|check| check.below_floor)
    }

    fn is_untested(&self) -> bool {
        self.verdict() != Verdict::Fail && self.is_below_floor()
    }

    /// One word: the verdict, or what the floor or the baseline makes of it.
    pub(crate) fn status(&self) -> &'static str {
        let is_new =
            |check: &CheckResult| check.verdict == Verdict::Fail && check.accepted.is_none();
        match self.verdict() {
            _ if self.any(is_new) => "fail",
            _ if self.is_untested() => "untested",
            _ if self.any(|check| check.stale) => "stale",
            Verdict::Fail => "known",
            Verdict::Error => "error",
            Verdict::Pass => "pass",
            Verdict::Skipped => "skipped",
        }
    }

    /// A few words on what came of it.
    pub(crate) fn result(&self) -> String {
        match self.verdict() {
            Verdict::Skipped => self.why_skipped(),
            Verdict::Fail => self.findings(),
            Verdict::Error => format!("{} could not finish", self.count(Verdict::Error)),
            Verdict::Pass if self.is_untested() => "too little play".into(),
            Verdict::Pass => bounds::in_words(&self.checks).unwrap_or("no counterexample".into()),
        }
    }

    pub(crate) fn shows_a_bound(&self) -> bool {
        self.verdict() == Verdict::Pass
            && !self.is_untested()
            && self.any(|check| check.bound.is_some())
    }

    fn findings(&self) -> String {
        let failed = self.checks.iter().filter(|check| check.verdict == Verdict::Fail);
        let worst = failed.map(|check| check.impact()).min().map_or("", Impact::name);
        match self.count(Verdict::Fail) {
            1 => format!("1 finding: {worst}"),
            count => format!("{}, worst: {worst}", counted(count, "finding")),
        }
    }

    /// The most common reason, and a missing part only if there is no other.
    fn why_skipped(&self) -> String {
        let [lacking, others] = remark::reasons_to_skip(self.checks.iter().copied());
        let remarks = if others.is_empty() { lacking } else { others };
        let likeliest = remarks.into_iter().min_by_key(|remark| Reverse(remark.ids.len()));
        likeliest.map(|remark| one_line(remark.text)).unwrap_or_default()
    }
}
