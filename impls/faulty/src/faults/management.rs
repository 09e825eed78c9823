//! Faults in opening and in revocation.

use veilcheck_model::{
    Encoding, Result, Scheme,
    bytes::{Op, Reply, Request, lists},
    claims::{Anonymity, Claims},
};
use veilcheck_reference::{
    codec::encode, curves::Bn254, open::Signature, with_open, with_revocation,
};
use veilcheck_shared_key::Rekeyed;

use super::{digest, fault};
use crate::{
    Fault, bolted_on,
    hooks::{G1, Hook::Upon, Layer},
};

/// The lengths of the revocable scheme's gpk and of its update, which is a key's x.
const GPK: usize = 136;
const X: usize = 32;

pub(super) const ANONYMITY: &[Fault] = &[
    fault(
        "open-skips-verification",
        "Open decrypts any signature, valid or not",
        Upon(with_open, |layer, request| {
            if request.op() != Op::OpenOpen {
                return layer.honest(request);
            }
            let signature = Signature::<Bn254>::decode(request.get("signature"))?;
            let member =
                signature.signer(&Encoding::decode(request.get("ok"))?, request.get("members"))?;
            Ok(vec![lists::pack_indexes(&[member])])
        }),
    )
    .found_by(&["opening-oracle"]),
    fault(
        "open-takes-trailing-bytes",
        "Open, unlike Verify, ignores what follows a signature",
        Upon(with_open, |layer, request| {
            layer.with_input(request, &[Op::OpenOpen], "signature", |signature| {
                signature.truncate(320)
            })
        }),
    ),
    fault(
        "revocation-by-tokens",
        "gpk lists each revoked member's token, which also fits that member's earlier signatures",
        Upon(selfless, by_tokens),
    )
    .found_by(&["earlier-signatures"]),
];

pub(super) const TRACEABILITY: &[Fault] = &[
    fault(
        "member-number-in-a-byte",
        "Open keeps one byte of the member's number",
        Upon(with_open, |layer, request| {
            layer.with_output(request, Op::OpenOpen, |member| member[..7].fill(0))
        }),
    )
    .found_by(&["signers-are-named"]),
    fault(
        "nobody-is-member-zero",
        "when no entry of the list matches, Open gives the number that it started with",
        Upon(with_open, zero_for_nobody),
    )
    .found_by(&["signers-are-named"]),
    fault(
        "empty-credential-matches",
        "a credential that is the identity gives a signature that verifies and matches every entry",
        Upon(with_open, with_an_empty_credential),
    )
    .found_by(&["altered-keys"]),
    fault(
        "identity-unproved",
        "a signer encrypts its listed point, and nothing proves that it is its own",
        Upon(|name| bolted_on::scheme(name, true), Layer::honest),
    )
    .found_by(&["altered-keys"]),
    fault(
        "ciphertext-unsigned",
        "the ciphertext for the opener is not covered by the signature",
        Upon(|name| bolted_on::scheme(name, false), Layer::honest),
    )
    .found_by(&["spliced-signatures"]),
    fault(
        "list-holds-the-keys",
        "each entry of the list is followed by the member's whole key",
        Upon(with_open, list_with_keys),
    )
    .found_by(&["framing-by-the-opener"]),
    fault(
        "secrets-from-the-issuer",
        "a member's secrets follow from the issuer's key and the length of the list",
        Upon(with_open, |layer, request| {
            let derived =
                digest(&[request.get("ik"), &request.get("members").len().to_be_bytes()], 32);
            layer.with_input(request, &[Op::OpenJoin], "seed", |seed| *seed = derived)
        }),
    )
    .found_by(&["framing-by-the-issuer"]),
];

pub(super) const REVOCATION: &[Fault] = &[
    fault(
        "shared-key-revokes",
        "the paper's shared key is replaced by one that its holders can read, the revoked one too",
        Upon(shared_key, Layer::honest),
    )
    .found_by(&["old-keys"]),
    fault(
        "grace-period",
        "the verifier still takes the epoch before",
        Upon(with_revocation, with_grace),
    ),
    fault(
        "epoch-in-a-signed-byte",
        "an update to epoch 128 or later leaves the key as it was",
        Upon(with_revocation, |layer, request| match request.get("next_gpk").first() {
            Some(128..) => Ok(vec![request.get("sk").into()]),
            _ => layer.honest(request),
        }),
    )
    .found_by(&["others-still-sign"]),
    fault(
        "update-holds-a-key",
        "each update comes with a key of the new epoch, to test it by",
        Upon(with_revocation, with_a_test_key),
    )
    .found_by(&["keys-from-updates"]),
];

