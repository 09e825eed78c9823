//! Fits the checks to what an implementation has and claims.

use veilcheck_challengers::{Check, Flag};
use veilcheck_model::bytes::{Info, Op, Part};
use veilcheck_reports::{CheckResult, Property, Verdict};

/// The checks, less those of a game that the scheme does not enter. If no others are left, they
/// stay, so that the report says why nothing was played.
pub(crate) fn fitted(checks: &[Check], info: &Info) -> Vec<Check> {
    let entered: Vec<_> = checks.iter().filter(|check| enters(check, info)).cloned().collect();
    if entered.is_empty() {
        return checks.to_vec();
    }
    let fit = |check| if is_through_bbs(&check, info) { behind_bbs(check) } else { check };
    entered.into_iter().map(fit).collect()
}

fn enters(check: &Check, info: &Info) -> bool {
    let is_absent = |part: Part| part.is_optional() && !info.has(part);
    let is_left_out = [
        check.missing_claim(info).is_some(),
        Part::ALL.into_iter().filter(|&part| check.tests(part)).all(is_absent),
        check.has(Flag::LooksForBbs) && info.has(Part::Bbs),
        check.has(Flag::NeedsSuite) && is_through_bbs(check, info),
    ];
    !is_left_out.contains(&true)
}

/// Whether all that it tests of the implementation is the group signature that was made of its BBS.
fn is_through_bbs(check: &Check, info: &Info) -> bool {
    let tested = Part::ALL.into_iter().filter(|&part| check.tests(part) && info.has(part));
    info.gs_is_of_bbs && tested.eq([Part::Gs])
}

/// The checks of BBS know its hashes, so they go first. And where the reference makes or verifies
/// the proofs, a game on them would test nothing.
fn behind_bbs(check: Check) -> Check {
    let needed: &[Op] = match check.property() {
        Property::Anonymity => &[Op::BbsProofGen],
        Property::Unforgeability => &[Op::BbsProofVerify],
        _ => &[Op::BbsProofGen, Op::BbsProofVerify],
    };
    check.flagged(&[Flag::Twin, Flag::NeedsOneOf(needed)])
}

/// Drops the results of checks that looked for BBS in vain, unless there are no others.
pub(crate) fn drop_inapplicable(results: &mut Vec<CheckResult>, checks: &[Check]) {
    let is_optional = |result: &CheckResult| {
        checks.iter().any(|check| check.id() == result.id && check.has(Flag::LooksForBbs))
    };
    if !results.iter().all(is_optional) {
        results.retain(|result| result.verdict != Verdict::Skipped || !is_optional(result));
    }
}

/// What a reader of the report must know about the parts that the harness has supplied.
pub(crate) fn notes(info: &Info) -> Option<String> {
    let lacks = info.lacks.join(", ");
    (!lacks.is_empty()).then(|| format!("The reference stands in for what it lacks: {lacks}."))
}
