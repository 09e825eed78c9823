//! What a scheme's claims make of the checks. A win outside them is a note.
//!
//! Unforgeability is not here, since its challenger itself knows which forgeries count.

use veilcheck_challengers::{Check, Flag};
use veilcheck_model::{
    bytes::{Info, Part},
    claims::Anonymity,
};
use veilcheck_reports::{CheckResult, Finding, Impact, Property, Verdict};

use crate::verdict::withdraw;

/// Why a win of `check` with `finding`, or any win if that is `None`, is none against these claims.
pub(crate) fn excuse(
    check: &Check,
    finding: Option<&Finding>,
    info: &Info,
) -> Option<&'static str> {
    let is_of_anonymity =
        [Property::Anonymity, Property::ZeroKnowledge].contains(&check.property());
    let is_of_the_relay = match finding {
        Some(finding) => {
            finding.origin.as_ref().is_some_and(|origin| origin.site == Part::Relay.name())
        }
        None => check.tests(Part::Relay) && info.has(Part::Relay),
    };
    let is_a_crash = finding.is_some_and(|finding| finding.impact == Some(Impact::Crash));
    if check.game().is_none() || !is_of_anonymity || is_of_the_relay || is_a_crash {
        return None;
    }
    match info.claims.anonymity {
        Anonymity::None => Some("it claims no anonymity"),
        Anonymity::Selfless if !check.has(Flag::HoldsNoKey) => {
            Some("it claims selfless anonymity, and this adversary holds the members' keys")
        }
        _ => None,
    }
}

/// Makes a result that lies outside the claims a skipped one, with any win as its note.
pub(crate) fn apply(result: &mut CheckResult, check: &Check, info: &Info) {
    if let Some(piece) = &mut result.piece {
        piece.right_guess.take_if(|guess| excuse(check, Some(guess), info).is_some());
    }
    let Some(why) = excuse(check, result.finding.as_ref(), info) else { return };
    if let Some(finding) = result.finding.take() {
        result.notes.push(format!("a win outside the claim: {}", finding.story));
    }
    withdraw(result, Verdict::Skipped, why);
    result.below_floor = false;
}
