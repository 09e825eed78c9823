//! Direct anonymous attestation with no basename. A credential on f is (A, B, C, D) with B = A^y,
//! D = B^f and C = (A·D)^x. A signature is that to a random power, with a proof of f.

use ark_ec::PrimeGroup;
use veilcheck_model::{Reply, Result};
use veilcheck_reference::codec::encode;

use super::{
    algebra::{Algorithms, Call, G1, G2, paired, scalar, verdict},
    flaw::Flaw,
    pointcheval_sanders::setup,
};

pub(super) const ALGORITHMS: Algorithms = [setup, join, sign, verify];

fn join(call: &Call) -> Result<Reply> {
    let ([x, y], [f, u]) = (call.fields("ik")?, call.random()?);
    let a = G1::generator() * u;
    let b = a * scalar(&y)?;
    let credential = [a, b, (a + b * f) * scalar(&x)?, b * f].map(|point| encode(&point));
    Ok(vec![call.wrap(&[&[encode(&f)], &credential[..]].concat())])
}

/// R = B^k, and s = k + c·f.
fn sign(call: &Call) -> Result<Reply> {
    let ([f, credential @ ..], [t, k]) = (call.fields::<5>("sk")?, call.random()?);
    let shown =
        credential.iter().map(|point| Ok(call.g1(point)? * t)).collect::<Result<Vec<_>>>()?;
    let fields: Vec<_> = shown.iter().map(encode).collect();
    let c = call.challenge(&[fields.concat(), encode(&(shown[1] * k))])?;
    Ok(vec![call.wrap(&[fields, vec![encode(&c), encode(&(k + c * scalar(&f)?))]].concat())])
}

fn verify(call: &Call) -> Result<Reply> {
    let ([x, y, _, _], [shown @ .., challenge, s]) =
        (call.fields("gpk")?, call.fields::<6>("signature")?);
    let (a, b, c, d) =
        (call.g1(&shown[0])?, call.g1(&shown[1])?, call.g1(&shown[2])?, call.g1(&shown[3])?);
    let (challenge, g2) = (scalar(&challenge)?, G2::generator());
    let r = b * scalar(&s)? - d * challenge;
    let has_the_proof = challenge == call.challenge(&[shown.concat(), encode(&r)])?;
    let (x, y) = (call.g2(&x)?, call.g2(&y)?);
    let is_c_right = || paired([a + d], [x]) == paired([c], [g2]);
    let is_a_credential = match call.flaw {
        Flaw::EquationMissing => is_c_right(),
        Flaw::Unweighted => paired([a, a + d], [y, x]) == paired([b + c], [g2]),
        _ => paired([a], [y]) == paired([b], [g2]) && is_c_right(),
    };
    verdict(has_the_proof && is_a_credential)
}
