use veilcheck_model::{Error, Op};

use super::{digest, fault, trim_zeros};
use crate::{Fault, hooks::Hook::*};

fn drop_top_zero(scalars: &mut Vec<u8>) {
    if scalars[31] == 0 {
        scalars.remove(31);
    }
}

pub(super) const FAULTS: &[Fault] = &[
    fault(
        "leading-zero-dropped",
        "the signer drops a leading zero byte of R before hashing",
        Hashed(|[_, _, r, _], signing| {
            if signing && r[0] == 0 {
                r.remove(0);
            }
        }),
    ),
    fault(
        "signer-cuts-at-65535",
        "the signer hashes at most 65,535 bytes of the message",
        Hashed(|[.., message], signing| {
            message.truncate(if signing { 65_535 } else { usize::MAX })
        }),
    )
    .found_by(&["signatures-verify"]),
    fault(
        "empty-message-refused",
        "an empty message cannot be encrypted",
        Wire(|layer, request| {
            if request.op() == Op::IBE_ENCRYPT && request.get("message").is_empty() {
                return Err(Error::refused("nothing to encrypt"));
            }
            layer.honest(request)
        }),
    ),
    fault(
        "trailing-zeros-lost",
        "decryption trims zeros from the end of the message",
        Wire(|layer, request| layer.with_output(request, Op::IBE_DECRYPT, trim_zeros)),
    )
    .found_by(&["ciphertexts-decrypt"]),
    fault(
        "first-block-only",
        "decryption is right for the first 136 bytes alone",
        Wire(|layer, request| {
            layer.with_output(request, Op::IBE_DECRYPT, |message| {
                message.iter_mut().skip(136).for_each(|byte| *byte ^= 0x5c)
            })
        }),
    )
    .found_by(&["sessions"]),
    fault(
        "short-member-key",
        "a member's x whose top byte is zero is written without it",
        Decoded(|layer, request| layer.with_output(request, Op::GS_JOIN, drop_top_zero)),
    )
    .found_by(&["many-members"]),
    fault(
        "short-master-key-encoding",
        "a master key whose top byte is zero is written without it",
        Decoded(|layer, request| {
            let mut reply = layer.honest(request)?;
            if request.op() == Op::IBE_SETUP {
                trim_zeros(&mut reply[1]);
            }
            Ok(reply)
        }),
    )
    .found_by(&["many-centres"]),
    fault(
        "verifies-once",
        "the verifier rejects a signature that it has seen before",
        Wire(|layer, request| {
            layer.with_verdict(request, Op::GS_VERIFY, |valid, memory| {
                valid == Ok(true) && memory.replace(request.get("signature"), Vec::new()).is_none()
            })
        }),
    )
    .found_by(&["signatures-interleave"]),
    fault(
        "key-cache-ignores-centre",
        "extracted keys are cached by identity alone",
        Wire(|layer, request| {
            let reply = layer.honest(request)?;
            if request.op() != Op::IBE_EXTRACT {
                return Ok(reply);
            }
            Ok(layer.memory.replace(request.get("identity"), reply.clone()).unwrap_or(reply))
        }),
    )
    .found_by(&["ciphertexts-interleave"]),
    fault(
        "response-loses-a-byte",
        "an s_x whose top byte is zero is sent without it",
        Decoded(|layer, request| layer.with_output(request, Op::SIGMA_RESPOND, drop_top_zero)),
    )
    .found_by(&["proofs-verify"]),
    fault(
        "relay-keyed-by-temp-id",
        "two open requests with one TempID share a session",
        Handle(|_, _, temp_id, _| digest(&[temp_id], 16)),
    ),
    fault(
        "relay-handle-wraps",
        "the relay's session handle is one byte",
        Handle(|session, _, _, _| vec![session as u8]),
    )
    .found_by(&["relay-delivers"]),
    fault(
        "relay-cuts-content",
        "the relay delivers at most 64 KiB",
        Wire(|layer, request| {
            layer.with_input(request, &[Op::RELAY_CONTENT], "ciphertext", |content| {
                content.truncate(65_535)
            })
        }),
    ),
    fault(
        "relay-remembers",
        "the address stays in the table after the session",
        Trace(|source, _| source.to_string().into()),
    )
    .found_by(&["table-remembers"]),
    fault(
        "relay-remembers-a-hash",
        "one byte of a hash of the address stays, if another session was open",
        Trace(|source, others| digest(&[source.ip().to_string().as_bytes()], others.min(1))),
    )
    .found_by(&["table-leans"]),
    fault(
        "last-scalar-shortened",
        "a signature that ends with a zero byte is sent without it",
        Decoded(|layer, request| {
            layer.with_output(request, Op::GS_SIGN, |signature| {
                signature.pop_if(|byte| *byte == 0);
            })
        }),
    ),
];
