//! Powers in the three groups.

use blstrs::{Fp12, G1Affine, G2Affine, Gt};

use super::{
    lookup::{Tabled, look_up, look_up_public, table},
    values::{Fr, G1, G2, Target},
};
use crate::{
    algebra::{Group, Tier},
    windows::Rows,
};

macro_rules! points {
    ($name:ident, $affine:ty) => {
        impl Tabled for $name {
            type Entry = $affine;

            fn entry(self) -> $affine {
                self.0.into()
            }

            fn inverse(entry: $affine) -> $affine {
                -entry
            }

            fn plus(self, entry: $affine) -> Self {
                Self(self.0 + entry)
            }
        }

        impl Group for $name {
            type Exponent = Fr;
            type Table = Rows<$affine>;
            const TIERS: [Tier; 2] =
                [Tier { after: 24, window: 4 }, Tier { after: 256, window: 6 }];

            fn standard_generator() -> Self {
                Self(group::Group::generator())
            }

            fn times(self, k: Fr) -> Self {
                Self(self.0 * k.0)
            }

            fn table(self, window: usize) -> Self::Table {
                table(self, window)
            }

            fn look_up(terms: &[(&Self::Table, Fr)]) -> Self {
                look_up(terms)
            }

            fn look_up_public(table: &Self::Table, k: Fr) -> Self {
                look_up_public(table, k)
            }
        }
    };
}

points!(G1, G1Affine);
points!(G2, G2Affine);

impl Tabled for Target {
    type Entry = Fp12;

    fn entry(self) -> Fp12 {
        self.0.into()
    }

    fn inverse(mut entry: Fp12) -> Fp12 {
        entry.conjugate();
        entry
    }

    fn plus(self, entry: Fp12) -> Self {
        Self(self.0 + Gt::from(entry))
    }
}

impl Group for Target {
    type Exponent = Fr;
    type Table = Rows<Fp12>;
    const TIERS: [Tier; 2] = [Tier { after: 0, window: 4 }, Tier { after: 64, window: 5 }];

    fn standard_generator() -> Self {
        Self(group::Group::generator())
    }

    fn table(self, window: usize) -> Self::Table {
        table(self, window)
    }

    fn look_up(terms: &[(&Self::Table, Fr)]) -> Self {
        look_up(terms)
    }
}
