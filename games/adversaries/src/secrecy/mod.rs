//! Attacks on semantic security.
//!
//! Most look for a way to read a ciphertext, try it on one that they made themselves, and press on
//! in the game only if it worked. Otherwise they abstain.

mod altered_ciphertexts;
mod challenges;
mod colliding_identities;
mod combined_keys;
mod degenerate_keys;
mod digests;
mod encryption_randomness;
mod every_length;
mod foreign_keys;
mod key_algebra;
mod key_randomness;
mod known_exponent;
mod linear_identities;
mod mask_patterns;
mod master_key;
mod master_points;
mod predictable_mask;
mod proxy;
mod related_identities;
mod scalars_in_keys;
mod shared_keys;
mod unmasking;
mod wrong_keys;

pub use encryption_randomness::{EXPONENT, randomness_of};
pub use key_algebra::LINEAR_KEYS;
use veilcheck_challengers::{Attack, Watch};

use crate::watchers::{biased_bits, byte_frequencies, known_bytes, linear_bits, repeated_bytes};

const OF_CIPHERTEXTS: &[Watch] = &[
    known_bytes::WATCHER,
    repeated_bytes::WATCHER,
    biased_bits::WATCHER,
    linear_bits::WATCHER,
    byte_frequencies::WATCHER,
];

/// Challenges that watchers share, each with its watchers.
pub const WATCHED: &[(Attack, &[Watch])] = &[
    (challenges::SHARED, OF_CIPHERTEXTS),
    (challenges::OF_THE_IBE, OF_CIPHERTEXTS),
    (challenges::RESTARTED, &[repeated_bytes::AFTER_RESTART]),
];

/// The attacks that ask for challenges of their own, in the order of a report.
pub const ATTACKS: &[Attack] = &[
    every_length::ATTACK,
    predictable_mask::ATTACK,
    wrong_keys::ATTACK,
    degenerate_keys::ATTACK,
    related_identities::ATTACK,
    colliding_identities::ATTACK,
    linear_identities::ATTACK,
    combined_keys::ATTACK,
    master_key::REPEATED,
    master_key::SHORT,
    key_randomness::ATTACK,
    scalars_in_keys::ATTACK,
    known_exponent::ATTACK,
    altered_ciphertexts::ATTACK,
];
