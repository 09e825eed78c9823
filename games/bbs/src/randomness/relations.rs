//! Nonces that are plainly no random numbers, or that follow from each other.

use sha2::{Digest, Sha256, Sha512};
use veilcheck_bbs::{
    curve::{Field, Scalar},
    hash,
};
use veilcheck_model::bbs::Ciphersuite;

use super::opened::Opened;

/// So many bytes do not agree by chance.
pub(super) const TELLING: usize = 12;
/// Beyond these, a list goes on as it began.
const FIRST: usize = 6;

pub(super) fn odd_nonce(opened: &Opened) -> Option<String> {
    let mut nonces = opened.nonces.iter().enumerate();
    nonces.find_map(|(place, &nonce)| Some(named(opened, place, by_itself(nonce)?)))
}

pub(super) fn related_nonce(opened: &Opened) -> Option<String> {
    let rule = |place: usize| follows(opened.suite, &opened.nonces[..=place]);
    (1..opened.nonces.len().min(FIRST)).find_map(|place| Some(named(opened, place, rule(place)?)))
}

fn named(opened: &Opened, place: usize, what: &str) -> String {
    format!("the nonce {} {what}", opened.name(place))
}

fn by_itself(nonce: Scalar) -> Option<&'static str> {
    let has_a_run =
        |k: Scalar| k.to_bytes_be().windows(TELLING).any(|run| run == [run[0]; TELLING]);
    let bytes = nonce.to_bytes_be();
    if nonce == Scalar::ZERO {
        Some("is zero")
    } else if bytes.starts_with(&[0; TELLING]) {
        Some("has 160 bits or fewer")
    } else if has_a_run(nonce) || has_a_run(-nonce) {
        Some("has a long run of equal bytes")
    } else {
        (1..=bytes.len() - TELLING)
            .any(|shift| bytes[shift..] == bytes[..bytes.len() - shift])
            .then_some("repeats its own bytes")
    }
}

/// How the last of `series` follows from those before it, if it does.
pub(super) fn follows(suite: Ciphersuite, series: &[Scalar]) -> Option<&'static str> {
    let [.., before, last] = *series else { return None };
    let is_a_multiple =
        |k: u64| last == before * Scalar::from(k) || before == last * Scalar::from(k);
    if (2..=16).any(is_a_multiple) || last == before.square() || last * before == Scalar::ONE {
        return Some("is a small multiple or power of the one before");
    }
    if hashes(suite, before).contains(&last) {
        return Some("is the hash of the one before");
    }
    // Any x -> a·x + b keeps the ratio of successive differences.
    let [.., x0, x1, x2, x3] = *series else { return None };
    let is_linear = (x2 - x1).square() == (x1 - x0) * (x3 - x2) || x3 == x2 + x1;
    (is_linear && x3 != x2).then_some("follows from those before it by a linear rule")
}

fn hashes(suite: Ciphersuite, k: Scalar) -> [Scalar; 4] {
    let bytes = k.to_bytes_be();
    [
        Scalar::from_be_bytes_mod_order(&Sha256::digest(bytes)),
        Scalar::from_be_bytes_mod_order(&Sha512::digest(bytes)),
        hash::h2s(suite, &[&bytes]),
        hash::message_scalars(suite, &[bytes.into()])[0],
    ]
}
