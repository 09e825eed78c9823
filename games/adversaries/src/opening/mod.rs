//! Attacks on a group signature with Open.

mod altered_challenges;
mod coalition;
mod framing;

use veilcheck_challengers::Attack;

/// The attacks, in the order of a report.
pub const ATTACKS: &[Attack] = &[
    altered_challenges::ATTACK,
    coalition::ALTERED_KEYS,
    coalition::SPLICED_SIGNATURES,
    framing::BY_THE_OPENER,
    framing::BY_THE_ISSUER,
];
