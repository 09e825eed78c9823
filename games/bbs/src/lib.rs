//! The checks of the CFRG's BBS signatures.
//!
//! The draft fixes every hash, so the harness can be the issuer, a cheating prover and a second
//! implementation. `docs/bbs.md` says what each check does.

mod anonymity;
mod cheats;
mod forgery;
mod issuer;
mod known_answers;
mod prover;
mod randomness;
mod sampler;
mod vectors;

use veilcheck_challengers::Attack;

pub use known_answers::known_answers;
pub use vectors::file;

/// The attacks, in the order of a report.
pub const ATTACKS: &[Attack] = &[
    anonymity::HOLDERS,
    anonymity::HIDDEN_MESSAGES,
    forgery::no_signature::ATTACK,
    forgery::unsigned_claims::ATTACK,
    forgery::confusable_strings::ATTACK,
    forgery::second_encodings::ATTACK,
    forgery::wrapped_proofs::ATTACK,
];
