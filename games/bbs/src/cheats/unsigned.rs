//! Proofs that are made from the public key alone.

use veilcheck_bbs::{
    curve::{Field, G1, Group, Scalar},
    octets::POINT,
    rules::{self, Rule},
};
use veilcheck_inputs::damage::overwritten;
use veilcheck_model::bbs::Presentation;

use super::{
    Cheat,
    odd_points::{ORDER_3, ORDER_11},
    spellings::of_the_identity,
};
use crate::{prover::Prover, sampler::Sampler};

/// `how` completes "a proof made without a signature, …".
pub(crate) fn cheat(shown: Presentation, rule: Rule, how: &str) -> Cheat<Presentation> {
    Cheat::new(shown, rule, format!("a proof made without a signature, {how}"))
}

/// For a prover that holds no signature. The likeliest come first.
pub(crate) fn proofs(prover: &Prover, rng: &Sampler) -> Vec<Cheat<Presentation>> {
    let trivial = prover.clone().with_pair(G1::identity(), Scalar::ONE);
    let mut all = vec![
        cheat(trivial.prove(), rules::POINT, "whose Abar and Bbar are the identity"),
        cheat(prover.prove(), rules::PROOF_PAIRING, "in which all holds but the pairing equation"),
        of_small_order(&trivial, *ORDER_11, 11),
        of_small_order(&trivial, *ORDER_3, 3),
    ];
    all.extend(half_trivial(prover, rng));
    all.extend(misspelt_identities(&trivial));
    let equal = prover.clone().with_pair(rng.point(), Scalar::ONE);
    all.push(cheat(equal.prove(), rules::PROOF_PAIRING, "whose Abar equals its Bbar"));
    all
}

/// Such points pair to 1. With Bbar = −Abar, e = 1 and no nonce for e, the response e^ is c, so
/// that Bbar·c + Abar·e^ is the identity however the verifier multiplies.
fn of_small_order(trivial: &Prover, point: G1, order: u8) -> Cheat<Presentation> {
    let mut prover =
        trivial.clone().spelling(0, &point.to_compressed()).spelling(1, &(-point).to_compressed());
    (prover.secrets.e, prover.nonces.e) = (Scalar::ONE, Scalar::ZERO);
    let how = format!("whose Abar and Bbar have order {order}");
    cheat(prover.prove(), rules::POINT_SUBGROUP, &how)
}

/// For a verifier that passes any pairing equation in which the identity occurs.
fn half_trivial(prover: &Prover, rng: &Sampler) -> [Cheat<Presentation>; 2] {
    let mut no_abar = prover.clone();
    no_abar.points.abar = G1::identity();
    no_abar.points.bbar = no_abar.points.d * no_abar.secrets.r1;
    let mut no_bbar = prover.clone();
    let e = rng.scalar();
    // Bbar = D·r1 − Abar·e is the identity for Abar = D and r1 = e.
    (no_bbar.points.abar, no_bbar.points.bbar) = (no_bbar.points.d, G1::identity());
    (no_bbar.secrets.e, no_bbar.secrets.r1) = (e, e);
    [(no_abar, "Abar"), (no_bbar, "Bbar")].map(|(prover, name)| {
        cheat(prover.prove(), rules::POINT, &format!("whose {name} alone is the identity"))
    })
}

/// For a verifier that looks for the identity's bytes. It may hash what it got, or what it read.
fn misspelt_identities(trivial: &Prover) -> Vec<Cheat<Presentation>> {
    let (mut all, as_read) = (Vec::new(), trivial.prove());
    for (bytes, form) in &of_the_identity(POINT)[1..] {
        let proof = overwritten(&as_read.proof, 0, &bytes.repeat(2));
        let as_sent = trivial.clone().spelling(0, bytes).spelling(1, bytes).prove();
        for (shown, hashed) in
            [(Presentation { proof, ..as_read.clone() }, "read"), (as_sent, "sent")]
        {
            let how = format!("whose Abar and Bbar are {form}, hashed as {hashed}");
            all.push(cheat(shown, rules::POINT, &how));
        }
    }
    all
}
