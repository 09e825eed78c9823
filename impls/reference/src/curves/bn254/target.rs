//! Powers in GT.
//!
//! Up to a factor from Fq6, an element is g + w. A product with that form takes two products in Fq6,
//! not three, and its inverse is −g + w. Dividing the result by its conjugate removes the factors and
//! squares it, so exponents are halved beforehand.

use ark_bn254::{Bn254, Config, Fq6, Fq12, Fq12Config, Fr};
use ark_ec::{PrimeGroup, bn::BnConfig, pairing::PairingOutput};
use ark_ff::{Field, Fp12Config, MontFp, Zero, batch_inversion};
use num_bigint::BigUint;

use super::{membership::is_in_gt, pairing::conjugate};
use crate::{
    algebra::{Group, Tier},
    windows::Rows,
};

/// 6z², which is p modulo r. Frobenius' map raises to this power, so a table covers half an exponent.
const FROBENIUS: u128 = 6 * (Config::X[0] as u128).pow(2);
const HALF: Fr =
    MontFp!("10944121435919637611123202872628637544274182200208017171849102093287904247809");

/// The g of each element.
fn shortened(elements: &[Fq12]) -> Vec<Fq6> {
    let mut inverses: Vec<_> = elements.iter().map(|element| element.c1).collect();
    batch_inversion(&mut inverses);
    elements.iter().zip(inverses).map(|(element, inverse)| element.c0 * inverse).collect()
}

/// Multiplies `product` by the base of `rows` to the power `exponent`.
fn multiply(product: &mut Fq12, rows: &Rows<Fq6>, exponent: &BigUint) {
    for (g, is_inverted) in rows.fetch(&exponent.to_bytes_le()) {
        let (g, Fq12 { c0, mut c1 }) = (if is_inverted { -g } else { g }, *product);
        product.c1 = c1 * g + c0;
        product.c0 = c0 * g + Fq12Config::mul_fp6_by_nonresidue_in_place(&mut c1);
    }
}

impl Group for PairingOutput<Bn254> {
    type Exponent = Fr;
    /// The identity has no g, and needs no table.
    type Table = Option<Rows<Fq6>>;
    const TIERS: [Tier; 2] = [Tier { after: 0, window: 5 }, Tier { after: 256, window: 8 }];

    fn standard_generator() -> Self {
        Self::generator()
    }

    fn is_member(self) -> bool {
        is_in_gt(self.0)
    }

    fn table(self, window: usize) -> Self::Table {
        let bits = FROBENIUS.ilog2() as usize + 1;
        (!self.is_zero())
            .then(|| Rows::new(self.0, window, bits, |a, b| a * b).converted(shortened))
    }

    fn look_up(terms: &[(&Self::Table, Fr)]) -> Self {
        let halved =
            terms.iter().filter_map(|&(rows, k)| Some((rows.as_ref()?, BigUint::from(HALF * k))));
        let terms: Vec<_> = halved.collect();
        let mut product = Fq12::ONE;
        terms.iter().for_each(|(rows, k)| multiply(&mut product, rows, &(k / FROBENIUS)));
        product.frobenius_map_in_place(1);
        terms.iter().for_each(|(rows, k)| multiply(&mut product, rows, &(k % FROBENIUS)));
        Self(product / conjugate(product))
    }
}
