//! The two equations of `CoreProofVerify`: the challenge and the pairing.

use veilcheck_bbs::{
    curve::{Field, Scalar},
    hash,
    octets::{self, SCALAR},
    proof::Points,
    rules,
};
use veilcheck_inputs::{damage::overwritten, in_turns};
use veilcheck_model::bbs::Presentation;

use super::{Scene, Vector};
use crate::{
    cheats::{claims, spellings::scalar_places, unsigned},
    prover::Prover,
};

pub(super) fn all(scene: &Scene) -> Vec<Vector> {
    let prover = scene.prover();
    let honest = prover.prove();
    let forger = Prover::unsigned(&scene.issuer.pk, &scene.shape, scene.rng);
    let claims = claims::presentations(&prover, &honest)
        .into_iter()
        .filter(|cheat| cheat.rule == rules::CHALLENGE);
    let invalid = in_turns([
        near_challenges(&prover),
        other_hashes(scene, &prover),
        unsigned::proofs(&forger, scene.rng).into_iter().map(Vector::from).collect(),
        claims::replays(&honest, scene.rng).into_iter().chain(claims).map(Vector::from).collect(),
        other_responses(&honest),
    ]);
    scene.between_honest_proofs(&honest, invalid)
}

fn wrong(shown: &Presentation, what: impl Into<String>) -> Vector {
    Vector::invalid(shown.verification(), rules::CHALLENGE, what)
}

/// The prover answers a challenge that is nearly the hash. The verifier then finds the same T1 and
/// T2, and so that hash, and only its comparison stands in the way.
fn near_challenges(prover: &Prover) -> Vec<Vector> {
    let c = prover.challenge();
    let flipped = |places: &[usize], bit: u8| {
        let mut bytes = c.to_bytes_be();
        places.iter().for_each(|&at| bytes[at] ^= bit);
        octets::scalar(&bytes)
    };
    let mut near = Vec::new();
    for at in [31, 0, 15, 16, 7, 8, 23, 24, 1, 30] {
        near.push((flipped(&[at], 1), format!("in the lowest bit of byte {at}")));
    }
    near.insert(2, (flipped(&[5, 13], 4), "in the same bit of two bytes".into()));
    near.push((flipped(&[20], 0x80), "in the highest bit of byte 20".into()));
    near.push((flipped(&[12], 0x20), "in the bit of byte 12 that is a letter's case".into()));
    let mut swapped = c.to_bytes_be();
    swapped.swap(10, 18);
    near.push((octets::scalar(&swapped), "in the order of two bytes".into()));
    near.push((Some(-c), "in its sign".into()));
    let vector = |(other, how): (Option<Scalar>, String)| {
        let shown = prover.answer(other.filter(|other| *other != c)?);
        Some(wrong(&shown, format!("a proof whose challenge differs from the hash {how}")))
    };
    near.into_iter().filter_map(vector).collect()
}

/// Challenges that a verifier may fall back on: those of older drafts, and those with a part left out.
fn other_hashes(scene: &Scene, prover: &Prover) -> Vec<Vector> {
    let Prover { domain, hashed, shown, .. } = prover;
    let (points, commitments) = (prover.sent_points(), prover.commitments());
    let count = hash::number(hashed.len());
    let indexes: Vec<_> = hashed.iter().flat_map(|(index, _)| hash::number(*index)).collect();
    let messages: Vec<_> = hashed.iter().flat_map(|(_, message)| message.to_bytes_be()).collect();
    let pairs = indexes.chunks(8).zip(messages.chunks(SCALAR)).flat_map(<[_; 2]>::from);
    let claim = [&count[..], &pairs.collect::<Vec<_>>().concat()].concat();
    let (scalar, length) = (domain.scalar.to_bytes_be(), hash::number(shown.ph.len()));
    let forms: [(&[&[u8]], _); 5] = [
        (
            &[&claim, &points, &commitments, &scalar, &hash::number(0)],
            "hashes an empty presentation header",
        ),
        (
            &[&points, &commitments, &count, &indexes, &messages, &scalar, &length, &shown.ph],
            "hashes in the order of older drafts",
        ),
        (
            &[&claim, &points, &commitments, &scalar, &shown.ph],
            "leaves out the length of the presentation header",
        ),
        (&[&claim, &points, &commitments, &length, &shown.ph], "leaves out the domain"),
        (
            &[&points, &commitments, &scalar, &length, &shown.ph],
            "leaves out the disclosed messages",
        ),
    ];
    let (mut all, honest) = (Vec::new(), prover.challenge());
    for (parts, how) in forms {
        let c = hash::h2s(domain.suite, parts);
        if c != honest {
            all.push(wrong(&prover.answer(c), format!("a proof whose challenge {how}")));
        }
    }
    all.push(wrong(&of_the_other_suite(scene), "a proof of the other ciphersuite"));
    all
}

fn of_the_other_suite(scene: &Scene) -> Presentation {
    let issuer = scene.issuer.in_the_other_suite();
    let rng = scene.rng.fork(issuer.suite);
    Scene::new(issuer, scene.shape.clone(), &rng).prover().prove()
}

/// For a verifier that leaves some response out of its sums.
fn other_responses(honest: &Presentation) -> Vec<Vector> {
    let with = |proof, what: String| wrong(&Presentation { proof, ..honest.clone() }, what);
    let mut all = Vec::new();
    for (name, at) in scalar_places(&honest.proof) {
        let other = Scalar::from_be_bytes_mod_order(&honest.proof[at..at + SCALAR]) + Scalar::ONE;
        let proof = overwritten(&honest.proof, at, &other.to_bytes_be());
        all.push(with(proof, format!("an honest proof with 1 added to {name}")));
    }
    let (start, c) = honest.proof.split_at(honest.proof.len() - SCALAR);
    let further = &honest.proof[Points::LENGTH..][..SCALAR];
    all.push(with([start, further, c].concat(), "an honest proof with a further m^".into()));
    all.push(with([start, c, further].concat(), "an honest proof with a scalar appended".into()));
    all
}
