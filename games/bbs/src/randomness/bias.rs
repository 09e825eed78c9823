//! Nonces that favour some values: those of 31 bytes, with a bit masked, or of 32 bytes reduced.

use veilcheck_bbs::curve::{Field, Scalar};

use super::opened::Opened;

/// By Chernoff's bound, luck gives a count this surprising with a chance below e^−50. A run looks
/// at fewer than 10⁹ counts.
const SURPRISE: f64 = 50.0;
/// The low bits of a scalar, which are as good as uniform.
const BITS: usize = 224;
/// Fractions of r. Below 0.2083, which is (2²⁵⁶ mod r)/r, a reduced number of 32 bytes has a third
/// more weight, and below 0.1042 one of 255 bits has twice. The others are powers of two.
const FRACTIONS: [f64; 11] =
    [0.002, 0.0087, 0.035, 0.1042, 0.1381, 0.2083, 0.2761, 0.4, 0.5521, 0.75, 0.9];

/// Counts for e~, for the first and the last m~, and for all nonces together.
#[derive(Default)]
pub(crate) struct Bias([Counts; 4]);

struct Counts {
    all: u32,
    below: [u32; FRACTIONS.len()],
    ones: [u32; BITS],
}

impl Default for Counts {
    fn default() -> Self {
        Self { all: 0, below: Default::default(), ones: [0; BITS] }
    }
}

impl Bias {
    /// Counts a proof's nonces, and gives the sign if there now is one.
    pub(crate) fn add(&mut self, opened: &Opened) -> Option<String> {
        let (of_e, of_messages) = opened.nonces.split_at_checked(1)?;
        let first = &of_messages[..of_messages.len().min(1)];
        let last = &of_messages[of_messages.len() - first.len()..];
        let kinds = [
            ("all nonces", &opened.nonces[..]),
            ("e~", of_e),
            ("the first m~", first),
            ("the last m~", last),
        ];
        self.0.iter_mut().zip(kinds).find_map(|(counts, (name, nonces))| {
            nonces.iter().for_each(|&nonce| counts.add(nonce));
            Some(format!(
                "and in those before, the values of {name} are biased: {}",
                counts.sign()?
            ))
        })
    }
}

impl Counts {
    fn add(&mut self, nonce: Scalar) {
        let top = |k: Scalar| {
            k.to_bytes_be()[..8].iter().fold(0.0, |sum, &byte| 256.0 * sum + f64::from(byte))
        };
        let (fraction, bytes) = (top(nonce) / top(-Scalar::ONE), nonce.to_bytes_le());
        self.all += 1;
        for (count, bound) in self.below.iter_mut().zip(FRACTIONS) {
            *count += u32::from(fraction < bound);
        }
        for (bit, count) in self.ones.iter_mut().enumerate() {
            *count += u32::from(bytes[bit / 8] >> (bit % 8) & 1);
        }
    }

    fn sign(&self) -> Option<String> {
        let all = self.all;
        let is_odd = |count: u32, chance| surprise(count, all, chance) > SURPRISE;
        if let Some((count, bound)) =
            self.below.into_iter().zip(FRACTIONS).find(|&(count, bound)| is_odd(count, bound))
        {
            return Some(format!("{count} of {all} lie below {bound} times r"));
        }
        let bit = self.ones.iter().position(|&count| is_odd(count, 0.5))?;
        Some(format!("{} of {all} have bit {bit} set", self.ones[bit]))
    }
}

/// `all` times the Kullback-Leibler divergence of the share seen from `chance`.
fn surprise(count: u32, all: u32, chance: f64) -> f64 {
    let term = |count: u32, chance: f64| match f64::from(count) {
        0.0 => 0.0,
        count => count * (count / (chance * f64::from(all))).ln(),
    };
    term(count, chance) + term(all - count, 1.0 - chance)
}
