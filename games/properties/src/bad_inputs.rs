//! An honest request for each operation, and bad values for each of its fields.

use veilcheck_challengers::{Limits, Party, addresses, attempt};
use veilcheck_inputs::{STYLES, Statement, contents, damage, in_turns, longest_early, parsers};
use veilcheck_model::{
    Lengths, Result,
    bytes::{Field, Op, Part, Request},
};

use crate::bad_lists;

/// An honest request for each operation of `part`, those that take the least trusted input first.
pub(crate) fn honest(own: &Party, part: Part) -> Result<Vec<Request>> {
    let mut requests = Vec::new();
    let mut ask = |op, inputs: &[&[u8]]| {
        requests.insert(0, own.request(op, inputs));
        own.call(&requests[0])
    };
    let Limits { signed, identity: identities, plaintext: messages } = own.limits();
    match part {
        Part::Gs => {
            let ((gpk, ik), message) = (own.gs_setup()?, own.random_within(signed));
            let sk = ask(Op::GsJoin, &[&gpk, &ik])?.concat();
            let signature = ask(Op::GsSign, &[&gpk, &sk, &message])?.concat();
            ask(Op::GsVerify, &[&gpk, &message, &signature])?;
        }
        Part::Ibe => {
            let ((params, msk), identity) = (own.ibe_setup()?, own.random_within(identities));
            let dk = ask(Op::IbeExtract, &[&params, &msk, &identity])?.concat();
            let ciphertext =
                ask(Op::IbeEncrypt, &[&params, &identity, &own.random_within(messages)])?.concat();
            ask(Op::IbeDecrypt, &[&params, &identity, &dk, &ciphertext])?;
        }
        Part::Sigma => {
            let (gpk, ik) = own.gs_setup()?;
            let opening = ask(Op::SigmaCommit, &[&gpk, &own.join(&gpk, &ik)?])?;
            let (c0, c1) = (
                ask(Op::SigmaChallenge, &[&gpk])?.concat(),
                own.ask::<1>(Op::SigmaChallenge, &[&gpk])?.concat(),
            );
            let (s0, s1) = (
                ask(Op::SigmaRespond, &[&gpk, &opening[1], &c0])?.concat(),
                own.ask::<1>(Op::SigmaRespond, &[&gpk, &opening[1], &c1])?.concat(),
            );
            // Whether these two work is for other checks to say.
            attempt(ask(Op::SigmaSimulate, &[&gpk, &c0]))?;
            attempt(ask(Op::SigmaExtract, &[&gpk, &opening[0], &c0, &s0, &c1, &s1]))?;
            ask(Op::SigmaCheck, &[&gpk, &opening[0], &c0, &s0])?;
        }
        Part::Open => {
            let (mut group, message) = (own.open_setup()?, own.random_within(signed));
            let signature =
                own.sign(&group.gpk.clone(), &own.join_and_list(&mut group)?, &message)?;
            ask(Op::OpenJoin, &[&group.gpk, &group.ik, &group.members])?;
            ask(Op::OpenOpen, &[&group.gpk, &group.ok, &group.members, &message, &signature])?;
        }
        Part::Revoke => {
            let (gpk, ik) = own.gs_setup()?;
            let revoked = ask(Op::RevokeRevoke, &[&gpk, &ik, &own.join(&gpk, &ik)?])?;
            ask(Op::RevokeUpdate, &[&gpk, &revoked[0], &revoked[2], &own.join(&gpk, &ik)?])?;
        }
        Part::Bbs => return of_bbs(own),
        Part::Relay => {
            let route = addresses::route(own);
            let [source, destination, proxy] = [route.source, route.destination, route.proxy]
                .map(|address| address.to_string().into_bytes());
            let table = own.ask::<3>(
                Op::RelayRequest,
                &[&[], &source, &destination, &proxy, &own.random(160), &own.random_within(signed)],
            )?;
            let opened = ask(
                Op::RelayRequest,
                &[
                    &table[0],
                    &source,
                    &destination,
                    &proxy,
                    &own.random(160),
                    &own.random_within(signed),
                ],
            )?;
            ask(Op::RelayContent, &[&opened[0], &opened[1], &own.random(100)])?;
        }
    }
    Ok(requests)
}

