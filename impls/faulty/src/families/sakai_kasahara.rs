//! Sakai and Kasahara's IBE: dk = g2^(1/(s + id)), C1 = g1^(k·(s + id)), and the mask comes from e(g1, g2)^k.

use ark_ec::PrimeGroup;
use veilcheck_model::{Reply, Result};
use veilcheck_reference::codec::encode;

use super::{
    algebra::{Algorithms, Call, G1, G2, hashed_to_scalar, inverse, masked, paired, scalar},
    flaw::{Flaw, Secret},
    schnorr::setup,
};

pub(super) const ALGORITHMS: Algorithms = [setup, extract, encrypt, decrypt];

fn extract(call: &Call) -> Result<Reply> {
    let ([s], id) = (call.fields("msk")?, hashed_to_scalar(call.request.get("identity"))?);
    let t = inverse(scalar(&s)? + id)?;
    // Beside its point, a key has a number that names it.
    let name = if call.flaw == Flaw::ExponentInKey { t } else { id };
    Ok(vec![call.wrap(&[encode(&(G2::generator() * t)), encode(&name)])])
}

fn encrypt(call: &Call) -> Result<Reply> {
    let ([public], [k]) = (call.fields("params")?, call.random()?);
    let k = call.shortened(k, Secret::EncryptionRandomness);
    let base =
        G1::generator() * hashed_to_scalar(call.request.get("identity"))? + call.g1(&public)?;
    let body =
        masked(&paired([G1::generator() * k], [G2::generator()]), call.request.get("message"));
    Ok(vec![call.wrap(&[encode(&(base * k)), body])])
}

fn decrypt(call: &Call) -> Result<Reply> {
    let ([dk, _], [c1, body]) = (call.fields("dk")?, call.fields("ciphertext")?);
    Ok(vec![masked(&paired([call.g1(&c1)?], [call.g2(&dk)?]), &body)])
}
