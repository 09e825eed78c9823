//! Attacks on anonymity.

mod blindings;
mod challenges;
mod holdings;
mod hostile_keys;
mod key_relations;
mod linear_points;
mod linked_signatures;
mod relations;
mod relayed_again;
mod shared_nonces;
mod short_blinding;
mod short_nonces;
mod telling;

use veilcheck_challengers::{Attack, Watch};

use crate::watchers::{
    biased_bits, counters, known_bytes, linear_bits, linear_scalars, related_nonces,
    repeated_bytes, weak_nonces,
};

/// Challenges that watchers share, each with its watchers.
pub const WATCHED: &[(Attack, &[Watch])] = &[
    (
        challenges::SHARED,
        &[
            known_bytes::WATCHER,
            repeated_bytes::WATCHER,
            biased_bits::WATCHER,
            linear_bits::WATCHER,
            counters::WATCHER,
        ],
    ),
    (
        challenges::FOR_THE_PROOF,
        &[weak_nonces::WATCHER, linear_scalars::WATCHER, related_nonces::WATCHER],
    ),
    (challenges::RESTARTED, &[repeated_bytes::AFTER_RESTART, weak_nonces::AFTER_RESTART]),
    (challenges::ENROLLED_APART, &[biased_bits::ENROLLED_APART]),
];

/// The attacks that ask for challenges of their own, in the order of a report.
pub const ATTACKS: &[Attack] = &[
    short_nonces::ATTACK,
    short_blinding::ATTACK,
    shared_nonces::ATTACK,
    key_relations::ATTACK,
    linked_signatures::ATTACK,
    linear_points::ATTACK,
    relayed_again::ATTACK,
    hostile_keys::ATTACK,
];
