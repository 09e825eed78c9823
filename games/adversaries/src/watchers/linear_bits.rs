//! An XOR of bits that gives the coin away, found by Gaussian elimination.

use veilcheck_challengers::{Clue, Context, Description, Party, View, Watch, Watcher};
use veilcheck_model::Result;

pub(crate) const WATCHER: Watch = Watch {
    about: Description {
        name: "linear-bits",
        tries: "Solves for any XOR of the challenge's bits that equals the coin. It needs as many challenges on one set of keys as a challenge has bits.",
        cause: "A secret is hidden only by XOR with bytes that are sent too, or by a mask that repeats or comes from a linear generator.",
        fix: "Hide secrets with the output of a hash or a stream cipher whose key is not sent.",
    },
    holds_secrets: false,
    start: || Box::<LinearBits>::default(),
};

/// The bytes that it looks at, half from each end of a longer view.
const BYTES: usize = 384;
/// One more word holds the constant 1 and the length.
const WORDS: usize = BYTES / 8 + 1;

/// A combination of past views, with the same combination of their coins.
type Row = ([u64; WORDS], bool);

#[derive(Default)]
struct LinearBits {
    /// By its lowest set bit.
    basis: Vec<Option<Box<Row>>>,
    /// The current view, reduced, if it is no combination of past ones.
    new: Option<(usize, Row)>,
    said: Option<bool>,
    /// One wrong answer shows that no such XOR exists for these keys.
    refuted: bool,
}

impl Watcher for LinearBits {
    fn begin(&mut self, _: &Context, _: &Party) -> Result<()> {
        *self = Self { basis: vec![None; 64 * WORDS], ..Self::default() };
        Ok(())
    }

    fn guess(&mut self, view: &View) -> Option<Clue> {
        if self.refuted {
            return None;
        }
        let bytes = &view.bytes;
        let (head, rest) = bytes.split_at(bytes.len().min(BYTES / 2));
        let (mut row, mut b) = ([0; WORDS], false);
        row[0] = (bytes.len() as u64) << 1 | 1;
        let tail = &rest[rest.len().saturating_sub(BYTES / 2)..];
        for (index, byte) in head.iter().chain(tail).enumerate() {
            row[1 + index / 8] |= u64::from(*byte) << (8 * (index % 8));
        }
        for word in 0..WORDS {
            while row[word] != 0 {
                let pivot = 64 * word + row[word].trailing_zeros() as usize;
                let Some(known) = &self.basis[pivot] else {
                    self.new = Some((pivot, (row, b)));
                    return None;
                };
                for (bits, known) in row[word..].iter_mut().zip(&known.0[word..]) {
                    *bits ^= known;
                }
                b ^= known.1;
            }
        }
        self.said = Some(b);
        let why = "a fixed XOR of its bits had equalled the coin in every earlier challenge";
        Some(Clue::new(b, 0..0, why))
    }

    fn learn(&mut self, _: &View, b: bool) {
        if let Some((pivot, (row, partial))) = self.new.take() {
            self.basis[pivot] = Some(Box::new((row, partial ^ b)));
        }
        self.refuted |= self.said.take() == Some(!b);
    }
}