fn of_bbs(own: &Party) -> Result<Vec<Request>> {
    let (keys, Statement { header, ph, messages, disclosed }) =
        (own.bbs_keygen()?, Statement::plain(own));
    let held = own.issue(&keys, &header, &messages)?;
    let mut requests = vec![
        own.present(&held, &ph, &disclosed)?.verification(),
        held.verification(),
        held.proving(&ph, &disclosed, &own.random(32)),
        held.signing(&keys.sk),
        Request::new(Op::BbsKeyGen, &[&own.random(32), &own.random(8), b"A_DST_"]),
    ];
    requests.retain(|request| own.has(request.op()));
    Ok(requests)
}

/// The lengths that the scheme has declared for a field that is a plain string.
pub(crate) fn declared(own: &Party, op: Op, field: &str) -> Option<Lengths> {
    let Limits { signed, identity: identities, plaintext: messages } = own.limits();
    match (field, op.part()) {
        ("message", Part::Gs | Part::Open) => Some(signed),
        ("message", _) => Some(messages),
        ("identity", _) => Some(identities),
        ("temp_id" | "token" | "ciphertext", Part::Relay) => Some(Lengths::ANY),
        ("header" | "ph" | "key_material" | "key_info" | "key_dst", _) => Some(Lengths::ANY),
        _ => None,
    }
}

/// Bad values for one field, the most telling first. `stranger` is the same request under other keys.
pub(crate) fn bad_values(
    own: &Party,
    request: &Request,
    stranger: &Request,
    field: Field,
) -> Vec<Vec<u8>> {
    let value = request.get(field.0);
    if field.is_address() {
        return [
            "[::1]:1",
            "0.0.0.0:0",
            "[::]:0",
            "255.255.255.255:65535",
            "[::ffff:192.0.2.9]:80",
            "[ffff:ffff:ffff:ffff:ffff:ffff:ffff:ffff]:65535",
        ]
        .map(Vec::from)
        .to_vec();
    }
    if field.is_list() {
        return bad_lists::in_place_of(own, field, value);
    }
    if let Some(lengths) = declared(own, request.op(), field.0) {
        let styled: Vec<_> =
            (0..STYLES).map(|style| contents(style, lengths.nearest(32), own)).collect();
        // Valid text in which every offset falls inside a character, and text that parsers stumble on.
        let wide = ["", "a", "ab"].map(|start| {
            format!("{start}{}", "語".repeat(lengths.nearest(1100).saturating_sub(2) / 3))
        });
        let awkward = [
            "%s%n%s%n{}{0}",
            "0x",
            "0xzz1",
            "%",
            "%zz",
            "\\",
            "\"",
            "@",
            "a@",
            "/",
            "../",
            "-1",
            "99999999999999999999999",
            "[[[[",
            ":",
        ];
        let texts = wide.iter().map(String::as_str).chain(awkward).map(Vec::from);
        let texts = texts.filter(|text| lengths.contains(text.len())).collect();
        return in_turns(vec![
            longest_early(lengths, own)
                .into_iter()
                .take(120)
                .map(|length| own.random(length))
                .collect(),
            texts,
            styled,
        ]);
    }
    let others = request
        .fields()
        .filter(|(other, _)| !other.is_list())
        .map(|(_, other)| other.to_vec())
        .chain([stranger.get(field.0).to_vec()])
        .collect();
    // Lengths and counts stand at the start of a value, and flags at either end of a field.
    let edges = (0..value.len().min(8)).chain(
        damage::likely_fields(value.len()).into_iter().flat_map(|(at, size)| [at, at + size - 1]),
    );
    let bytes = edges
        .flat_map(|at| {
            [
                damage::overwritten(value, at, &[0xff]),
                damage::overwritten(value, at, &[value[at] ^ 0x40]),
                damage::overwritten(value, at, &[value[at] ^ 1]),
            ]
        })
        .collect();
    let random = (0..16).map(|_| own.random(value.len())).collect();
    let damaged = [
        damage::replaced(value, own),
        damage::truncated(value),
        damage::with_the_identity(value),
        damage::extended(value, own),
    ];
    in_turns(
        damaged.into_iter().map(|list| list.into_iter().map(|(value, _)| value).collect()).chain([
            others,
            bytes,
            random,
            parsers::traps(value),
        ]),
    )
}
