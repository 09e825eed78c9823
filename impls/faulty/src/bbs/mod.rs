//! The CFRG's BBS, and faults in it.

mod slips;

use veilcheck_bbs::curve::{Field, Scalar};
use veilcheck_model::{Coins, bbs::Ciphersuite};

use crate::{
    Fault, Schemes,
    faults::{fault, trim_zeros},
    hooks::Hook::Made,
};
use slips::{IDENTITY_ACCEPTED, NO_SUBGROUP_CHECK, Slip::*, Undeclared};

pub(crate) const SCHEMES: Schemes = Schemes {
    sound: || {
        let of_sha = "the CFRG's BBS signatures, in the ciphersuite BLS12-381-SHA-256";
        let of_shake = "the CFRG's BBS signatures, in the ciphersuite BLS12-381-SHAKE-256";
        let [sha, shake] = [Ciphersuite::Sha256, Ciphersuite::Shake256].map(veilcheck_bbs::scheme);
        vec![(sha, of_sha), (shake, of_shake)]
    },
    faults: &[
        ("correctness", CORRECTNESS),
        ("anonymity", ANONYMITY),
        ("unforgeability", FORGERY),
        ("known-answers", KNOWN_ANSWERS),
        ("robustness", ROBUSTNESS),
    ],
};

/// A random number of `length` bytes, reduced.
fn drawn(length: usize, coins: &mut Coins) -> Scalar {
    let mut bytes = vec![0; length];
    coins.fill(&mut bytes);
    Scalar::from_be_bytes_mod_order(&bytes)
}

/// Reduces the big-endian scalar at `at`.
fn reduce(value: &mut [u8], at: usize) {
    if let Some(scalar) = value.get_mut(at..at + 32) {
        scalar.copy_from_slice(&Scalar::from_be_bytes_mod_order(scalar).to_bytes_be());
    }
}

const CORRECTNESS: &[Fault] = &[fault(
    "cfrg-verifier-cuts-the-header",
    "Verify alone reads at most 255 bytes of the header",
    Made(&Held(|held| held.header.truncate(255))),
)
.found_by(&["bbs-round-trips"])];

const ANONYMITY: &[Fault] = &[
    fault("cfrg-r2-is-one", "D is B itself", Made(&Random(|random, _| random[1] = Scalar::ONE)))
        .found_by(&["bbs-holders"]),
    fault(
        "cfrg-one-nonce-for-all-messages",
        "each hidden message has the same m~",
        Made(&Random(|random, _| {
            let last = random[random.len() - 1];
            random[5..].fill(last);
        })),
    )
    .found_by(&["bbs-hidden-messages"]),
    fault(
        "cfrg-r1-is-its-own-nonce",
        "r1~ is r1",
        Made(&Random(|random, _| random[3] = random[0])),
    ),
];

const FORGERY: &[Fault] = &[
    fault(
        "cfrg-identity-accepted",
        "Abar and Bbar may be the identity, so a proof needs no signature",
        Made(&IDENTITY_ACCEPTED),
    )
    .found_by(&["bbs-no-signature"]),
    fault(
        "cfrg-small-order-accepted",
        "Abar and Bbar may have order 11, so a proof needs no signature",
        Made(&NO_SUBGROUP_CHECK),
    ),
    fault(
        "cfrg-pairing-skipped",
        "a proof that hides nothing gets no pairing check",
        Made(&PairingIf(|proof| !proof.responses.hidden.is_empty())),
    ),
    fault(
        "cfrg-lists-paired-off",
        "messages beyond the last index are ignored",
        Made(&Shown(|shown| shown.disclosed_messages.truncate(shown.disclosed_indexes.len()))),
    )
    .found_by(&["bbs-unsigned-claims"]),
    fault(
        "cfrg-indexes-sorted-alone",
        "the indexes are sorted without their messages",
        Made(&Shown(|shown| shown.disclosed_indexes.sort_unstable())),
    ),
    fault(
        "cfrg-trailing-zeros-lost",
        "a message's trailing zeros are dropped before it is hashed",
        Made(&Messages(trim_zeros)),
    )
    .found_by(&["bbs-confusable-strings"]),
    fault(
        "cfrg-trailing-bytes",
        "bytes after a proof's last whole scalar are ignored",
        Made(&Shown(|shown| {
            let spare = shown.proof.len().saturating_sub(144) % 32;
            shown.proof.truncate(shown.proof.len() - spare);
        })),
    )
    .found_by(&["bbs-second-encodings"]),
    fault(
        "cfrg-wrapped-without-pairing",
        "a plain group signature wraps BBS proofs, whose pairing equation is not checked",
        Made(&Undeclared(PairingIf(|_| false))),
    )
    .found_by(&["wrapped-bbs-proofs"]),
];

