//! JUnit XML: a suite for each property, and a case for each check.

use std::time::Duration;

use quick_junit::{NonSuccessKind, TestCase, TestCaseStatus, TestSuite};

use crate::{
    CheckResult, Property, Report, Verdict,
    outline::{Told, facts},
    summary,
    text::{counted, one_line, printable},
};

const SHOWN_BYTES: usize = 256;

/// The whole report. A finding that the baseline accepts is a skipped case.
pub fn render(report: &Report) -> String {
    let mut xml = quick_junit::Report::new(format!("veilcheck: {}", summary::title(report)));
    xml.set_time(Duration::try_from_secs_f64(report.seconds).unwrap_or_default());
    let suite = |name: &str, cases: Vec<TestCase>| {
        let mut suite = TestSuite::new(name);
        suite.add_properties(facts(report).iter().map(|(name, value)| (*name, value.as_str())));
        suite.add_test_cases(cases);
        suite
    };
    for &property in Property::ALL {
        let cases: Vec<_> = report.checks_of(property).map(case).collect();
        xml.add_test_suites((!cases.is_empty()).then(|| suite(property.name(), cases)));
    }
    // Without a case of its own, a run that broke off would look green.
    if report.partial || report.error.is_some() {
        let mut status = TestCaseStatus::non_success(NonSuccessKind::Error);
        status
            .set_message("the run could not finish")
            .set_description(printable(&summary::caveats(report).join("\n")));
        let mut case = TestCase::new("the run finishes", status);
        case.set_classname("veilcheck");
        xml.add_test_suite(suite("veilcheck", vec![case]));
    }
    xml.to_string().expect("writing to memory cannot fail")
}

fn case(check: &CheckResult) -> TestCase {
    let told = Told::of(check, SHOWN_BYTES);
    let mut status = match (check.standing(), &check.accepted) {
        (Verdict::Skipped, _) | (_, Some(_)) => TestCaseStatus::skipped(),
        (Verdict::Pass, _) => TestCaseStatus::success(),
        (Verdict::Fail, _) => TestCaseStatus::non_success(NonSuccessKind::Failure),
        (Verdict::Error, _) => TestCaseStatus::non_success(NonSuccessKind::Error),
    };
    status.set_message(match (&told, &check.accepted) {
        (_, Some(reason)) => format!("a finding that the baseline accepts: {}", one_line(reason)),
        (Some(told), _) => told.story.lines().next().unwrap_or_default().into(),
        _ if check.stale => summary::STALE.into(),
        _ => one_line(check.reason.as_deref().unwrap_or_default()),
    });
    if let Some(told) = told {
        status.set_description(told.plain());
    }
    let mut case = TestCase::new(one_line(&check.id), status);
    case.set_classname(check.property.name());
    if check.verdict == Verdict::Pass {
        let extent = format!("{}, {}", counted(check.trials, "trial"), summary::bounds(&[check]));
        case.set_system_out(printable(&[&[extent], &check.notes[..]].concat().join("\n")));
    }
    case
}
