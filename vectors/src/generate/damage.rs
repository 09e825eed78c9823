//! Encodings that every decoder must refuse.

use ark_ec::{
    AffineRepr, CurveConfig,
    short_weierstrass::{Affine, SWCurveConfig},
};
use ark_ff::{Field, PrimeField};
use num_bigint::BigUint;
use veilcheck_reference::{
    codec::encode,
    curves::{Bls12_381, Bn254, Curve},
};

/// What is wrong, and the bytes.
pub(super) type Bad = (&'static str, Vec<u8>);

type Coordinate<C> = <<C as Encoded>::P1 as CurveConfig>::BaseField;

/// A curve whose point encodings can be taken apart.
pub(super) trait Encoded: Curve {
    /// G1 in arkworks, which can hold any point.
    type P1: SWCurveConfig<BaseField: PrimeField>;
    type P2: SWCurveConfig;
    const BIG_ENDIAN: bool;

    /// The encoding of `point` with p added to x, if the sum leaves the flags alone.
    fn unreduced(point: &[u8]) -> Option<Vec<u8>> {
        let read = if Self::BIG_ENDIAN { BigUint::from_bytes_be } else { BigUint::from_bytes_le };
        let sum = read(point) + Coordinate::<Self>::MODULUS.into();
        let bits = Coordinate::<Self>::MODULUS_BIT_SIZE;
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
pub(super) fn unreduced_scalar<C: Encoded>(bytes: &[u8]) -> [Bad; 1] {
    let order: BigUint = <C::P1 as CurveConfig>::ScalarField::MODULUS.into();
    [("not reduced", (BigUint::from_bytes_le(&bytes[..32]) + order).to_bytes_le())]
}
