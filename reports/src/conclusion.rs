//! From the checks of a run to its verdict.

use crate::{CheckResult, Report, Verdict, Witness, cause, matches};

impl Report {
    /// Derives all that follows from the checks. A run that played nothing is an error.
    #[doc(hidden)]
    pub fn conclude(&mut self) {
        self.checks.iter_mut().for_each(complete_finding);
        self.apply_baseline();
        self.causes = cause::causes(&self.checks);
        let worst = self.checks.iter().map(CheckResult::standing).max().unwrap_or(Verdict::Skipped);
        // Whether anything was played is for the merged report to say.
        let leaves_it_to_the_merge = self.shard.is_some() && self.has_finished();
        let lacked_time = self.checks.iter().any(|check| check.below_floor);
        if worst == Verdict::Skipped && !leaves_it_to_the_merge && !lacked_time {
            self.error.get_or_insert_with(|| Self::NOTHING_PLAYED.into());
        }
        if let Some(glob) = self.required_in_vain().filter(|_| !leaves_it_to_the_merge) {
            let why = format!("No check that --require `{glob}` names applies to this target.");
            self.error.get_or_insert(why);
        }
        self.verdict = match worst {
            Verdict::Fail | Verdict::Error => worst,
            _ if self.has_finished() && !self.tested_too_little() => Verdict::Pass,
            _ => Verdict::Error,
        };
    }

    /// A concluded report of the standard profile.
    #[cfg(test)]
    pub(crate) fn example(checks: Vec<CheckResult>) -> Self {
        let mut report = Self::new("01".into(), "standard", Default::default());
        (report.target.name, report.checks) = ("example".into(), checks);
        report.conclude();
        report
    }

    pub(crate) fn has_finished(&self) -> bool {
        self.error.is_none() && !self.partial
    }

    /// Whether a property is below its floor, or a required check was not played in full.
    pub(crate) fn tested_too_little(&self) -> bool {
        self.checks.iter().any(|check| check.below_floor || self.misses_required(check))
    }

    /// A requirement whose checks a run has left out, since the target does not enter their game.
    fn required_in_vain(&self) -> Option<&String> {
        self.require.iter().find(|glob| !self.checks.iter().any(|check| matches(glob, &check.id)))
    }

    /// Whether `check` is required, and was skipped or cut short.
    pub(crate) fn misses_required(&self, check: &CheckResult) -> bool {
        (check.verdict == Verdict::Skipped || check.cut_short)
            && self.require.iter().any(|glob| matches(glob, &check.id))
    }
}

fn complete_finding(check: &mut CheckResult) {
    let impact = check.impact();
    if let Some(finding) = &mut check.finding {
        finding.impact = Some(impact);
        finding.requests = finding.witness.as_ref().map(Witness::requests).unwrap_or_default();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        Impact, Shard,
        examples::{below_floor, failed, passed, skipped, verification},
    };

    /// Also shows that concluding again changes nothing.
    fn concluded(mut report: Report) -> Report {
        report.conclude();
        let mut again = report.clone();
        again.conclude();
        assert_eq!(again, report);
        report
    }

    #[test]
    fn a_property_below_its_floor_is_no_pass() {
        let short =
            concluded(Report::example(vec![passed("correctness/a"), below_floor("anonymity/a")]));
        assert_eq!((short.verdict, short.error), (Verdict::Error, None));

        let found = vec![failed("robustness/a", Impact::Crash), below_floor("anonymity/a")];
        assert_eq!(concluded(Report::example(found)).verdict, Verdict::Fail);
    }

    #[test]
    fn a_shard_may_have_nothing_to_play_but_not_too_little_time() {
        let shard = |check| {
            let mut report = Report::default();
            (report.shard, report.checks) =
                (Some(Shard { index: 1, count: 2, calls: 0 }), vec![check]);
            let report = concluded(report);
            (report.verdict, report.error)
        };
        assert_eq!(shard(skipped("anonymity/a", "it provides no gs")), (Verdict::Pass, None));
        assert_eq!(shard(below_floor("anonymity/a")), (Verdict::Error, None));
        let whole = concluded(Report::example(vec![skipped("anonymity/a", "it provides no gs")]));
        assert_eq!(whole.error.as_deref(), Some(Report::NOTHING_PLAYED));
    }

    #[test]
    fn a_required_check_must_be_played_in_full() {
        let verdict = |glob: &str| {
            let mut report = Report::example(vec![
                passed("correctness/whole"),
                passed("anonymity/short"),
                skipped("extraction/none", "it provides no sigma"),
            ]);
            (report.checks[1].cut_short, report.require) = (true, vec![glob.into()]);
            let report = concluded(report);
            assert_eq!(report.error, None);
            report.verdict
        };
        assert_eq!(verdict("correctness"), Verdict::Pass);
        assert_eq!(["anonymity", "*/none"].map(verdict), [Verdict::Error; 2]);
    }

    #[test]
    fn a_finding_without_an_impact_gets_the_usual_one() {
        let impact = |id, story: &str| {
            let mut check = failed(id, Impact::Crash);
            check.finding = Some(crate::Finding::new(story));
            let report = concluded(Report::example(vec![check]));
            report.checks[0].finding.as_ref().unwrap().impact.unwrap()
        };
        let same = "The verifier accepted a new signature on a message that a member had signed.";
        assert_eq!(impact("unforgeability/a", same), Impact::Malleability);
        assert_eq!(impact("unforgeability/a", "It accepted."), Impact::Forgery);
        assert_eq!(impact("zero-knowledge/a", same), Impact::Disclosure);
        assert_eq!(impact("extraction/a", ""), Impact::WrongResult);
    }

    #[test]
    fn a_witness_becomes_requests_with_the_operation_first() {
        let mut check = failed("unforgeability/a", Impact::Forgery);
        let calls = vec![verification("aa"), verification("aa00")];
        check.finding.as_mut().unwrap().witness = Some(Witness::Forgery { calls });
        let report = concluded(Report::example(vec![check]));
        let [_, last] = &report.checks[0].finding.as_ref().unwrap().requests[..] else { panic!() };
        assert_eq!(
            last.to_string(),
            r#"{"op":"gs.verify","gpk":"00","message":"01","signature":"aa00"}"#
        );
    }
}
