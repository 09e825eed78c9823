//! Schnorr's signature in G1, under one key that all members share.

use ark_ec::PrimeGroup;
use veilcheck_model::{Reply, Result};
use veilcheck_reference::codec::encode;

use super::{
    algebra::{Algorithms, Call, G1, scalar, verdict},
    flaw::Secret,
};

pub(super) const ALGORITHMS: Algorithms = [setup, join, sign, verify];

pub(super) fn setup(call: &Call) -> Result<Reply> {
    let [x] = call.random()?;
    Ok(vec![call.wrap(&[encode(&(G1::generator() * x))]), call.wrap(&[encode(&x)])])
}

fn join(call: &Call) -> Result<Reply> {
    Ok(vec![call.wrap(&call.fields::<1>("ik")?)])
}

/// s = k − c·x.
fn sign(call: &Call) -> Result<Reply> {
    let ([x], [k]) = (call.fields("sk")?, call.random()?);
    let k = call.shortened(k, Secret::Nonce);
    let c = call.challenge(&[encode(&(G1::generator() * k))])?;
    Ok(vec![call.wrap(&[encode(&c), encode(&(k - c * scalar(&x)?))])])
}

fn verify(call: &Call) -> Result<Reply> {
    let ([y], [c, s]) = (call.fields("gpk")?, call.fields("signature")?);
    let r = G1::generator() * scalar(&s)? + call.g1(&y)? * scalar(&c)?;
    verdict(scalar(&c)? == call.challenge(&[encode(&r)])?)
}
