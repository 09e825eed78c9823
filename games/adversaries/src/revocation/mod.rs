//! Attacks on a group signature with revocation.

mod earlier_signatures;
mod revoked_members;

use veilcheck_challengers::Attack;

/// The attacks, in the order of a report.
pub const ATTACKS: &[Attack] =
    &[earlier_signatures::ATTACK, revoked_members::OLD_KEYS, revoked_members::KEYS_FROM_UPDATES];
