//! Small checks for the tests.

use crate::{Call, CheckResult, Finding, Impact, Origin, Property, Verdict};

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
