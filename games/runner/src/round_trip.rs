//! What the first round trips mean for a run.
//!
//! One that gets no output ends the run, since every game would only repeat its error. One that
//! gets a wrong result does not, since an auditor still wants to know what else is broken.

use veilcheck_challengers::{Check, Flag};
use veilcheck_model::bytes::{Info, Part};
use veilcheck_properties::first_round_trip;
use veilcheck_reports::{CheckResult, Finding, Impact, Property, Verdict};

use crate::verdict::withdraw;

pub(crate) const BROKE_OFF: &str =
    "The run was given up before any game, since a first, honest round trip failed.";

/// The parts that `checks` test, each with its round trip.
pub(crate) fn for_checks(checks: &[Check], info: &Info) -> (Vec<Part>, Vec<Check>) {
    let plays = |check: &&Check| {
        check.stream().is_some() && !check.has(Flag::OneCall) && check.obstacle(info).is_none()
    };
    let is_tested = |part: &Part| {
        info.has(*part) && checks.iter().filter(plays).any(|check| check.tests(*part))
    };
    Part::ALL.into_iter().filter(is_tested).map(|part| (part, first_round_trip(part))).unzip()
}

/// Puts the outcome of the round trip of `part` in the results of `checks`. If none of them can
/// tell its failure, this gives the words for it.
pub(crate) fn apply(
    part: Part,
    trip: CheckResult,
    checks: &[Check],
    results: &mut [CheckResult],
) -> Option<String> {
    let Some(finding) = trip.finding else {
        return trip.reason.filter(|_| trip.verdict == Verdict::Error);
    };
    let of_the_part = checks.iter().zip(results).filter(|(check, _)| check.tests(part));
    let mut results: Vec<_> = of_the_part.map(|(_, result)| result).collect();
    for result in &mut results {
        distrust(result, part, &finding);
    }
    let is_teller =
        |result: &&mut CheckResult| [&*trip.id, "correctness/sessions"].contains(&&*result.id);
    let tellers = results.into_iter().filter(is_teller);
    let Some(teller) = tellers.min_by_key(|result| result.id != trip.id) else {
        return Some(finding.story);
    };
    (teller.verdict, teller.trials, teller.finding) = (Verdict::Fail, 1, Some(finding));
    (teller.reason, teller.bound, teller.cut_short) = (None, None, false);
    None
}

/// What a check made of a part that does not work is not to be believed.
fn distrust(result: &mut CheckResult, part: Part, trip: &Finding) {
    if let Some(finding) =
        result.finding.as_mut().filter(|_| result.property == Property::Correctness)
    {
        if finding.impact != Some(Impact::Crash) {
            (finding.fix, finding.origin) = (trip.fix.clone(), trip.origin.clone());
        }
        return;
    }
    let why = match (part, result.property) {
        (Part::Gs | Part::Bbs, Property::Unforgeability) => {
            "the verifier rejects an honest signature too"
        }
        (Part::Open, Property::Traceability | Property::Anonymity) => {
            "not even an honest signature opens"
        }
        (Part::Revoke, Property::Revocation) => "not even a member who stays can sign",
        (Part::Ibe, Property::SemanticSecurity) => "not even the right key decrypts",
        (Part::Sigma, Property::Extraction) => "the verifier rejects an honest proof too",
        _ => return,
    };
    if result.verdict == Verdict::Pass {
        withdraw(result, Verdict::Error, why);
    }
}
