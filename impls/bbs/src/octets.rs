//! Points and scalars from untrusted bytes.

use veilcheck_model::Result;

use crate::{
    curve::{Field, G1, G1Affine, G2, G2Affine, Group, Scalar},
    rules::{self, Rule},
};

/// The length of a point of G1.
pub const POINT: usize = 48;
/// The length of a public key.
pub const KEY: usize = 96;
/// The length of a scalar.
pub const SCALAR: usize = 32;

/// A point of the curve E1. blst takes the two with x = 0, which have order 3, for none.
pub fn curve_point(bytes: &[u8]) -> Option<G1> {
    G1Affine::from_compressed_unchecked(bytes.try_into().ok()?).into_option().map(Into::into)
}

/// A point of the curve E2.
pub fn twist_point(bytes: &[u8]) -> Option<G2Affine> {
    G2Affine::from_compressed_unchecked(bytes.try_into().ok()?).into_option()
}

/// Whether a point of E1 lies in G1.
pub fn is_in_g1(point: G1) -> bool {
    G1Affine::from(point).is_torsion_free().into()
}

/// A point of G1 other than the identity, or the refusal under one of three rules.
pub fn point(bytes: &[u8], [encoding, identity, subgroup]: [Rule; 3]) -> Result<G1> {
    let has_order_three = matches!(bytes, [0x80 | 0xa0, rest @ ..] if rest == [0; POINT - 1]);
    subgroup.check(!has_order_three)?;
    let point = curve_point(bytes).ok_or_else(|| encoding.refusal())?;
    identity.check(!bool::from(point.is_identity()))?;
    subgroup.check(is_in_g1(point))?;
    Ok(point)
}

/// A scalar from 1 to r − 1.
pub fn scalar(bytes: &[u8]) -> Option<Scalar> {
    Scalar::from_bytes_be(bytes.try_into().ok()?).into_option().filter(|k| *k != Scalar::ZERO)
}

/// `octets_to_pubkey`.
pub fn public_key(bytes: &[u8]) -> Result<G2Affine> {
    let w = twist_point(bytes).ok_or_else(|| rules::KEY_ENCODING.refusal())?;
    rules::KEY_SUBGROUP.check(w.is_torsion_free().into())?;
    rules::KEY_IDENTITY.check(G2::from(w) != G2::identity())?;
    Ok(w)
}

/// The scalars, one after the other.
pub fn of_scalars(scalars: &[Scalar]) -> Vec<u8> {
    scalars.iter().flat_map(Scalar::to_bytes_be).collect()
}

/// The points, one after the other.
pub fn of_points(points: &[G1]) -> Vec<u8> {
    points.iter().flat_map(G1::to_compressed).collect()
}
