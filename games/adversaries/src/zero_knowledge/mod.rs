//! Distinguishers of real transcripts from simulated ones.

mod challenges;
mod own_simulation;

use veilcheck_challengers::{Attack, Watch};

use crate::watchers::{
    biased_bits, known_bytes, linear_scalars, related_nonces, repeated_bytes, weak_nonces,
};

/// Challenges that watchers share, each with its watchers. A transcript has too many bits for `linear-bits`.
pub const WATCHED: &[(Attack, &[Watch])] = &[(
    challenges::SHARED,
    &[
        known_bytes::WATCHER,
        repeated_bytes::WATCHER,
        biased_bits::WATCHER,
        weak_nonces::WATCHER,
        linear_scalars::WATCHER,
        related_nonces::WATCHER,
    ],
)];

/// The attacks that ask for challenges of their own, in the order of a report.
pub const ATTACKS: &[Attack] = &[own_simulation::ATTACK];
