//! A group signature that is a standard BBS proof, in some envelope, meets the cheating prover.

use sha2::{Digest, Sha256, Sha512};
use veilcheck_bbs::{
    Reference,
    curve::PublicKey,
    octets::{self, KEY, SCALAR},
    proof::{Points, Proof},
};
use veilcheck_challengers::{Attack, Budget, Description, Flag, Party, Unforgeability};
use veilcheck_inputs::damage::overwritten;
use veilcheck_model::{
    Part, Result,
    bbs::{Bbs, Ciphersuite, Presentation},
};

use super::envelope::{Inner, inside};
use crate::{
    cheats::{blame, unsigned},
    issuer::Shape,
    prover::Prover,
    sampler::Sampler,
};

pub(crate) const ATTACK: Attack<Unforgeability> = Attack {
    about: Description {
        name: "wrapped-bbs-proofs",
        tries: "If the reference can verify the signatures as standard BBS proofs, makes such proofs from the public key alone.",
        cause: "The BBS verifier lacks a check on Abar and Bbar, or skips the pairing equation.",
        fix: "Refuse the identity and points outside G1, and check the pairing equation of every proof.",
    },
    budget: Budget::once(32),
    flags: &[Flag::BlamesTheVerifier, Flag::LooksFor(Part::BBS), Flag::FixedList],
    play,
};

/// Larger values hold no single key or proof, and would take long to search.
const LONGEST: usize = 4096;
/// The most messages that a wrapper is taken to hide.
const MOST_HIDDEN: usize = 32;

/// How a wrapper may make a presentation header of the signed message.
type ToPh = fn(&[u8]) -> Vec<u8>;
const TO_PH: [(ToPh, &str); 4] = [
    (|message| message.into(), "the message"),
    (|message| Sha256::digest(message).to_vec(), "the message's SHA-256"),
    (|message| Sha512::digest(message).to_vec(), "the message's SHA-512"),
    (|message| const_hex::encode(message).into(), "the message in hex"),
];

/// A proof in a signature, whose pairing equation holds under a key in gpk.
struct Found {
    pk: Vec<u8>,
    inner: Inner,
    start: usize,
}

/// How the reference verifies it.
struct Reading {
    suite: Ciphersuite,
    header: Vec<u8>,
    hidden: usize,
    to_ph: (ToPh, &'static str),
}

fn play(game: &mut Unforgeability, own: &Party) -> Result<()> {
    const OTHER: &str = "its signatures are no standard BBS proofs that the reference can verify";
    let knowledge = game.knowledge().clone();
    let keys = keys_in(&knowledge.gpk);
    if keys.is_empty() {
        return Err(own.skip(OTHER));
    }
    let message = own.random_within(knowledge.temp_ids);
    let token = game.send_request(0, &message)?;
    let found = proof_in(&token, &keys).ok_or_else(|| own.skip(OTHER))?;
    let Reading { suite, header, hidden, to_ph: (to_ph, ph_in_words) } =
        read(&found, &knowledge.gpk, &message).ok_or_else(|| own.skip(OTHER))?;
    own.note(format!(
        "its signatures are standard BBS proofs ({}, hidden messages: {hidden}, ph: {ph_in_words}). Provide the part `bbs` to have every rule of the draft tested.",
        suite.name()
    ));

    let (rng, message) = (Sampler::new(suite, own.coins()), own.random_within(knowledge.temp_ids));
    let messages = rng.messages(hidden);
    let shape = Shape { header, messages, ph: to_ph(&message), disclosed: Vec::new() };
    for cheat in unsigned::proofs(&Prover::unsigned(&found.pk, &shape, &rng), &rng) {
        own.proceed()?;
        let bytes = overwritten(&found.inner.bytes, found.start, &cheat.input.proof);
        let forged = found.inner.replaced(&token, &bytes);
        if game.forge(&forged, &message, &format!("sent {}", cheat.what))? {
            own.amend(|finding| blame(finding, cheat.rule));
        }
    }
    Ok(())
}

fn keys_in(gpk: &[u8]) -> Vec<(Vec<u8>, PublicKey)> {
    let strings = if gpk.len() <= LONGEST { inside(gpk, KEY) } else { Vec::new() };
    let windows = strings.iter().flat_map(|inner| inner.bytes.windows(KEY));
    let key = |pk: &[u8]| Some((pk.into(), PublicKey::new(octets::public_key(pk).ok()?)));
    windows.filter_map(key).take(4).collect()
}

fn proof_in(token: &[u8], keys: &[(Vec<u8>, PublicKey)]) -> Option<Found> {
    let strings = if token.len() <= LONGEST { inside(token, Proof::SHORTEST) } else { Vec::new() };
    strings.into_iter().find_map(|inner| {
        let (start, pk) = (0..=inner.bytes.len() - Proof::SHORTEST).find_map(|start| {
            let points = Points::from_octets(&inner.bytes[start..]).ok()?;
            let (pk, _) = keys.iter().find(|(_, w)| w.links(points.abar, points.bbar))?;
            Some((start, pk.clone()))
        })?;
        Some(Found { pk, inner, start })
    })
}

/// Tries each ciphersuite, length, presentation header and header. A header is empty, or stands in gpk.
fn read(found: &Found, gpk: &[u8], message: &[u8]) -> Option<Reading> {
    let rest = &found.inner.bytes[found.start..];
    let most = MOST_HIDDEN.min((rest.len() - Proof::SHORTEST) / SCALAR);
    let counts = (most.saturating_sub(2)..=most).rev();
    for header in headers(gpk, &found.pk) {
        for &suite in Ciphersuite::ALL {
            let reference = Reference::new(suite);
            for (hidden, to_ph) in counts.clone().flat_map(|hidden| TO_PH.map(|one| (hidden, one)))
            {
                let shown = Presentation {
                    pk: found.pk.clone(),
                    proof: rest[..Proof::SHORTEST + hidden * SCALAR].into(),
                    header: header.clone(),
                    ph: to_ph.0(message),
                    ..Presentation::default()
                };
                if reference.proof_verify(&shown).is_ok() {
                    return Some(Reading { suite, header, hidden, to_ph });
                }
            }
        }
    }
    None
}

fn headers(gpk: &[u8], pk: &[u8]) -> Vec<Vec<u8>> {
    let mut all = vec![Vec::new(), pk.into()];
    for Inner { bytes, .. } in inside(gpk, 4) {
        match bytes.windows(KEY).position(|window| window == pk) {
            Some(at) => {
                let around = [&bytes[..at], &bytes[at + KEY..]].into_iter();
                all.extend(around.filter(|part| !part.is_empty()).map(Vec::from));
            }
            None => all.push(bytes),
        }
    }
    all.extend(gpk.split(|&byte| byte == b'"').skip(1).step_by(2).map(Vec::from));
    all.truncate(24);
    all
}
