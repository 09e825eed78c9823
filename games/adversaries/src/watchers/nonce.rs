//! What a weak nonce looks like.

use foldhash::HashSet;
use num_bigint::BigUint;
use veilcheck_layout::Scalar;

/// A nonce's 256 bits, then whether it lies below each sixteenth of the group order.
pub(super) const TRAITS: usize = 256 + 16;

pub(super) struct Nonce {
    pub(super) value: Scalar,
    pub(super) words: [u64; 4],
    /// The last word of the group order.
    top: u64,
}

pub(super) fn words(scalar: &Scalar) -> [u64; 4] {
    words_of(scalar.value(), scalar.order())
}

/// Four words, lowest first. Unless the order has about 256 bits, they are spread from end to end.
fn words_of(number: &BigUint, order: &BigUint) -> [u64; 4] {
    let word = |number: &BigUint, index| number.iter_u64_digits().nth(index).unwrap_or(0);
    match order.bits() {
        249..=256 => [0, 1, 2, 3].map(|index| word(number, index)),
        bits => {
            [0, 1, 2, 3].map(|index| word(&(number >> (index * bits.saturating_sub(64) / 3)), 0))
        }
    }
}

/// The nonces of one answer so far.
#[derive(Default)]
pub(super) struct Sequence {
    last: Option<Scalar>,
    /// Its last two steps, the newer first.
    steps: [Option<Scalar>; 2],
    /// The square of the newer step.
    square: Option<Scalar>,
}

impl Sequence {
    pub(super) fn add(&mut self, nonce: &Scalar) {
        self.steps.swap(0, 1);
        self.steps[0] = self.last.replace(nonce.clone()).map(|last| nonce - last);
        self.square = self.steps[0].as_ref().map(|step| step * step);
    }

    /// Whether `nonce` is near the last one, or its steps are a geometric sequence, as those of k′ = a·k + b are.
    fn goes_on_with(&self, nonce: &Nonce) -> bool {
        let Some(step) = self.last.as_ref().map(|last| &nonce.value - last) else { return false };
        let is_geometric = match (&self.steps[1], &self.square) {
            (Some(older), Some(square)) => !square.is_zero() && &step * older == *square,
            _ => false,
        };
        is_geometric || [0, nonce.top].contains(&words(&step)[3])
    }
}

impl Nonce {
    pub(super) fn new(value: Scalar) -> Self {
        Self { words: words(&value), top: words_of(value.order(), value.order())[3], value }
    }

    /// Whether it has the trait `index`, below [`TRAITS`].
    pub(super) fn has(&self, index: usize) -> bool {
        match index.checked_sub(256) {
            None => self.words[index / 64] >> (index % 64) & 1 == 1,
            Some(sixteenths) => self.words[3] < self.top / 16 * sixteenths as u64,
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
        let order = words_of(self.value.order(), self.value.order());
        let unreduced = std::iter::successors(Some(self.words), |words| checked_sum(*words, order));
        unreduced.take(16).any(|words @ [a, b, c, _]| {
            defect(words).trailing_zeros() >= 56
                || [[a, a >> 32, b, b >> 32], [b, b >> 32, c, c >> 32]]
                    .iter()
                    .all(|halves| defect(*halves).trailing_zeros() >= 30)
        })
    }

    /// What no uniform number shows more than once in ten million times.
    pub(super) fn flaw(
        &self,
        history: [&Sequence; 2],
        seen: &HashSet<u64>,
        public: &HashSet<u64>,
    ) -> Option<&'static str> {
        if is_patterned(self.words) || self.words[3] == self.top {
            Some("is short or patterned")
        } else if self.is_congruential() {
            Some("is a run of a linear congruential generator")
        } else if self.words.iter().any(|word| seen.contains(word)) {
            Some("repeats an earlier one, whole or in part")
        } else if self.words.iter().any(|word| public.contains(word)) {
            Some("is copied from this proof, the last one or a key")
        } else if history.iter().any(|sequence| sequence.goes_on_with(self)) {
            Some("continues the sequence of earlier ones")
        } else {
            None
        }
    }
}

fn checked_sum(a: [u64; 4], b: [u64; 4]) -> Option<[u64; 4]> {
    let (mut sum, mut carry) = ([0; 4], false);
    for index in 0..4 {
        (sum[index], carry) = a[index].carrying_add(b[index], carry);
    }
    (!carry).then_some(sum)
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
