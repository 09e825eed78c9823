//! The checks of the CFRG's BBS signatures.
//!
//! The draft fixes every hash, so the harness can be the issuer, a cheating prover and a second
//! implementation. `docs/bbs.md` says what each check does.

mod anonymity;
pub mod calls;
mod cheats;
mod forgery;
pub mod games;
mod issuer;
mod known_answers;
mod prover;
mod randomness;
mod round_trips;
mod sampler;
mod standard;
mod statements;
mod vectors;

use veilcheck_challengers::{Check, Flag};
use veilcheck_model::{Op, Part};
use veilcheck_properties::{PartTests, robustness};
use veilcheck_reports::Property;

/// How the part `bbs` is tested.
pub const TESTS: PartTests = PartTests {
    adapt_derived,
    standard: Some(standard::DRAFT),
    ..PartTests::new(Part::BBS, checks, round_trips::FIRST)
};

fn checks() -> Vec<Check> {
    [
        vec![round_trips::CHECK.under(Property::Correctness)],
        anonymity::HOLDERS.checks(),
        anonymity::HIDDEN_MESSAGES.checks(),
        forgery::no_signature::ATTACK.checks(),
        forgery::unsigned_claims::ATTACK.checks(),
        forgery::confusable_strings::ATTACK.checks(),
        forgery::second_encodings::ATTACK.checks(),
        forgery::wrapped_proofs::ATTACK.checks(),
        known_answers::checks(),
        vec![robustness::check("bbs-inputs", Part::BBS, round_trips::requests)],
    ]
    .concat()
}

/// Adapts a check of the group signature that is derived from BBS.
///
/// The checks above know the draft's hashes, so they go first. And where the reference makes or
/// verifies the proofs, a game on them would test nothing of the implementation.
fn adapt_derived(check: Check) -> Option<Check> {
    let needed: &[Op] = match check.property() {
        Property::Anonymity => &[Op::BBS_PROOF_GEN],
        Property::Unforgeability => &[Op::BBS_PROOF_VERIFY],
        _ => &[Op::BBS_PROOF_GEN, Op::BBS_PROOF_VERIFY],
    };
    (!check.has(Flag::NeedsSuite))
        .then(|| check.flagged(&[Flag::Redundant, Flag::NeedsOneOf(needed)]))
}
