//! Powers of a fixed base, from tables that are built only once the base is used often.

use std::sync::{
    OnceLock,
    atomic::{AtomicUsize, Ordering},
};

use ark_ec::{PrimeGroup, scalar_mul::ScalarMul};
use ark_ff::{BigInteger, PrimeField};

/// (uses before the table is built, its window in bits). Each is built about when the time lost
/// without it equals its cost, so a key that signs once pays for no table.
const TIERS: [(usize, usize); 2] = [(4, 5), (256, 8)];

/// A base with its tables.
pub struct FixedBase<G: ScalarMul> {
    base: G,
    uses: AtomicUsize,
    tables: [OnceLock<Table<G>>; 2],
}

impl<G: ScalarMul> FixedBase<G> {
    pub(crate) fn new(base: G) -> Self {
        Self { base, uses: AtomicUsize::new(0), tables: Default::default() }
    }

    /// The base to the power `k`.
    pub fn pow(&self, k: G::ScalarField) -> G {
        let uses = self.uses.fetch_add(1, Ordering::Relaxed);
        match TIERS.iter().rposition(|&(after, _)| uses >= after) {
            Some(tier) => {
                self.tables[tier].get_or_init(|| Table::new(self.base, TIERS[tier].1)).pow(k)
            }
            None => self.base * k,
        }
    }
}

/// Row i holds base^(d·2^(i·window)) for d from 1 to 2^(window−1). Digits are signed, since an
/// inverse is almost free in all three groups.
struct Table<G: ScalarMul> {
    window: usize,
    entries: Vec<G::MulBase>,
}

impl<G: ScalarMul + PrimeGroup> Table<G> {
    fn new(mut base: G, window: usize) -> Self {
        // One bit more than the scalar has, for the last carry.
        let rows = (G::ScalarField::MODULUS_BIT_SIZE as usize + 1).div_ceil(window);
        let mut entries = Vec::with_capacity(rows << (window - 1));
        for _ in 0..rows {
            let mut multiple = base;
            entries.push(multiple);
            for _ in 1..1 << (window - 1) {
                multiple += base;
                entries.push(multiple);
            }
            base = multiple.double();
        }
        Self { window, entries: G::batch_convert_to_mul_base(&entries) }
    }

    fn pow(&self, k: G::ScalarField) -> G {
        let (k, half) = (k.into_bigint(), 1 << (self.window - 1));
        let (mut result, mut carry) = (G::zero(), 0);
        for (i, row) in self.entries.chunks(half).enumerate() {
            let bits = (0..self.window).map(|j| usize::from(k.get_bit(i * self.window + j)) << j);
            let digit = bits.sum::<usize>() + carry;
            carry = usize::from(digit > half);
            match digit % (2 * half) {
                0 => {}
                digit if digit <= half => result += row[digit - 1],
                digit => result -= row[2 * half - digit - 1],
            }
        }
        result
    }
}

#[cfg(test)]
mod tests {
    use ark_ff::Field;

    use super::*;

    fn agrees<G: ScalarMul>() {
        let big = G::ScalarField::from(3u8).pow([1000]);
        for (_, window) in TIERS {
            let table = Table::new(G::generator(), window);
            for k in [0, 1, 16, 17, 128, 129, 255, -1, -2].map(G::ScalarField::from) {
                assert_eq!(table.pow(k), G::generator() * k);
                assert_eq!(table.pow(k + big), G::generator() * (k + big));
            }
        }
    }

    #[test]
    fn tables_agree_with_plain_multiplication() {
        agrees::<ark_bn254::G1Projective>();
        agrees::<ark_bls12_381::G1Projective>();
        agrees::<ark_ec::pairing::PairingOutput<ark_bn254::Bn254>>();
    }
}
