//! Ways in which one part of a weak mask follows from another.

use std::ops::Range;

use foldhash::HashMap;
use num_bigint::BigUint;
use veilcheck_challengers::{ByProfile, Party};
use veilcheck_layout::hashes::{PLAIN, Plain};

use crate::watchers::windows;

const COUNTERS: [&[u8]; 9] =
    [&[], &[0], &[1], &[2], &[0; 4], &[0, 0, 0, 1], &[1, 0, 0, 0], &[0, 0, 0, 2], &[2, 0, 0, 0]];
/// Bytes at either end of a ciphertext that may be a header or a tag.
const MARGIN: usize = 256;
const LONGEST_LAG: ByProfile<usize> = ByProfile { quick: 64, standard: 224, audit: 224 };
const HASHED_OFFSETS: ByProfile<usize> = ByProfile { quick: 136, standard: 200, audit: 400 };
const COUNTERS_TRIED: ByProfile<usize> = ByProfile { quick: 1, standard: 9, audit: 9 };

pub(super) enum Pattern {
    /// Hashing `from` and a counter gives the bytes at `to`.
    Hashed { from: Range<usize>, counter: &'static [u8], hash: Plain, to: usize },
    /// Hashing `from` and a message of `length` zeros, in either order, gives those at `to`.
    Tagged { from: Range<usize>, length: usize, message_first: bool, hash: Plain, to: usize },
    /// A byte, with these multiples of the two at these distances before it, often gives one value.
    Lagged { lags: [usize; 2], factors: [u8; 2] },
    /// The low bits of every eighth byte follow a linear recurrence.
    Linear,
}

fn body(ciphertext: &[u8]) -> &[u8] {
    ciphertext.get(MARGIN..ciphertext.len().saturating_sub(MARGIN)).unwrap_or_default()
}

fn digest(ciphertext: &[u8], from: Range<usize>, counter: &[u8], hash: Plain) -> Option<u64> {
    windows(&hash(&[ciphertext.get(from)?, counter].concat()), 8).next()
}

fn tag(
    ciphertext: &[u8],
    (from, length, message_first): (&Range<usize>, usize, bool),
    hash: Plain,
) -> Option<u64> {
    let message = vec![0; length];
    let mut parts = [ciphertext.get(from.clone())?, &message];
    parts.rotate_left(message_first.into());
    windows(&hash(&parts.concat()), 8).next()
}

/// Berlekamp and Massey: the length of the shortest recurrence. For random bits it is half of them.
fn linear_complexity(bits: &[bool]) -> usize {
    let (mut recurrence, mut fallback, mut recent) =
        (BigUint::from(1_u8), BigUint::from(1_u8), BigUint::ZERO);
    let mut length = 0;
    for (count, &bit) in bits.iter().enumerate() {
        recent <<= 1;
        recent.set_bit(0, bit);
        fallback <<= 1;
        let terms = recurrence.iter_u64_digits().zip(recent.iter_u64_digits());
        if terms.fold(0, |sum, (a, b)| sum ^ (a & b)).count_ones() % 2 == 1 {
            let mended = &recurrence ^ &fallback;
            if 2 * length <= count {
                (length, fallback) = (count + 1 - length, recurrence);
            }
            recurrence = mended;
        }
    }
    length
}

impl Pattern {
    pub(super) fn holds(&self, ciphertext: &[u8]) -> bool {
        match self {
            Self::Hashed { from, counter, hash, to } => {
                digest(ciphertext, from.clone(), counter, *hash)
                    .is_some_and(|digest| windows(ciphertext, 8).nth(*to) == Some(digest))
            }
            &Self::Tagged { ref from, length, message_first, hash, to } => {
                tag(ciphertext, (from, length, message_first), hash)
                    .is_some_and(|tag| windows(ciphertext, 8).nth(to) == Some(tag))
            }
            Self::Lagged { lags: [near, far], factors } => {
                let mut counts = [0_u8; 256];
                for bytes in body(ciphertext).windows(far + 1).take(128) {
                    let sum = bytes[far - near]
                        .wrapping_mul(factors[0])
                        .wrapping_add(bytes[0].wrapping_mul(factors[1]));
                    counts[usize::from(sum.wrapping_add(bytes[*far]))] += 1;
                }
                counts.iter().any(|&count| count >= 16)
            }
            Self::Linear => {
                let bits: Vec<_> =
                    body(ciphertext).iter().step_by(8).map(|byte| byte & 1 == 1).collect();
                2 * linear_complexity(&bits) + 64 < bits.len()
            }
        }
    }

