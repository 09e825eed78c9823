//! Nonces that come again, whole or in part.

use foldhash::HashMap;
use veilcheck_layout::Scalar;

use super::patterns::TELLING;

/// Known numbers, each with a label that says where it came from.
#[derive(Default)]
pub struct Repeats<Label>(HashMap<[u8; TELLING], Label>);

impl<Label: Copy> Repeats<Label> {
    /// Keeps 12 bytes from the start, the middle and the end of `number`. Of 32 bytes, that shows
    /// any 23 in common. The very first byte is left out, since a mask or a reduction changes it.
    pub fn insert(&mut self, number: &Scalar, label: Label) {
        let bytes = number.to_bytes();
        let last = bytes.len().saturating_sub(TELLING);
        let kept = [1, last / 2, last].into_iter().filter_map(|at| bytes[at..].first_chunk());
        self.0.extend(kept.map(|run| (*run, label)));
    }

    /// The label of a known number whose kept bytes stand anywhere in `nonce` or in its negative.
    pub fn find(&self, nonce: &Scalar) -> Option<Label> {
        let forms = [nonce.to_bytes(), (-nonce).to_bytes()];
        let mut runs = forms.iter().flat_map(|bytes| bytes.array_windows::<TELLING>());
        runs.find_map(|run| self.0.get(run).copied())
    }
}
