//! Encodings that every decoder must refuse.

use ark_ec::{
    AffineRepr,
    short_weierstrass::{Affine, Projective, SWCurveConfig},
};
use ark_ff::{Field, PrimeField};
use num_bigint::BigUint;
use veilcheck_reference::{
    codec::encode,
    curves::{Bls12_381, Bn254, Curve},
};

/// What is wrong, and the bytes.
pub(super) type Bad = (&'static str, Vec<u8>);

/// A curve whose point encodings can be taken apart.
pub(super) trait Encoded:
    Curve<
        G1 = Projective<Self::P1>,
        G1Affine = Affine<Self::P1>,
        G2 = Projective<Self::P2>,
        G2Affine = Affine<Self::P2>,
    >
{
    type P1: SWCurveConfig<ScalarField = Self::ScalarField>;
    type P2: SWCurveConfig<ScalarField = Self::ScalarField>;
    const BIG_ENDIAN: bool;

    /// The encoding of `point` with p added to x, if the sum leaves the flags alone.
    fn unreduced(point: &[u8]) -> Option<Vec<u8>> {
        let read = if Self::BIG_ENDIAN { BigUint::from_bytes_be } else { BigUint::from_bytes_le };
        let sum = read(point) + Self::BaseField::MODULUS.into();
        let bits = Self::BaseField::MODULUS_BIT_SIZE;
        (&sum >> bits == read(point) >> bits)
            .then(|| if Self::BIG_ENDIAN { sum.to_bytes_be() } else { sum.to_bytes_le() })
    }
}

impl Encoded for Bn254 {
    type P1 = ark_bn254::g1::Config;
    type P2 = ark_bn254::g2::Config;
    const BIG_ENDIAN: bool = false;
}

impl Encoded for Bls12_381 {
    type P1 = ark_bls12_381::g1::Config;
    type P2 = ark_bls12_381::g2::Config;
    const BIG_ENDIAN: bool = true;
}

fn candidates<P: SWCurveConfig>() -> impl Iterator<Item = (P::BaseField, Option<Affine<P>>)> {
    (1..100_u64).map(P::BaseField::from).map(|x| (x, Affine::get_point_from_x_unchecked(x, false)))
}

/// A point on the curve whose order is not r, if the curve has a cofactor.
pub(super) fn outside_subgroup<P: SWCurveConfig>() -> Option<Affine<P>> {
    candidates::<P>()
        .filter_map(|(_, point)| point)
        .find(|point| !point.is_in_correct_subgroup_assuming_on_curve())
}

pub(super) fn bad_points<P: SWCurveConfig>() -> Vec<Bad> {
    let off_curve = candidates::<P>()
        .find(|(_, point)| point.is_none())
        .map(|(x, _)| Affine::<P>::new_unchecked(x, P::BaseField::ONE));
    let points = [
        ("the identity", Some(Affine::zero())),
        ("off the curve", off_curve),
        ("outside the subgroup", outside_subgroup()),
    ];
    points.into_iter().filter_map(|(how, point)| Some((how, encode(&point?)))).collect()
}

/// The scalar at the start of `bytes`, with r added.
pub(super) fn unreduced_scalar<F: PrimeField>(bytes: &[u8]) -> [Bad; 1] {
    [("not reduced", (BigUint::from_bytes_le(&bytes[..32]) + F::MODULUS.into()).to_bytes_le())]
}