    /// A pattern in the mask, from a long ciphertext of zeros.
    pub(super) fn find(ciphertext: &[u8], own: &Party) -> Option<Self> {
        Self::find_lagged(ciphertext, own.effort(LONGEST_LAG))
            .or_else(|| Self::find_hashed(ciphertext, own))
            .or_else(|| Some(Self::Linear).filter(|pattern| pattern.holds(ciphertext)))
    }

    /// An additive generator: x[n] = ±x[n − near] ± x[n − far].
    fn find_lagged(ciphertext: &[u8], longest: usize) -> Option<Self> {
        let lags = (2..=longest).flat_map(|far| (1..far).map(move |near| [near, far]));
        lags.flat_map(|lags| {
            [[255, 255], [1, 255], [255, 1]].map(|factors| Self::Lagged { lags, factors })
        })
        .find(|pattern| pattern.holds(ciphertext))
    }

    /// A block that is H(earlier bytes ‖ counter).
    fn find_hashed(ciphertext: &[u8], own: &Party) -> Option<Self> {
        let places: HashMap<_, _> = windows(ciphertext, 8).zip(0..1024).collect();
        let spans = (0..own.effort(HASHED_OFFSETS))
            .flat_map(|at| [16, 20, 32, 48, 64, 96].map(|size| at..at + size));
        let counters = &COUNTERS[..own.effort(COUNTERS_TRIED)];
        for from in spans.take_while(|_| own.has_time()) {
            for &hash in &PLAIN[..5] {
                for counter in counters {
                    let digest = digest(ciphertext, from.clone(), counter, hash);
                    if let Some(&to) = digest.and_then(|digest| places.get(&digest)) {
                        return Some(Self::Hashed { from, counter, hash, to });
                    }
                }
            }
        }
        None
    }

    /// A tag without a key, in a ciphertext of `length` zeros.
    pub(super) fn find_tag(ciphertext: &[u8], length: usize) -> Option<Self> {
        let places: HashMap<_, _> = windows(ciphertext, 8).zip(0..).collect();
        // A short header may stand in front of what is hashed.
        let spans = (0..=4)
            .flat_map(|start| (start + 1..ciphertext.len().min(MARGIN)).map(move |end| start..end));
        for from in spans {
            for &hash in &PLAIN[..5] {
                for message_first in [false, true] {
                    let tag = tag(ciphertext, (&from, length, message_first), hash);
                    if let Some(&to) = tag.and_then(|tag| places.get(&tag)) {
                        return Some(Self::Tagged { from, length, message_first, hash, to });
                    }
                }
            }
        }
        None
    }

    /// The telling bytes, and what they are.
    pub(super) fn told(&self) -> (Range<usize>, String) {
        match self {
            Self::Hashed { from, to, .. } => {
                (*to..to + 8, format!("a plain hash of bytes {} to {}", from.start, from.end))
            }
            Self::Lagged { lags: [near, far], .. } => (
                MARGIN + far..MARGIN + far + 128,
                format!("nearly sums of those {near} and {far} before them"),
            ),
            Self::Tagged { from, to, .. } => (
                *to..to + 8,
                format!("a plain hash of the message and bytes {} to {}", from.start, from.end),
            ),
            Self::Linear => {
                (MARGIN..MARGIN + 64, "the start of a linear generator's output".into())
            }
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_complexity_of_a_shift_register() {
        let mut bits: Vec<_> = (0..127).map(|at| at % 5 == 0).collect();
        (127..600).for_each(|at| bits.push(bits[at - 127] ^ bits[at - 126]));
        assert_eq!(super::linear_complexity(&bits), 127);
    }
}
