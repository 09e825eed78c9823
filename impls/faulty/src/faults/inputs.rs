//! Faults in conventions and validation, and inputs that crash.

use veilcheck_model::{Encoding, Op};
use veilcheck_reference::{
    codec::{Reader, encode},
    curves::{Bn254, Gt},
};

use super::{fault, reduce_at};
use crate::{
    Fault,
    hooks::{Fr, Hook::*, Validation},
};

pub(super) const KNOWN_ANSWERS: &[Fault] = &[
    fault(
        "pairing-cubed",
        "the mask hashes the cube of the suite's pairing",
        Mask(|masking| {
            let shared: Gt<Bn254> = Reader(masking.shared).value("the pairing").unwrap_or_default();
            (masking.hash)(masking.u, &encode(&(shared * Fr::from(3))), masking.length)
        }),
    )
    .found_by(&["ibe-vectors"]),
    fault(
        "hash-misses-gpk",
        "the challenge hash leaves out gpk",
        Hashed(|[gpk, ..], _| gpk.clear()),
    )
    .found_by(&["gs-cross-check"]),
    fault(
        "identity-accepted",
        "the identity is accepted in keys and ciphertexts",
        Unchecked(Validation::Identity),
    ),
    fault(
        "subgroup-unchecked",
        "a point of the twist outside G2 is accepted",
        Unchecked(Validation::Subgroup),
    )
    .found_by(&["gs-vectors"]),
    fault(
        "key-not-reduced",
        "a member key's y plus the group order is accepted",
        Decoded(|layer, request| {
            layer.with_input(request, &[Op::GS_SIGN], "sk", |sk| reduce_at(sk, 32))
        }),
    ),
    fault(
        "dk-not-reduced",
        "a decryption key's x plus the field size is accepted",
        Decoded(|layer, request| {
            layer.with_input(request, &[Op::IBE_DECRYPT], "dk", |dk| super::reduce_point(dk))
        }),
    ),
    fault(
        "long-identities-differ",
        "identities over 1,000 bytes are hashed with their length",
        Identity(|identity, honest| {
            if identity.len() > 1000 {
                honest(&[identity, &identity.len().to_le_bytes()].concat())
            } else {
                honest(identity)
            }
        }),
    )
    .found_by(&["ibe-cross-check"]),
];

pub(super) const ROBUSTNESS: &[Fault] = &[
    fault(
        "short-signature-panics",
        "the verifier slices a signature before it checks the length",
        Wire(|layer, request| {
            layer.with_input(request, &[Op::GS_VERIFY], "signature", |signature| {
                *signature = [&signature[..32], &signature[32..]].concat()
            })
        }),
    )
    .found_by(&["gs-inputs"]),
    fault(
        "bad-point-panics",
        "decryption unwraps the decoding of a key of the right length",
        Wire(|layer, request| {
            let reply = layer.honest(request);
            let is_decryption = request.op() == Op::IBE_DECRYPT
                && request.get("dk").len() == 32
                && request.get("ciphertext").len() >= 64;
            if is_decryption { Ok(reply.expect("a point")) } else { reply }
        }),
    )
    .found_by(&["ibe-inputs"]),
    fault(
        "equal-challenges-panic",
        "the extractor divides by the difference of the challenges unchecked",
        Wire(|layer, request| {
            let first = [request.get("challenge0"), request.get("response0")];
            let second = [request.get("challenge1"), request.get("response1")];
            assert!(request.op() != Op::SIGMA_EXTRACT || first != second, "division by zero");
            layer.honest(request)
        }),
    )
    .found_by(&["proof-inputs"]),
    fault(
        "log-line-splits-character",
        "an identity that is text is cut after 20 bytes, for a log",
        Wire(|layer, request| {
            let text = str::from_utf8(request.get("identity")).unwrap_or_default();
            std::hint::black_box(&text[..text.len().min(20)]);
            layer.honest(request)
        }),
    ),
    fault(
        "short-handle-panics",
        "the relay unwraps the decoding of a session handle",
        Wire(|layer, request| {
            layer.with_input(request, &[Op::RELAY_CONTENT], "session", |session| {
                *session = <[u8; 8]>::decode(session).expect("a handle").to_vec()
            })
        }),
    )
    .found_by(&["relay-inputs"]),
];
