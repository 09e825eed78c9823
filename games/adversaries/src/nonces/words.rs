//! A nonce as four machine words, for tests that run under many guesses in every challenge. A
//! uniform number passes one of them at most once in ten million times.

use foldhash::HashSet;
use num_bigint::BigUint;
use veilcheck_layout::Scalar;

/// A number that may be a nonce.
pub struct Nonce {
    /// The number.
    pub value: Scalar,
    /// Its [`words`].
    pub words: [u64; 4],
    /// Those of the order.
    order: [u64; 4],
}

/// Four words, lowest first. Unless the order has about 256 bits, they are spread from end to end.
pub fn words(scalar: &Scalar) -> [u64; 4] {
    words_of(scalar.value(), scalar.order())
}

fn words_of(number: &BigUint, order: &BigUint) -> [u64; 4] {
    let word = |number: &BigUint, index| number.iter_u64_digits().nth(index).unwrap_or(0);
    match order.bits() {
        249..=256 => [0, 1, 2, 3].map(|index| word(number, index)),
        bits => {
            [0, 1, 2, 3].map(|index| word(&(number >> (index * bits.saturating_sub(64) / 3)), 0))
        }
    }
}

impl Nonce {
    /// Cuts `value` into words.
    pub fn new(value: Scalar) -> Self {
        Self { words: words(&value), order: words_of(value.order(), value.order()), value }
    }

    pub(super) fn halves(&self) -> impl Iterator<Item = u32> {
        self.words.iter().flat_map(|&word| [word as u32, (word >> 32) as u32])
    }

    /// Its size, as a fraction of the order.
    pub(super) fn fraction(&self) -> f64 {
        self.words[3] as f64 / self.order[3] as f64
    }

    /// Whether `step`, of either sign, is shorter by a word than the order of this nonce.
    pub(super) fn is_near_zero(&self, step: &Scalar) -> bool {
        [0, self.order[3]].contains(&words(step)[3])
    }

    /// Whether it has half a word of zeros or of ones, the order's top word, or at most 20 different bytes.
    pub fn is_patterned(&self) -> bool {
        let mut present = [0_u64; 4];
        for byte in self.words.iter().flat_map(|word| word.to_le_bytes()) {
            present[usize::from(byte >> 6)] |= 1 << (byte & 63);
        }
        self.halves().any(|half| half == 0 || half == u32::MAX)
            || self.words[3] == self.order[3]
            || present.iter().map(|bits| bits.count_ones()).sum::<u32>() <= 20
    }

    /// Whether one of its words is among the `known`.
    pub fn shares_a_word(&self, known: &HashSet<u64>) -> bool {
        self.words.iter().any(|word| known.contains(word))
    }

    /// Whether its words or half words, before they were reduced, follow w′ = a·w + b modulo a power
    /// of two. The steps of such words are a geometric sequence, but for top bits that were masked.
    pub fn is_congruential(&self) -> bool {
        let defect = |[a, b, c, d]: [u64; 4]| {
            c.wrapping_sub(b)
                .wrapping_pow(2)
                .wrapping_sub(b.wrapping_sub(a).wrapping_mul(d.wrapping_sub(c)))
        };
        let unreduced =
            std::iter::successors(Some(self.words), |words| checked_sum(*words, self.order));
        unreduced.take(16).any(|words @ [a, b, c, _]| {
            defect(words).trailing_zeros() >= 56
                || [[a, a >> 32, b, b >> 32], [b, b >> 32, c, c >> 32]]
                    .iter()
                    .all(|halves| defect(*halves).trailing_zeros() >= 30)
        })
    }
}

fn checked_sum(a: [u64; 4], b: [u64; 4]) -> Option<[u64; 4]> {
    let (mut sum, mut carry) = ([0; 4], false);
    for index in 0..4 {
        (sum[index], carry) = a[index].carrying_add(b[index], carry);
    }
    (!carry).then_some(sum)
}
