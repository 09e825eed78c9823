//! What a baseline makes of a run, and a run of a baseline.

use std::collections::{HashMap, HashSet};

use crate::{Accepted, Baseline, CheckResult, Report, Verdict};

/// A profile's rank. An unknown one ranks below all.
fn effort(profile: &str) -> Option<usize> {
    ["quick", "standard", "audit"].iter().position(|known| *known == profile)
}

impl Report {
    /// Marks each finding that the baseline accepts, and each entry whose check now passes.
    pub(crate) fn apply_baseline(&mut self) {
        let looks_as_hard =
            self.baseline.iter().all(|baseline| effort(&self.profile) >= effort(&baseline.profile));
        let saw_every_call = self.saw_every_call();
        let entries = self.baseline.iter().flat_map(|baseline| &baseline.accepted);
        let entries: HashMap<_, _> = entries.map(|entry| (&entry.check, entry)).collect();
        for check in &mut self.checks {
            (check.stale, check.accepted, check.worse_than_accepted) = (false, None, None);
            let Some(entry) = entries.get(&check.id) else { continue };
            let is_whole = !check.cut_short && check.piece.is_none();
            let is_conclusive =
                looks_as_hard && is_whole && (saw_every_call || !check.is_any_call());
            match check.verdict {
                Verdict::Pass => check.stale = is_conclusive && !entry.intermittent,
                Verdict::Fail if entry.covers(check.impact()) => {
                    check.accepted = Some(entry.reason.clone());
                }
                Verdict::Fail => check.worse_than_accepted = entry.impact,
                Verdict::Skipped | Verdict::Error => {}
            }
        }
    }

    fn saw_every_call(&self) -> bool {
        self.shard.is_none()
            && self.only.is_empty()
            && self.skip.is_empty()
            && !self.partial
            && self.checks.iter().all(|check| !check.cut_short && !check.below_floor)
    }

    /// The baseline that accepts every finding, each up to its impact.
    #[doc(hidden)]
    pub fn new_baseline(&self) -> Baseline {
        let entry = |check: &CheckResult| Accepted {
            check: check.id.clone(),
            reason: format!("Known when this baseline was written (seed {}).", self.seed),
            impact: Some(check.impact()),
            intermittent: false,
        };
        let failed = self.checks.iter().filter(|check| check.verdict == Verdict::Fail);
        Baseline { profile: self.profile.clone(), accepted: failed.map(entry).collect() }
    }

    /// The baseline of a concluded report, without its stale entries and with every finding.
    #[doc(hidden)]
    pub fn updated_baseline(&self) -> Baseline {
        let mut new = self.new_baseline();
        let Some(old) = &self.baseline else { return new };
        let checks: HashMap<_, _> = self.checks.iter().map(|check| (&check.id, check)).collect();
        let kept: Vec<_> = old
            .accepted
            .iter()
            .filter_map(|entry| match checks.get(&entry.check) {
                Some(check) => updated(entry, check),
                None => Some(entry.clone()),
            })
            .collect();
        let listed: HashSet<_> = old.accepted.iter().map(|entry| &entry.check).collect();
        new.accepted.retain(|entry| !listed.contains(&entry.check));
        // A weaker profile may miss what this run adds, and must not then call it stale.
        let needs_this_profile =
            !new.accepted.is_empty() && effort(&new.profile) > effort(&old.profile);
        Baseline {
            profile: if needs_this_profile { new.profile } else { old.profile.clone() },
            accepted: [kept, new.accepted].concat(),
        }
    }
}

/// What becomes of an entry whose check is in the report.
fn updated(entry: &Accepted, check: &CheckResult) -> Option<Accepted> {
    let found = (check.verdict == Verdict::Fail).then(|| check.impact());
    let worst = entry.impact.into_iter().chain(found).min();
    (!check.stale).then(|| Accepted { impact: worst, ..entry.clone() })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        Impact, Property,
        examples::{failed, passed, skipped},
    };

    fn entry(id: &str, impact: Option<Impact>) -> Accepted {
        Accepted { check: id.into(), reason: "known".into(), impact, intermittent: false }
    }

    fn judged(checks: Vec<CheckResult>, profile: &str, accepted: Vec<Accepted>) -> Report {
        let mut report = Report::example(checks);
        report.baseline = Some(Baseline { profile: profile.into(), accepted });
        report.conclude();
        report
    }

    fn verdict(id: &str, change: impl FnOnce(&mut Report)) -> Verdict {
        let mut report = Report::new("01".into(), "standard", Default::default());
        let entry = entry(id, None);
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

    #[test]
    fn an_entry_accepts_its_impact_and_milder_ones() {
        let id = "unforgeability/extra-bytes";
        let outcome = |found, accepted| {
            let report = judged(vec![failed(id, found)], "quick", vec![entry(id, accepted)]);
            (report.verdict, report.checks[0].worse_than_accepted)
        };
        let (mild, grave) = (Impact::Malleability, Impact::Forgery);
        assert_eq!(outcome(mild, Some(mild)), (Verdict::Pass, None));
        assert_eq!(outcome(mild, Some(grave)), (Verdict::Pass, None));
        assert_eq!(outcome(grave, None), (Verdict::Pass, None));
        assert_eq!(outcome(grave, Some(mild)), (Verdict::Fail, Some(mild)));
    }

    #[test]
    fn an_update_drops_only_what_is_shown_to_be_fixed() {
        let mut cut_short = passed("anonymity/cut-short");
        cut_short.cut_short = true;
        let checks = vec![
            passed("anonymity/fixed"),
            passed("anonymity/rare"),
            cut_short,
            skipped("anonymity/skipped", "no time"),
            failed("anonymity/new", Impact::Disclosure),
            failed("unforgeability/same", Impact::Malleability),
            failed("unforgeability/worse", Impact::Forgery),
        ];
        let kept = vec![
            Accepted { intermittent: true, ..entry("anonymity/rare", None) },
            entry("anonymity/cut-short", None),
            entry("anonymity/skipped", Some(Impact::Crash)),
            entry("anonymity/left-out", None),
        ];
        let changing = vec![
            entry("anonymity/fixed", None),
            entry("unforgeability/same", None),
            entry("unforgeability/worse", Some(Impact::Malleability)),
        ];
        let updated =
            judged(checks.clone(), "quick", [kept.clone(), changing].concat()).updated_baseline();
        let changed = [
            entry("unforgeability/same", Some(Impact::Malleability)),
            entry("unforgeability/worse", Some(Impact::Forgery)),
        ];
        assert_eq!((&updated.accepted[..4], &updated.accepted[4..6]), (&kept[..], &changed[..]));
        let [new] = &updated.accepted[6..] else { panic!("{updated:?}") };
        assert_eq!((&*new.check, new.impact), ("anonymity/new", Some(Impact::Disclosure)));
        assert_eq!(judged(checks, "standard", updated.accepted).verdict, Verdict::Pass);
    }

    #[test]
    fn an_update_names_the_profile_that_finds_all_its_entries() {
        let found = || vec![failed("anonymity/a", Impact::Disclosure)];
        let profile = |old, entries| judged(found(), old, entries).updated_baseline().profile;
        assert_eq!(profile("quick", vec![]), "standard");
        assert_eq!(profile("quick", vec![entry("anonymity/a", None)]), "quick");
        assert_eq!(profile("audit", vec![]), "audit");
    }
}
