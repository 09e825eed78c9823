//! Proofs and signatures from the public key alone.

use veilcheck_bbs::{
    curve::{Field, G1, Group, Scalar},
    rules,
    signature::Signature,
};
use veilcheck_challengers::{Attack, Description, Party};
use veilcheck_model::{Result, bbs::Credential};

use super::forger::{FLAGS, Forger, budget};
use crate::{
    cheats::{Cheat, odd_points::ORDER_11, unsigned},
    games::AttributeUnforgeability,
    issuer::{Issuer, Shape},
    prover::Prover,
};

pub(crate) const ATTACK: Attack<AttributeUnforgeability> = Attack {
    about: Description {
        name: "bbs-no-signature",
        tries: "Proves messages of its own choice from the public key alone: with the identity, with points of small order, with no pairing equation, and with one that the verifier has seen hold under another key.",
        cause: "The verifier lacks a check on Abar and Bbar, or skips or caches the pairing equation.",
        fix: "Refuse the identity and points outside G1, and check the pairing equation of every proof.",
    },
    budget: budget(24),
    flags: FLAGS,
    play,
};

fn play(game: &mut AttributeUnforgeability, own: &Party) -> Result<()> {
    let mut forger = Forger::new(game, own);
    let signed = forger.shape();
    let (_, holder) = forger.holder(&Shape { header: b"a signed header".into(), ..signed })?;
    let (shape, pk) = (forger.shape(), forger.game.pk().to_vec());
    let prover = Prover::unsigned(&pk, &shape, &forger.rng);
    for cheat in unsigned::proofs(&prover, &forger.rng) {
        forger.submit_proof(cheat, None)?;
    }
    with_a_seen_pair(&mut forger, &prover, &holder, &shape)?;
    signatures(&mut forger, &pk, &shape)
}

/// For a verifier that remembers a pairing equation, or a prepared key, by too little.
fn with_a_seen_pair(
    forger: &mut Forger,
    prover: &Prover,
    holder: &Prover,
    shape: &Shape,
) -> Result<()> {
    let (issuer, abar) = (Issuer::new(&forger.rng), forger.rng.point());
    let under_its_own_key =
        Prover::unsigned(&issuer.pk, shape, &forger.rng).with_pair(abar, issuer.sk);
    let tries = [
        (
            prover.clone().with_pair(abar, issuer.sk),
            under_its_own_key,
            "whose Abar and Bbar had just passed under another key",
        ),
        (
            prover.clone().with_pair(holder.points.abar, forger.rng.scalar()),
            holder.clone(),
            "whose Abar had just passed with another Bbar",
        ),
    ];
    for (cheater, honest, how) in tries {
        let cheat = unsigned::cheat(cheater.prove(), rules::PROOF_PAIRING, how);
        forger.submit_proof(cheat, Some(&honest.prove()))?;
    }
    Ok(())
}

fn signatures(forger: &mut Forger, pk: &[u8], shape: &Shape) -> Result<()> {
    let by_no_key = Issuer { suite: forger.rng.suite, sk: Scalar::ZERO, pk: pk.into() };
    let held = by_no_key.sign(&shape.header, &shape.messages);
    let with_a = |a| Signature { a, e: forger.rng.scalar() }.to_octets();
    let tries = [
        (with_a(G1::identity()), rules::A_IDENTITY, "is the identity"),
        (with_a(*ORDER_11), rules::A_SUBGROUP, "has order 11"),
        (held.signature.clone(), rules::SIGNATURE_PAIRING, "is B/e"),
        (with_a(forger.rng.point()), rules::SIGNATURE_PAIRING, "is random"),
    ];
    tries.into_iter().try_for_each(|(signature, rule, how)| {
        let forged = Credential { signature, ..held.clone() };
        forger
            .submit_signature(Cheat::new(forged, rule, format!("a signature whose A {how}")), None)
    })
}
