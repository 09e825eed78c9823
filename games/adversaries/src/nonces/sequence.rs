//! Nonces that follow from those before them.

use num_bigint::BigUint;
use sha2::{Digest, Sha256, Sha512};
use veilcheck_layout::Scalar;

use super::words::Nonce;

/// The end of a sequence of nonces, kept so that testing a next one takes one product.
#[derive(Default)]
pub struct Sequence {
    last: Option<Scalar>,
    /// Its last two steps, the newer first.
    steps: [Option<Scalar>; 2],
    /// The square of the newer step.
    square: Option<Scalar>,
}

impl Sequence {
    /// Appends a nonce.
    pub fn add(&mut self, nonce: &Scalar) {
        self.steps.swap(0, 1);
        self.steps[0] = self.last.replace(nonce.clone()).map(|last| nonce - last);
        self.square = self.steps[0].as_ref().map(|step| step * step);
    }

    /// Whether `nonce` is near the last one, or is a·k + b of the last one k, as that was of its own.
    pub fn goes_on_with(&self, nonce: &Nonce) -> bool {
        let Some(step) = self.last.as_ref().map(|last| &nonce.value - last) else { return false };
        self.is_linear_with(&step) || nonce.is_near_zero(&step)
    }

    /// Under k → a·k + b each step is a times the one before, so the middle one of three steps,
    /// squared, is the product of the other two. After two steps of zero that holds of any step, so
    /// it shows nothing.
    fn is_linear_with(&self, step: &Scalar) -> bool {
        let (Some(older), Some(square)) = (&self.steps[1], &self.square) else { return false };
        !square.is_zero() && step * older == *square
    }
}

/// How a nonce follows from those before it.
pub enum Rule {
    /// It is the square or the inverse of the one before, or one is 2 to 16 times the other.
    MultipleOrPower,
    /// It is a hash of the one before.
    Hash,
    /// It is a·k + b of the one before, as the last two were, or the sum of those two.
    Linear,
}

impl Rule {
    /// The rule for the last of `series`. Beside SHA-2, it tries a scheme's `own_hashes` of the bytes.
    pub fn of(series: &[Scalar], own_hashes: impl Fn(&[u8]) -> Vec<Scalar>) -> Option<Self> {
        let [.., before, last] = series else { return None };
        if is_a_multiple_or_power(before, last) {
            return Some(Self::MultipleOrPower);
        }
        let bytes = before.to_bytes();
        let is_last = |digest: &[u8]| last.with_value(BigUint::from_bytes_be(digest)) == *last;
        let is_sha2 = is_last(&Sha256::digest(&bytes)) || is_last(&Sha512::digest(&bytes));
        if is_sha2 || own_hashes(&bytes).contains(last) {
            return Some(Self::Hash);
        }
        is_linear(series.last_chunk()?).then_some(Self::Linear)
    }
}

fn is_a_multiple_or_power(k: &Scalar, next: &Scalar) -> bool {
    let mut factors = (2..=16_u8).map(|factor| k.with_value(factor));
    let is_a_multiple = factors.any(|factor| k * &factor == *next || next * factor == *k);
    is_a_multiple || k * k == *next || k * next == k.with_value(1_u8)
}

fn is_linear([k0, k1, k2, k3]: &[Scalar; 4]) -> bool {
    let mut sequence = Sequence::default();
    [k0, k1, k2].into_iter().for_each(|k| sequence.add(k));
    k3 != k2 && (sequence.is_linear_with(&(k3 - k2)) || k1 + k2 == *k3)
}

#[cfg(test)]
mod tests {
    use veilcheck_layout::Group;

    use super::*;

    #[test]
    fn a_jump_after_equal_nonces_follows_no_line() {
        let group = Group::named("BN254 G1").unwrap();
        let on_a_line = |series: [u32; 4]| is_linear(&series.map(|nonce| group.scalar(nonce)));
        assert!(on_a_line([1, 5, 17, 53]));
        assert!(!on_a_line([7, 7, 7, 1000]));
    }
}
