//! The paper's signature (T, c, s_x, s_δ, s_β) and member key (x, y, A), in a scheme's own bytes.

use ark_ec::short_weierstrass::{Affine, Projective};
use veilcheck_layout::{Family, G1, GsFields, Scalar, Values};

/// A proof's four nonces in the exponent of h, on the assumption that one key made it.
pub(crate) struct Opening<C: Family>(pub(crate) [Projective<C::P1>; 4]);

impl<C: Family> Opening<C> {
    pub(crate) const NAMES: [&'static str; 4] = ["β", "r_β", "r_δ", "r_x"];

    /// h^β = T/A, h^r_β = h^s_β/(h^β)^c, h^r_δ = h^(s_δ + c·y)/(h^β)^(c·x), and h^(s_x − c·x).
    pub(crate) fn new(
        h: Affine<C::P1>,
        key: &Values<C>,
        t: Affine<C::P1>,
        [c, s_x, s_delta, s_beta]: [C::ScalarField; 4],
    ) -> Option<Self> {
        let (&[x, y], h) = (key.scalars.first_chunk()?, Projective::from(h));
        let blinding = t - *key.points.first()?;
        Some(Self([
            blinding,
            h * s_beta - blinding * c,
            h * (s_delta + c * y) - blinding * (c * x),
            h * (s_x - c * x),
        ]))
    }
}

/// `token` with other values in the fields that `fields` knows.
pub(crate) fn rewritten<C: Family>(
    fields: &GsFields,
    token: &[u8],
    t: G1<C>,
    scalars: &[Scalar<C>],
) -> Option<Vec<u8>> {
    let mut token = token.to_vec();
    fields.signature.g1().next()?.write(&mut token, t)?;
    fields
        .signature
        .scalars
        .iter()
        .zip(scalars)
        .try_for_each(|(slot, value)| slot.write(&mut token, *value))?;
    Some(token)
}

/// The member key with these parts, in the scheme's format.
pub(crate) fn member_key<C: Family>(
    fields: &GsFields,
    x: Scalar<C>,
    y: Scalar<C>,
    a: Option<G1<C>>,
) -> Option<Vec<u8>> {
    let mut sk = fields.members[0].1.clone();
    fields
        .member
        .scalars
        .first_chunk::<2>()?
        .iter()
        .zip([x, y])
        .try_for_each(|(slot, value)| slot.write(&mut sk, value))?;
    a.map_or(Some(()), |a| fields.member.g1().next()?.write(&mut sk, a))?;
    Some(sk)
}