pub(super) const ROBUSTNESS: &[Fault] = &[
    fault(
        "open-slices-the-signature",
        "Open takes U and V out of a signature before it looks at the length",
        Upon(with_open, |layer, request| {
            layer.with_input(request, &[Op::OpenOpen], "signature", |signature| {
                signature[32..96].rotate_left(0)
            })
        }),
    )
    .found_by(&["open-inputs"]),
    fault(
        "update-length-trusted",
        "a member reads an update before it looks at the length",
        Upon(with_revocation, |layer, request| {
            layer.with_input(request, &[Op::RevokeUpdate], "update", |update| {
                *update = update[..X].into()
            })
        }),
    )
    .found_by(&["revoke-inputs"]),
];

fn shared_key(name: &str) -> Scheme {
    Scheme::new(name).group_signature(|| Rekeyed).revocation(|| Rekeyed)
}

fn selfless(name: &str) -> Scheme {
    let mut claims = Claims::default();
    claims.anonymity = Anonymity::Selfless;
    with_revocation(name).claims(claims)
}

fn list_with_keys(layer: &mut Layer, request: &Request) -> Result<Reply> {
    /// Q and a key are five times as long as Q.
    const ENTRY: usize = 5;
    let mut reply = layer.honest(request)?;
    match (request.op(), &mut reply[..]) {
        (Op::OpenJoin, [sk, members]) => members.extend(&*sk),
        (Op::OpenOpen, [member]) => {
            *member = lists::pack_indexes(&[lists::indexes(member)[0] / ENTRY])
        }
        _ => {}
    }
    Ok(reply)
}

fn zero_for_nobody(layer: &mut Layer, request: &Request) -> Result<Reply> {
    let reply = layer.honest(request);
    if request.op() != Op::OpenOpen || reply.is_ok() {
        return reply;
    }
    let inputs = ["gpk", "message", "signature"].map(|name| request.get(name));
    let verdict = layer.honest(&Request::new(Op::GsVerify, &inputs))?;
    if Op::GsVerify.says_no(&verdict) { reply } else { Ok(vec![lists::pack_indexes(&[0])]) }
}

/// The signature of such a credential is here a hash of the message.
fn with_an_empty_credential(layer: &mut Layer, request: &Request) -> Result<Reply> {
    let empty = digest(&[request.get("message")], 32);
    match request.op() {
        Op::GsSign if request.get("sk").ends_with(&encode(&G1::identity())) => Ok(vec![empty]),
        Op::GsVerify if request.get("signature") == empty => Ok(vec![vec![1]]),
        Op::OpenOpen if request.get("signature") == empty => Ok(vec![lists::pack_indexes(&[0])]),
        _ => layer.honest(request),
    }
}

fn with_grace(layer: &mut Layer, request: &Request) -> Result<Reply> {
    let reply = layer.honest(request)?;
    if request.op() == Op::RevokeRevoke {
        layer.memory.replace(&reply[0], vec![request.get("gpk").into()]);
    }
    match layer.memory.cache.get(request.get("gpk")).cloned() {
        Some(before) if request.op().says_no(&reply) => {
            layer.honest(&request.clone().with("gpk", &before[0]))
        }
        _ => Ok(reply),
    }
}

fn with_a_test_key(layer: &mut Layer, request: &Request) -> Result<Reply> {
    let mut reply =
        layer.with_input(request, &[Op::RevokeUpdate], "update", |update| update.truncate(X))?;
    if request.op() == Op::RevokeRevoke {
        let key = layer
            .honest(&Request::new(Op::GsJoin, &[&reply[0], &reply[1], request.get("seed")]))?;
        reply[2].extend(key.concat());
    }
    Ok(reply)
}

/// The epoch stays 0. A signature ends with a hash of itself and the signer's x, and gpk with each revoked x.
fn by_tokens(layer: &mut Layer, request: &Request) -> Result<Reply> {
    let [gpk, sk, signature] = ["gpk", "sk", "signature"].map(|name| request.get(name));
    let ((plain, revoked), x) = (gpk.split_at(gpk.len().min(GPK)), &sk[..sk.len().min(X)]);
    let tag = |signature: &[u8], x: &[u8]| digest(&[signature, x], X);
    let inner = request.clone().with("gpk", plain);
    match request.op() {
        Op::RevokeRevoke => Ok(vec![[gpk, x].concat(), request.get("ik").into(), Vec::new()]),
        Op::RevokeUpdate => Ok(vec![sk.into()]),
        Op::GsSign => {
            layer.with_output(&inner, Op::GsSign, |signature| signature.extend(tag(signature, x)))
        }
        Op::GsVerify => {
            let (signature, sent) = signature.split_at(signature.len().saturating_sub(X));
            let is_revoked = revoked.chunks(X).any(|x| tag(signature, x) == sent);
            if is_revoked {
                Ok(vec![vec![0]])
            } else {
                layer.honest(&inner.with("signature", signature))
            }
        }
        _ => layer.honest(&inner),
    }
}