const KNOWN_ANSWERS: &[Fault] = &[
    fault(
        "cfrg-messages-cut",
        "only the first 1,024 bytes of a message are hashed",
        Made(&Messages(|message| message.truncate(1024))),
    )
    .found_by(&["bbs-signatures"]),
    fault(
        "cfrg-index-in-one-byte",
        "ProofVerify keeps one byte of each index",
        Made(&Shown(|shown| shown.disclosed_indexes.iter_mut().for_each(|index| *index %= 256))),
    )
    .found_by(&["bbs-proofs"]),
    fault("cfrg-short-key-material", "KeyGen takes fewer than 32 bytes", Made(&ShortKeyMaterial))
        .found_by(&["bbs-keygen"]),
    fault(
        "cfrg-identity-as-key",
        "Verify takes the identity for a public key",
        Made(&IdentityAsKey),
    )
    .found_by(&["bbs-public-key-rules"]),
    fault(
        "cfrg-e-reduced",
        "Verify takes e + r for e",
        Made(&Held(|held| reduce(&mut held.signature, 48))),
    )
    .found_by(&["bbs-signature-rules"]),
    fault(
        "cfrg-cofactor-test",
        "a point passes if 11 times it is not the identity, so it may lie outside G1",
        Made(&PointsIf(|point| point * Scalar::from(11) != point * Scalar::ZERO)),
    )
    .found_by(&["bbs-proof-rules"]),
    fault(
        "cfrg-bad-indexes-dropped",
        "ProofGen drops indexes past the last message",
        Made(&Indexes(|indexes, count| indexes.retain(|&index| index < count))),
    )
    .found_by(&["bbs-index-rules"]),
    fault(
        "cfrg-half-the-challenge",
        "only the low 16 bytes of the challenge are compared",
        Made(&Comparison(|sent, due| sent[16..] == due[16..])),
    )
    .found_by(&["bbs-proof-equations"]),
    fault(
        "cfrg-challenge-unpadded",
        "the hash is compared without its leading zeros, so one proof in 116 is refused",
        Made(&Comparison(|sent, due| sent == due && due[0] != 0)),
    )
    .found_by(&["bbs-rare-values"]),
    fault(
        "cfrg-nonces-of-32-bytes",
        "each random scalar is 32 bytes, reduced",
        Made(&Random(|random, coins| random.fill_with(|| drawn(32, coins)))),
    )
    .found_by(&["bbs-random-scalars"]),
    fault(
        "cfrg-r2-of-32-bits",
        "r2 has 32 bits",
        Made(&Random(|random, coins| random[1] = drawn(4, coins))),
    ),
];

const ROBUSTNESS: &[Fault] = &[fault(
    "cfrg-index-trusted",
    "ProofGen looks up each index before it checks it",
    Made(&Indexes(|indexes, count| {
        let mut is_disclosed = vec![false; count];
        indexes.iter().for_each(|&index| is_disclosed[index] = true);
    })),
)
.found_by(&["bbs-inputs"])];
