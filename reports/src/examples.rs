//! Small reports for the tests.

use crate::{Call, CheckResult, Finding, Impact, Origin, Property, Report, Target, Verdict};

/// A concluded report of the standard profile.
pub(crate) fn report(checks: Vec<CheckResult>) -> Report {
    let target = Target { name: "example".into(), ..Target::default() };
    let mut report = Report::new("01".into(), "standard", target);
    report.checks = checks;
    report.conclude();
    report
}

fn check(id: &str, verdict: Verdict) -> CheckResult {
    let property = Property::ALL.iter().find(|property| id.starts_with(property.name())).unwrap();
    CheckResult { verdict, ..CheckResult::new(id.into(), *property) }
}

pub(crate) fn passed(id: &str) -> CheckResult {
    CheckResult { trials: 100, ..check(id, Verdict::Pass) }
}

pub(crate) fn skipped(id: &str, reason: &str) -> CheckResult {
    CheckResult { reason: Some(reason.into()), ..check(id, Verdict::Skipped) }
}

pub(crate) fn below_floor(id: &str) -> CheckResult {
    CheckResult { below_floor: true, ..skipped(id, "the time limit ended first") }
}

pub(crate) fn failed(id: &str, impact: Impact) -> CheckResult {
    let mut finding = Finding::new(format!("The story of {id}."));
    (finding.impact, finding.fix) = (Some(impact), "Mend it.".into());
    CheckResult { trials: 1, finding: Some(finding), ..check(id, Verdict::Fail) }
}

pub(crate) fn failed_at(id: &str, impact: Impact, origin: Origin) -> CheckResult {
    let mut check = failed(id, impact);
    check.finding.as_mut().unwrap().origin = Some(origin);
    check
}

pub(crate) fn verification(signature: &str) -> Call {
    let input = [("gpk", "00"), ("message", "01"), ("signature", signature)];
    Call {
        op: "gs.verify".into(),
        input: input.map(|(name, value)| (name.into(), value.into())).into(),
    }
}
