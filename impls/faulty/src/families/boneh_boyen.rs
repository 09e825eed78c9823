//! Boneh and Boyen's BB1. The parameters are g1^α, g1^δ, g2^β and g2^α, and the mask comes from
//! e(g1, g2)^(α·β·k).

use ark_ec::PrimeGroup;
use ark_ff::PrimeField;
use veilcheck_model::{Reply, Result};
use veilcheck_reference::{codec::encode, hash::shake};

use super::{
    algebra::{Algorithms, Call, Fr, G1, G2, hashed_to_scalar, masked, paired, scalar},
    flaw::{Flaw, Secret},
};

pub(super) const ALGORITHMS: Algorithms = [setup, extract, encrypt, decrypt];

fn identity(call: &Call) -> Fr {
    let whole = Fr::from_be_bytes_mod_order(&shake([call.request.get("identity")], 48));
    call.shortened(whole, Secret::IdentityHash)
}

fn setup(call: &Call) -> Result<Reply> {
    let [alpha, delta, beta] = call.random()?;
    let alpha = call.shortened(alpha, Secret::MasterKey);
    let last = if call.flaw == Flaw::MasterPointPublished { alpha * beta } else { alpha };
    let in_g1 = [alpha, delta].map(|secret| encode(&(G1::generator() * secret)));
    let in_g2 = [beta, last].map(|secret| encode(&(G2::generator() * secret)));
    let msk = [alpha, delta, beta].map(|secret| encode(&secret));
    Ok(vec![call.wrap(&[in_g1, in_g2].concat()), call.wrap(&msk)])
}

/// dk = (g2^(α·β + r·(α·id + δ)), g2^r).
fn extract(call: &Call) -> Result<Reply> {
    let ([alpha, delta, beta], [r]) = (call.fields("msk")?, call.random()?);
    let (alpha, id) = (scalar(&alpha)?, identity(call));
    let r = if call.flaw == Flaw::SharedRandomness { hashed_to_scalar(&beta)? } else { r };
    let exponents = [alpha * scalar(&beta)? + r * (alpha * id + scalar(&delta)?), r];
    Ok(vec![call.wrap(&exponents.map(|exponent| encode(&(G2::generator() * exponent))))])
}

/// B = g1^k, and C = g1^(k·(α·id + δ)).
fn encrypt(call: &Call) -> Result<Reply> {
    let ([alpha, delta, beta, _], [k]) = (call.fields("params")?, call.random()?);
    let (alpha, id) = (call.g1(&alpha)?, identity(call));
    let k = call.shortened(k, Secret::EncryptionRandomness);
    let (b, c) = (G1::generator() * k, (alpha * id + call.g1(&delta)?) * k);
    let body = masked(&paired([alpha * k], [call.g2(&beta)?]), call.request.get("message"));
    Ok(vec![call.wrap(&[encode(&b), encode(&c), body])])
}

fn decrypt(call: &Call) -> Result<Reply> {
    let ([d0, d1], [b, c, body]) = (call.fields("dk")?, call.fields("ciphertext")?);
    let shared = paired([call.g1(&b)?, -call.g1(&c)?], [call.g2(&d0)?, call.g2(&d1)?]);
    Ok(vec![masked(&shared, &body)])
}
