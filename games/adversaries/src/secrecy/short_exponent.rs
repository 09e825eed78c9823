//! The k of a ciphertext's U = g^k, when it is short.

use ark_ec::{
    AffineRepr, CurveGroup,
    short_weierstrass::{Affine, SWCurveConfig},
};
use veilcheck_layout::{Logarithms, PointSlot, bits_to_search, shifts};

/// The site of a k that others can find.
pub const EXPONENT: &str = "encryption randomness";

/// Finds the k of a ciphertext in the way that worked on a sample.
pub struct ShortExponents<P: SWCurveConfig> {
    slot: PointSlot,
    table: Logarithms<P>,
    shift: P::ScalarField,
    /// How far it searches.
    pub bits: u32,
}

impl<P: SWCurveConfig> ShortExponents<P> {
    /// The search that finds the k of `sample`, if that has at most `most` bits.
    pub fn calibrate(slot: PointSlot, sample: &[u8], most: u32) -> Option<Self> {
        let (u, table) = (slot.read::<P>(sample)?, Logarithms::new(Affine::generator(), most));
        let mut searches = shifts::<P::ScalarField>().into_iter().zip([most, 32, 32, 32]);
        let (shift, bits, k) = searches.find_map(|(shift, bits)| {
            Some((shift, bits, table.find_unsigned((u * shift).into_affine(), bits)?))
        })?;

        Some(Self { slot, table, shift, bits: bits.min(bits_to_search(k)) })
    }

    /// ±k.
    pub fn find(&self, ciphertext: &[u8]) -> Option<P::ScalarField> {
        let k = self.table.find_unsigned(
            (self.slot.read::<P>(ciphertext)? * self.shift).into_affine(),
            self.bits,
        )?;
        Some(P::ScalarField::from(k) / self.shift)
    }
}
