//! Attacks on unforgeability. Each attempt is one trial, and one success is a finding.

pub(crate) mod confusable_strings;
mod envelope;
mod forger;
pub(crate) mod no_signature;
pub(crate) mod second_encodings;
pub(crate) mod unsigned_claims;
pub(crate) mod wrapped_proofs;
