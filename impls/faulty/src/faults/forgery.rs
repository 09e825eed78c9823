use ark_ff::Field;
use veilcheck_model::Op;

use super::{
    bytes, cut_at, digest, fault, few, hashed, reduce_at, reduce_point, short, trim_zeros,
};
use crate::{
    Fault,
    hooks::{Fr, Hook::*},
};

const VERIFY: &[Op] = &[Op::GS_VERIFY];

pub(super) const FAULTS: &[Fault] = &[
    fault(
        "hash-misses-message",
        "the challenge hash leaves out M",
        Hashed(|[.., message], _| message.clear()),
    ),
    fault("hash-misses-r", "the challenge hash leaves out R", Hashed(|[_, _, r, _], _| r.clear())),
    fault("hash-misses-t", "the challenge hash leaves out T", Hashed(|[_, t, ..], _| t.clear()))
        .found_by(&["reshaped-proof"]),
    fault(
        "challenge-not-compared",
        "the verifier recomputes c and does not compare it",
        Comparison(|_, _| true),
    ),
    fault(
        "one-byte-compared",
        "the verifier compares one byte of c",
        Comparison(|a, b| a[0] == b[0]),
    ),
    fault(
        "two-bytes-compared",
        "the verifier compares two bytes of c",
        Comparison(|a, b| a[..2] == b[..2]),
    )
    .found_by(&["partial-comparison"])
    .with_the_suite(),
    fault(
        "challenge-as-c-string",
        "the verifier compares challenges up to their first zero byte",
        Comparison(|a, b| a.split(|&byte| byte == 0).next() == b.split(|&byte| byte == 0).next()),
    )
    .found_by(&["zero-in-challenge"]),
    fault(
        "pairing-product-collapses",
        "the verifier's R is 1 if either pairing has the identity in it",
        Collapse,
    )
    .found_by(&["trivial-pairing"])
    .with_the_suite(),
    fault(
        "fails-open",
        "a signature that does not decode counts as valid",
        Wire(|layer, request| {
            layer.with_verdict(request, Op::GS_VERIFY, |valid, _| {
                valid.unwrap_or(request.get("signature").len() == 160)
            })
        }),
    ),
    fault(
        "keeps-last-verdict",
        "a signature that does not decode gets the last verdict",
        Wire(|layer, request| {
            layer.with_verdict(request, Op::GS_VERIFY, |valid, memory| {
                let valid = valid.unwrap_or(memory.scalar == Fr::ONE);
                memory.scalar = valid.into();
                valid
            })
        }),
    )
    .found_by(&["garbage"]),
    fault(
        "cache-by-signature",
        "the verifier remembers good signatures without their messages",
        Wire(|layer, request| layer.with_a_cache(request, Op::GS_VERIFY, "signature")),
    )
    .found_by(&["other-message"]),
    fault(
        "empty-message-passes",
        "any well-formed signature is valid for the empty message",
        Wire(|layer, request| {
            layer.with_verdict(request, Op::GS_VERIFY, |valid, _| {
                valid.is_ok_and(|valid| valid || request.get("message").is_empty())
            })
        }),
    )
    .found_by(&["edge-messages"]),
    fault(
        "scalar-not-reduced",
        "s_δ plus the group order is accepted",
        Decoded(|layer, request| {
            layer.with_input(request, VERIFY, "signature", |signature| reduce_at(signature, 96))
        }),
    ),
    fault(
        "coordinate-not-reduced",
        "T's x plus the field size is accepted",
        Decoded(|layer, request| {
            layer.with_input(request, VERIFY, "signature", |signature| reduce_point(signature))
        }),
    )
    .found_by(&["unreduced-numbers"]),
    fault(
        "top-bit-ignored",
        "the top bit of s_β is masked off",
        Decoded(|layer, request| {
            layer.with_input(request, VERIFY, "signature", |signature| {
                signature.iter_mut().skip(159).for_each(|byte| *byte &= 0x7f)
            })
        }),
    )
    .found_by(&["bit-flips"]),
    fault(
        "trailing-bytes",
        "bytes after a signature are ignored",
        Wire(|layer, request| {
            layer.with_input(request, VERIFY, "signature", |signature| signature.truncate(160))
        }),
    )
    .found_by(&["extra-bytes"]),
    fault(
        "short-signature-padded",
        "a short signature is padded with zeros",
        Wire(|layer, request| {
            layer.with_input(request, VERIFY, "signature", |signature| {
                signature.resize(signature.len().max(160), 0)
            })
        }),
    )
    .found_by(&["missing-bytes"]),
    fault(
        "message-cut-at-nul",
        "a message ends at its first zero byte",
        Hashed(|[.., message], _| cut_at(message, 0)),
    ),
    fault(
        "message-cut-at-64",
        "only 64 bytes of a message are hashed",
        Hashed(|[.., message], _| message.truncate(64)),
    )
    .found_by(&["related-messages"]),
    fault(
        "message-length-of-16-bits",
        "a message's length is taken modulo 65,536",
        Hashed(|[.., message], _| message.truncate(message.len() % 65_536)),
    ),
    fault(
        "message-padded-with-zeros",
        "trailing zeros of a message do not count",
        Hashed(|[.., message], _| trim_zeros(message)),
    ),
    fault(
        "message-as-lossy-text",
        "a message is decoded as UTF-8, with replacement",
        Hashed(|[.., message], _| *message = String::from_utf8_lossy(message).into_owned().into()),
    ),
    fault(
        "long-messages-prehashed",
        "a message over 1 KiB is replaced by its digest",
        Hashed(|[.., message], _| {
            if message.len() > 1024 {
                *message = digest(&[message], 32);
            }
        }),
    ),
    fault(
        "odd-leaf-doubled",
        "a message is hashed as a tree that doubles an odd last leaf",
        Hashed(|[.., message], _| {
            let mut nodes: Vec<_> =
                message.chunks(128).map(|leaf| digest(&[b"leaf", leaf], 32)).collect();
            while nodes.len() > 1 {
                let pairs = nodes.chunks(2);
                nodes = pairs.map(|pair| digest(&[&pair[0], &pair[pair.len() - 1]], 32)).collect();
            }
            *message = nodes.concat();
        }),
    ),
    fault(
        "header-says-unsigned",
        "algorithm 0 in a signature's header means that there is nothing to verify",
        Wire(|layer, request| match (request.op(), request.get("signature")) {
            (Op::GS_VERIFY, [1, 0]) => Ok(vec![vec![1]]),
            (Op::GS_VERIFY, [1, 7, body @ ..]) => {
                layer.honest(&request.clone().with("signature", body))
            }
            (Op::GS_VERIFY, _) => Ok(vec![vec![0]]),
            _ => layer
                .with_output(request, Op::GS_SIGN, |signature| drop(signature.splice(..0, [1, 7]))),
        }),
    ),
    fault(
        "constant-issuer-key",
        "every set-up gives the same γ",
        IssuerKey(|_| hashed(&[b"test key"])),
    ),
    fault(
        "issuer-key-from-12-bits",
        "γ is a hash of 12 random bits",
        IssuerKey(|gamma| few(gamma, 12)),
    )
    .found_by(&["repeated-setup"]),
    fault("issuer-key-of-40-bits", "γ has 40 bits", IssuerKey(|gamma| short(gamma, 40)))
        .found_by(&["short-issuer-key"]),
    fault(
        "issuer-key-in-gpk",
        "gpk ends with the issuer key",
        Wire(|layer, request| {
            let gpk = request.get("gpk");
            let mut reply =
                layer.honest(&request.clone().with("gpk", &gpk[..gpk.len().saturating_sub(32)]))?;
            if request.op() == Op::GS_SETUP {
                reply[0] = reply.concat();
            }
            Ok(reply)
        }),
    )
    .found_by(&["wrong-keys"]),
    fault(
        "proof-nonces-per-member",
        "r_x, r_δ and r_β are hashes of the member key, and only β is fresh",
        SigningNonces(|n| {
            [n.r_x, n.r_delta, n.r_beta] = [1, 2, 3].map(|index| hashed(&[&bytes(n.x), &[index]]))
        }),
    ),
    fault(
        "nonces-from-message-prefix",
        "the nonces are hashes of the member key and 48 bytes of the message",
        SigningNonces(|n| {
            [n.beta, n.r_x, n.r_delta, n.r_beta] = [0, 1, 2, 3].map(|index| {
                hashed(&[&bytes(n.x), &[index], &n.message[..n.message.len().min(48)]])
            })
        }),
    ),
    fault(
        "nonces-rarely-zero",
        "r_x, r_δ and r_β are zero in one signature of 100",
        SigningNonces(|n| {
            if super::once_in(n.beta, 100) {
                [n.r_x, n.r_delta, n.r_beta] = Default::default();
            }
        }),
    ),
    fault(
        "seed-in-gpk",
        "gpk ends with the seed of the set-up",
        Wire(|layer, request| {
            layer.with_trailer(request, Op::GS_SETUP, ("gpk", 32), |_, _| {
                request.get("seed").to_vec()
            })
        }),
    ),
    fault(
        "one-nonce-for-three-responses",
        "r_x, r_δ and r_β are equal",
        SigningNonces(|n| (n.r_delta, n.r_beta) = (n.r_x, n.r_x)),
    ),
    fault(
        "either-byte-order",
        "a signature that fails is tried again with each field reversed",
        Wire(|layer, request| match layer.honest(request) {
            Ok(reply) if !request.op().says_no(&reply) => Ok(reply),
            _ => layer.with_input(request, VERIFY, "signature", |signature| {
                signature.chunks_mut(32).for_each(<[u8]>::reverse)
            }),
        }),
    ),
    fault(
        "extension-runs-into-message",
        "bytes after a signature are hashed in front of the message",
        Wire(|layer, request| {
            let sent = request.get("signature");
            let (signature, extension) = sent.split_at(sent.len().min(160));
            let message = [extension, request.get("message")].concat();
            layer.honest(&request.clone().with("signature", signature).with("message", &message))
        }),
    ),
    fault(
        "h-is-g1",
        "h = g1, and the signer takes the key with y = 1 and A = 1",
        Base(|_| Fr::ONE),
    )
    .found_by(&["weak-base"]),
    fault("h-from-gamma", "h is g1 to the issuer key", Base(|gamma| gamma)),
    fault(
        "h-of-24-bits",
        "h is g1 to a 24-bit number, and the signer takes a key with A = 1",
        Base(|eta| short(eta, 24) + Fr::ONE),
    ),
    fault(
        "nonces-per-member",
        "all four nonces are hashes of the member key",
        SigningNonces(|n| {
            [n.beta, n.r_x, n.r_delta, n.r_beta] =
                [0, 1, 2, 3].map(|index| hashed(&[&bytes(n.x), &[index]]))
        }),
    ),
];
