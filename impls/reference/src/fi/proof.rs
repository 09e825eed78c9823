//! The three-move proof of knowledge of (x, y, A), from section 5.2.

use veilcheck_model::{Encoding, Error, Result};
use zeroize::Zeroizing;

use super::{MemberKey, PublicKey};
use crate::{
    algebra::{Exponent, Group},
    codec::{Reader, encode},
    curves::{Curve, Gt},
    fixed_base::FixedBase,
};

/// (T, R).
pub struct Commitment<C: Curve> {
    /// T = A·h^β.
    pub t: C::G1Affine,
    /// R = e(h,g2)^r_δ · e(h,W)^r_β / e(T,g2)^r_x.
    pub r: Gt<C>,
}

/// The witness (x, δ, β) with its nonces (r_x, r_δ, r_β).
pub struct Prover<C: Curve>(Zeroizing<[[C::ScalarField; 3]; 2]>);

/// (s_x, s_δ, s_β).
#[derive(Clone)]
pub struct Response<C: Curve> {
    /// r_x + c·x.
    pub s_x: C::ScalarField,
    /// r_δ + c·δ.
    pub s_delta: C::ScalarField,
    /// r_β + c·β.
    pub s_beta: C::ScalarField,
}

/// The prover's opening move, with the nonces (β, r_x, r_δ, r_β).
///
/// Since T = A·h^β, R = e(h,g2)^(r_δ − β·r_x) · e(h,W)^r_β · e(A,g2)^(−r_x). All three bases are
/// fixed, so a key that is used often signs without a pairing.
pub fn commit<C: Curve>(
    gpk: &PublicKey<C>,
    sk: &MemberKey<C>,
    [beta, r_x, r_delta, r_beta]: [C::ScalarField; 4],
) -> (Commitment<C>, Prover<C>) {
    let t = gpk.h_pow(beta) + sk.a.into();
    let r = match sk.pairing().and_then(|a_g2| Some((a_g2, gpk.pairings()?))) {
        Some((a_g2, [h_g2, h_w])) => {
            FixedBase::product(&[(h_g2, r_delta - beta * r_x), (h_w, r_beta), (a_g2, -r_x)])
        }
        None => gpk.pair(gpk.h_pow(r_delta) - t.times(r_x), gpk.h_pow(r_beta)),
    };
    let delta = beta * sk.x - sk.y;
    let prover = Prover(Zeroizing::new([[sk.x, delta, beta], [r_x, r_delta, r_beta]]));
    (Commitment { t: t.into(), r }, prover)
}

impl<C: Curve> Prover<C> {
    /// The prover's closing move.
    pub fn respond(self, c: C::ScalarField) -> Response<C> {
        let [[x, delta, beta], [r_x, r_delta, r_beta]] = *self.0;
        Response { s_x: r_x + c * x, s_delta: r_delta + c * delta, s_beta: r_beta + c * beta }
    }
}

/// The only commitment with this T for which (c, s) is accepted.
///
/// The printed R′ = e(h,g2)^s_δ · e(h,W)^s_β · e(T,g2)^(−s_x) · (e(T,W)/e(g1,g2))^(−c) has only
/// g2 and W on the right, so R′ = e(h^s_δ · T^(−s_x) · g1^c, g2) · e(h^s_β · T^(−c), W).
pub fn recompute<C: Curve>(
    gpk: &PublicKey<C>,
    t: C::G1Affine,
    c: C::ScalarField,
    s: &Response<C>,
) -> Commitment<C> {
    let [t_to_s_x, t_to_c] = C::G1::from(t).times_both([s.s_x, c]);
    let (g1, h) = (gpk.g1_powers(), &gpk.h_powers);
    let left = h.pow_public(s.s_delta) - t_to_s_x + g1.pow_public(c);
    Commitment { t, r: gpk.pair(left, h.pow_public(s.s_beta) - t_to_c) }
}

/// The simulator's commitment for (c, s), with T = h^t, which is uniform as a real T is.
///
/// Knowing t, the formula of [`recompute`] has only fixed bases, in G1 or in GT.
pub fn simulate<C: Curve>(
    gpk: &PublicKey<C>,
    t: C::ScalarField,
    c: C::ScalarField,
    s: &Response<C>,
) -> Commitment<C> {
    let (left, right) = (s.s_delta - t * s.s_x, s.s_beta - t * c);
    let r = match gpk.has_the_usual_g1().then(|| gpk.pairings()).flatten() {
        Some([h_g2, h_w]) => {
            FixedBase::product(&[(h_g2, left), (h_w, right), (&C::generators().gt, c)])
        }
        None => gpk.pair(gpk.h_pow(left) + gpk.g1_pow(c), gpk.h_pow(right)),
    };
    Commitment { t: gpk.h_pow(t).into(), r }
}

/// The extractor: each witness is the difference of its responses over that of the challenges.
pub fn extract<C: Curve>(
    gpk: &PublicKey<C>,
    t: C::G1Affine,
    [(c0, s0), (c1, s1)]: [(C::ScalarField, &Response<C>); 2],
) -> Result<MemberKey<C>> {
    let scale =
        (c0 - c1).inverted().ok_or_else(|| Error::refused("the two challenges are equal"))?;
    let x = (s0.s_x - s1.s_x) * scale;
    let delta = (s0.s_delta - s1.s_delta) * scale;
    let beta = (s0.s_beta - s1.s_beta) * scale;
    Ok(MemberKey::from_parts(x, beta * x - delta, (gpk.h_pow(-beta) + t.into()).into()))
}

impl<C: Curve> Encoding for Commitment<C> {
    fn encode(&self) -> Vec<u8> {
        encode(&(self.t, self.r))
    }

    fn decode(bytes: &[u8]) -> Result<Self> {
        Reader::whole(bytes, |reader| Ok(Self { t: reader.point("T")?, r: reader.member("R")? }))
    }
}

impl<C: Curve> Encoding for Prover<C> {
    fn encode(&self) -> Vec<u8> {
        encode(&*self.0)
    }

    fn decode(bytes: &[u8]) -> Result<Self> {
        Reader::whole(bytes, |reader| {
            let mut three = || Response::<C>::read(reader).map(|s| [s.s_x, s.s_delta, s.s_beta]);
            Ok(Self(Zeroizing::new([three()?, three()?])))
        })
    }
}

impl<C: Curve> Response<C> {
    pub(super) fn read(reader: &mut Reader) -> Result<Self> {
        Ok(Self {
            s_x: reader.value("s_x")?,
            s_delta: reader.value("s_δ")?,
            s_beta: reader.value("s_β")?,
        })
    }
}

impl<C: Curve> Encoding for Response<C> {
    fn encode(&self) -> Vec<u8> {
        encode(&(self.s_x, self.s_delta, self.s_beta))
    }

    fn decode(bytes: &[u8]) -> Result<Self> {
        Reader::whole(bytes, Self::read)
    }
}
