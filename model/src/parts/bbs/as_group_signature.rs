//! The group signature that is derived from BBS.
//!
//! A member key is a signature and then its messages. A group signature is a proof that hides them
//! all, with the signed message as the presentation header.

use super::{Ciphersuite, Credential, Presentation};
use crate::{Derivation, Error, Info, Limit, Op, Part, Reply, Request, Result, adapter::*};

pub(super) const DERIVATION: Derivation =
    Derivation { part: Part::GS, replaces_source: false, translate, translate_back };

/// The length of each of a member's messages.
const MESSAGE: usize = 32;

/// The length of a member's messages together. There are two, so that their nonces can be compared.
fn hidden_bytes(info: &Info) -> usize {
    MESSAGE * info.lengths(Limit::BBS_MESSAGES).nearest(2)
}

fn new_messages(info: &Info, joining: &Request) -> Result<Vec<u8>> {
    let mut messages = vec![0; hidden_bytes(info)];
    coins(joining)?.fill(&mut messages);
    Ok(messages)
}

fn translate(info: &Info, request: &Request) -> Result<Request> {
    let [pk, sk, seed, ph] = ["gpk", "sk", "seed", "message"].map(|name| request.get(name));
    let credential = |signature: &[u8], messages: &[u8]| Credential {
        pk: pk.into(),
        signature: signature.into(),
        header: Vec::new(),
        messages: messages.chunks(MESSAGE).map(Vec::from).collect(),
    };
    Ok(match request.op() {
        Op::GS_SETUP => {
            let suite = Ciphersuite::claimed(info.suite(Part::BBS));
            Request::new(Op::BBS_KEYGEN, &[seed, &[], &suite.tag("KEYGEN_DST_")])
        }
        Op::GS_JOIN => credential(&[], &new_messages(info, request)?).signing(request.get("ik")),
        Op::GS_SIGN => {
            let end = sk.len().checked_sub(hidden_bytes(info));
            let end = end.ok_or_else(|| Error::refused("sk: too short for its messages"))?;
            credential(&sk[..end], &sk[end..]).proving(ph, &[], seed)
        }
        _ => {
            let (pk, proof, ph) = (pk.into(), request.get("signature").into(), ph.into());
            Presentation { pk, proof, ph, ..Presentation::default() }.verification()
        }
    })
}

fn translate_back(info: &Info, request: &Request, mut reply: Reply) -> Result<Reply> {
    match request.op() {
        // KeyGen gives the secret key first.
        Op::GS_SETUP => reply.reverse(),
        Op::GS_JOIN => reply[0].extend(new_messages(info, request)?),
        _ => {}
    }
    Ok(reply)
}
