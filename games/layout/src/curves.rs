//! The curves whose fields can be read.

use ark_ec::{
    pairing::Pairing,
    short_weierstrass::{Affine, Projective, SWCurveConfig},
};
use ark_ff::PrimeField;
use num_bigint::BigUint;

pub use ark_bls12_381::Bls12_381;
pub use ark_bn254::Bn254;

/// A number modulo the group order.
pub type Scalar<C> = <C as Pairing>::ScalarField;
/// A point of G1.
pub type G1<C> = Affine<<C as Family>::P1>;

/// A curve whose fields can be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Curve {
    /// BN254.
    Bn254,
    /// BLS12-381.
    Bls12_381,
}

impl Curve {
    /// A hash label as the curve's published suites write it.
    pub fn label(self, name: &str) -> Vec<u8> {
        format!("VEILCHECK-V1-{}-{name}", if self == Self::Bn254 { "BN254" } else { "BLS12-381" })
            .into_bytes()
    }
}

/// The arithmetic of a [`Curve`].
pub trait Family:
    Pairing<
        G1 = Projective<Self::P1>,
        G1Affine = Affine<Self::P1>,
        G2 = Projective<Self::P2>,
        G2Affine = Affine<Self::P2>,
    >
{
    /// G1.
    type P1: SWCurveConfig<ScalarField = Self::ScalarField>;
    /// G2.
    type P2: SWCurveConfig<ScalarField = Self::ScalarField>;
}

impl Family for Bn254 {
    type P1 = ark_bn254::g1::Config;
    type P2 = ark_bn254::g2::Config;
}

impl Family for Bls12_381 {
    type P1 = ark_bls12_381::g1::Config;
    type P2 = ark_bls12_381::g2::Config;
}

/// Evaluates an expression with `$C` as the [`Family`] of a [`Curve`].
#[macro_export]
macro_rules! on_curve {
    ($curve:expr, $C:ident => $body:expr) => {
        match $curve {
            $crate::Curve::Bn254 => {
                type $C = $crate::Bn254;
                $body
            }
            $crate::Curve::Bls12_381 => {
                type $C = $crate::Bls12_381;
                $body
            }
        }
    };
}

/// Evaluates an expression with `$P` as the group, G1 or G2, of a [`PointSlot`](crate::PointSlot).
#[macro_export]
macro_rules! on_group {
    ($curve:expr, $slot:expr, $P:ident => $body:expr) => {
        $crate::on_curve!($curve, C => if $slot.is_in_g1() {
            type $P = <C as $crate::Family>::P1;
            $body
        } else {
            type $P = <C as $crate::Family>::P2;
            $body
        })
    };
}

/// Moduli that implementations commonly reduce by, with their names.
pub fn moduli() -> Vec<(&'static str, BigUint)> {
    let hex = |digits: &str| BigUint::parse_bytes(digits.as_bytes(), 16).expect("hex digits");
    vec![
        ("BN254's group order", ark_bn254::Fr::MODULUS.into()),
        ("BN254's field size", ark_bn254::Fq::MODULUS.into()),
        ("BLS12-381's group order", ark_bls12_381::Fr::MODULUS.into()),
        ("BLS12-381's field size", ark_bls12_381::Fq::MODULUS.into()),
        (
            "Ed25519's group order",
            hex("1000000000000000000000000000000014def9dea2f79cd65812631a5cf5d3ed"),
        ),
        (
            "secp256k1's group order",
            hex("fffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141"),
        ),
        (
            "P-256's group order",
            hex("ffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551"),
        ),
    ]
}
