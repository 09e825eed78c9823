//! What a weak nonce looks like.

use ark_ff::{BigInt, BigInteger, PrimeField};
use foldhash::HashSet;

/// A nonce's 256 bits, then whether it lies below each sixteenth of the group order.
pub(super) const TRAITS: usize = 256 + 16;

#[derive(Clone, Copy)]
pub(super) struct Nonce<F> {
    pub(super) value: F,
    pub(super) words: [u64; 4],
}

pub(super) fn words<F: PrimeField>(value: F) -> [u64; 4] {
    std::array::from_fn(|index| value.into_bigint().as_ref()[index])
}

impl<F: PrimeField> Nonce<F> {
    pub(super) fn new(value: F) -> Self {
        let number = value.into_bigint();
        Self { value, words: std::array::from_fn(|index| number.as_ref()[index]) }
    }

    /// Whether it has the trait `index`, below [`TRAITS`].
    pub(super) fn has(&self, index: usize) -> bool {
        match index.checked_sub(256) {
            None => self.words[index / 64] >> (index % 64) & 1 == 1,
            Some(sixteenths) => self.words[3] < F::MODULUS.as_ref()[3] / 16 * sixteenths as u64,
        }
    }

    /// Whether its words, before they were reduced, follow w′ = a·w + b for any a and b. The
    /// differences of such words are a geometric sequence.
    fn is_congruential(&self) -> bool {
        let defect = |[a, b, c, d]: [u64; 4]| {
            c.wrapping_sub(b)
                .wrapping_pow(2)
                .wrapping_sub(b.wrapping_sub(a).wrapping_mul(d.wrapping_sub(c)))
        };
        let unreduced = std::iter::successors(Some(BigInt(self.words)), |&(mut number)| {
            (!number
                .add_with_carry(&BigInt(std::array::from_fn(|index| F::MODULUS.as_ref()[index]))))
            .then_some(number)
        });
        unreduced.map(|number| number.0).any(|words @ [a, b, c, _]| {
            defect(words).trailing_zeros() >= 56
                || [[a, a >> 32, b, b >> 32], [b, b >> 32, c, c >> 32]]
                    .iter()
                    .all(|halves| defect(*halves).trailing_zeros() >= 30)
        })
    }

    /// What no uniform number shows more than once in ten million times.
    pub(super) fn flaw(
        &self,
        history: [&[F; 3]; 2],
        seen: &HashSet<u64>,
        public: &HashSet<u64>,
    ) -> Option<&'static str> {
        let follows = |&&[last, before, earlier]: &&[F; 3]| {
            last != before && (self.value - last) * (before - earlier) == (last - before).square()
        };
        let near = |[last, ..]: &&[F; 3]| {
            [0, F::MODULUS.as_ref()[3]].contains(&words(self.value - last)[3])
        };
        if is_patterned(self.words) || self.words[3] == F::MODULUS.as_ref()[3] {
            Some("is short or patterned")
        } else if self.is_congruential() {
            Some("is a run of a linear congruential generator")
        } else if self.words.iter().any(|word| seen.contains(word)) {
            Some("repeats an earlier one, whole or in part")
        } else if self.words.iter().any(|word| public.contains(word)) {
            Some("is copied from this proof, the last one or a key")
        } else if history.iter().any(follows) || history.iter().any(near) {
            Some("continues the sequence of earlier ones")
        } else {
            None
        }
    }
}

/// Half a word of zeros or of ones, or at most 20 different bytes.
fn is_patterned(words: [u64; 4]) -> bool {
    let mut present = [0_u64; 4];
    words
        .iter()
        .flat_map(|word| word.to_le_bytes())
        .for_each(|byte| present[usize::from(byte >> 6)] |= 1 << (byte & 63));
    let is_flat = |half: u32| half == 0 || half == u32::MAX;
    present.iter().map(|bits| bits.count_ones()).sum::<u32>() <= 20
        || words.iter().any(|&word| is_flat(word as u32) || is_flat((word >> 32) as u32))
}
