//! blst's types under names of ours, so that they can take the suite's encoding.

use std::ops::{Add, Mul, Neg, Sub};

use blstrs::{G1Projective, G2Projective, Gt, Scalar};
use ff::Field;
use group::Group;
use zeroize::DefaultIsZeroes;

use crate::algebra::Exponent;

macro_rules! additive {
    ($(#[$doc:meta])* $name:ident($inner:ty), zero: $zero:expr) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub struct $name(pub(super) $inner);

        impl Default for $name {
            fn default() -> Self {
                Self($zero)
            }
        }

        impl DefaultIsZeroes for $name {}

        impl Add for $name {
            type Output = Self;

            fn add(self, other: Self) -> Self {
                Self(self.0 + other.0)
            }
        }

        impl Sub for $name {
            type Output = Self;

            fn sub(self, other: Self) -> Self {
                Self(self.0 - other.0)
            }
        }

        impl Neg for $name {
            type Output = Self;

            fn neg(self) -> Self {
                Self(-self.0)
            }
        }
    };
}

additive! {
    /// A scalar.
    Fr(Scalar), zero: Scalar::ZERO
}
additive! {
    /// A point of G1.
    G1(G1Projective), zero: G1Projective::identity()
}
additive! {
    /// A point of G2.
    G2(G2Projective), zero: G2Projective::identity()
}
additive! {
    /// An element of GT.
    Target(Gt), zero: Gt::identity()
}

impl Mul for Fr {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self(self.0 * other.0)
    }
}

impl From<u64> for Fr {
    fn from(number: u64) -> Self {
        Self(number.into())
    }
}

impl Exponent for Fr {
    fn reduced(bytes: &[u8]) -> Self {
        Self(Scalar::from_be_bytes_mod_order(bytes))
    }

    fn inverted(self) -> Option<Self> {
        self.0.invert().into_option().map(Self)
    }

    fn vanishes(self) -> bool {
        self.0.is_zero().into()
    }
}
