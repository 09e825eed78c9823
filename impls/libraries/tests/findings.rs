//! Each of the harness's findings, reproduced on the library alone. No veilcheck code runs here.
//!
//! These tests assert what the pinned version does, so one that fails after an upgrade means that
//! the README's verdict is out of date.

use std::panic::{UnwindSafe, catch_unwind};

use zkryptium::{
    bbsplus::keys::BBSplusPublicKey,
    keys::pair::KeyPair,
    schemes::{
        algorithms::BbsBls12381Sha256 as Suite,
        generics::{PoKSignature, Signature},
    },
};

const HEADER: Option<&[u8]> = Some(b"presentation header");

/// A public key, and an honest proof under it with one hidden attribute.
fn honest() -> (BBSplusPublicKey, Vec<u8>) {
    let (sk, pk) = KeyPair::<Suite>::generate(&[7; 32], None, None).unwrap().into_parts();
    let hidden = [b"attribute".to_vec()];
    let signature = Signature::<Suite>::sign(Some(&hidden), &sk, &pk, None).unwrap().to_bytes();
    let proof =
        PoKSignature::<Suite>::proof_gen(&pk, &signature, None, HEADER, Some(&hidden), None);
    (pk, proof.unwrap().to_bytes())
}

fn verifies(pk: &BBSplusPublicKey, proof: &[u8]) -> bool {
    PoKSignature::<Suite>::from_bytes(proof)
        .and_then(|proof| proof.proof_verify(pk, None, None, None, HEADER))
        .is_ok()
}

/// The lengths of the prefixes of `bytes` on which `decode` panics.
fn panicking_prefixes<T>(
    bytes: &[u8],
    decode: impl Fn(&[u8]) -> T + UnwindSafe + Copy,
) -> Vec<usize> {
    (0..=bytes.len()).filter(|&n| catch_unwind(move || decode(&bytes[..n])).is_err()).collect()
}

#[test]
fn zkryptium_accepts_a_proof_with_1_to_31_trailing_bytes() {
    let (pk, proof) = honest();
    assert_eq!(proof.len(), 304);
    for filler in [0x00, 0xff] {
        let accepted: Vec<_> =
            (0..=96).filter(|&n| verifies(&pk, &[&proof[..], &vec![filler; n]].concat())).collect();
        assert_eq!(accepted, Vec::from_iter(0..=31));
    }
}

#[test]
fn zkryptium_panics_on_a_proof_cut_to_under_240_bytes() {
    let (_, proof) = honest();
    let panicking = panicking_prefixes(&proof, PoKSignature::<Suite>::from_bytes);
    assert_eq!(panicking, Vec::from_iter(0..240));
}

/// From 48 bytes on, a malformed first point is refused before the missing bytes are reached.
#[test]
fn zkryptium_panics_on_a_malformed_proof_of_under_48_bytes() {
    let panicking = panicking_prefixes(&[0; 304], PoKSignature::<Suite>::from_bytes);
    assert_eq!(panicking, Vec::from_iter(0..48));
}

#[test]
fn zkryptium_panics_on_a_public_key_of_under_96_bytes() {
    let (pk, _) = honest();
    let panicking = panicking_prefixes(&pk.to_bytes(), BBSplusPublicKey::from_bytes);
    assert_eq!(panicking, Vec::from_iter(0..96));
}
