use serde::{Deserialize, Serialize};

use crate::{Report, Verdict};

/// Findings that are known and accepted. They stay in the report, and do not fail it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Baseline {
    /// The profile at which they were found. A weaker one may miss them.
    pub profile: String,
    /// The findings.
    pub accepted: Vec<Accepted>,
}

/// One entry of a baseline.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Accepted {
    /// The check's id.
    pub check: String,
    /// Why its finding is accepted.
    pub reason: String,
    /// Whether it shows in some runs only, so that a pass does not make the entry stale.
    #[serde(default)]
    pub intermittent: bool,
}

impl Report {
    /// Marks each finding that the baseline accepts, and each entry whose check now passes.
    pub(crate) fn apply_baseline(&mut self) {
        let effort =
            |name: &str| ["quick", "standard", "audit"].iter().position(|known| *known == name);
        let looks_as_hard =
            self.baseline.iter().all(|baseline| effort(&self.profile) >= effort(&baseline.profile));
        let saw_every_call = self.shard.is_none()
            && self.only.is_empty()
            && self.skip.is_empty()
            && !self.partial
            && self.checks.iter().all(|check| !check.cut_short);
        for check in &mut self.checks {
            let mut entries = self.baseline.iter().flat_map(|baseline| &baseline.accepted);
            let entry = entries.find(|entry| entry.check == check.id);
            let is_conclusive =
                looks_as_hard && !check.cut_short && (saw_every_call || !check.is_any_call());
            check.stale = check.verdict == Verdict::Pass
                && is_conclusive
                && entry.is_some_and(|entry| !entry.intermittent);
            check.accepted =
                entry.filter(|_| check.verdict == Verdict::Fail).map(|entry| entry.reason.clone());
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{CheckResult, Property};

    fn verdict(id: &str, change: impl FnOnce(&mut Report)) -> Verdict {
        let mut report = Report::new("01".into(), "standard", Default::default());
        let entry = Accepted { check: id.into(), reason: "known".into(), intermittent: false };
        report.baseline = Some(Baseline { profile: "standard".into(), accepted: vec![entry] });
        report.checks.push(CheckResult::new(id.into(), Property::Robustness));
        report.checks[0].verdict = Verdict::Pass;
        change(&mut report);
        report.conclude();
        report.verdict
    }

    #[test]
    fn only_a_full_pass_makes_an_entry_stale() {
        let id = "robustness/gs-inputs";
        assert_eq!(verdict(id, |_| ()), Verdict::Fail);
        assert_eq!(verdict(id, |report| report.only.push(id.into())), Verdict::Fail);
        assert_eq!(verdict(id, |report| report.checks[0].verdict = Verdict::Fail), Verdict::Pass);
        assert_eq!(verdict(id, |report| report.checks[0].cut_short = true), Verdict::Pass);
        assert_eq!(verdict(id, |report| report.profile = "quick".into()), Verdict::Pass);
        let intermittent =
            |report: &mut Report| report.baseline.as_mut().unwrap().accepted[0].intermittent = true;
        assert_eq!(verdict(id, intermittent), Verdict::Pass);
    }

    #[test]
    fn a_crash_may_hide_in_the_checks_that_a_filter_left_out() {
        assert_eq!(verdict(CheckResult::ANY_CALL, |_| ()), Verdict::Fail);
        assert_eq!(
            verdict(CheckResult::ANY_CALL, |report| report.skip.push("anonymity".into())),
            Verdict::Pass
        );
    }
}
