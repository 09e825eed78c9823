//! A point whose coordinates are fields of their own, such as `{"x": 1, "y": 2}`.

use crate::endian::Endian;

/// How the first leaves of a subtree make the big-endian coordinates of one point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Coordinates {
    /// Two, or four over a quadratic extension.
    pub count: usize,
    /// The bytes of each.
    pub width: usize,
    /// Whether each is written with all those bytes.
    pub is_padded: bool,
}

impl Coordinates {
    /// The first of `numbers`, padded and one after another.
    pub fn join(self, numbers: &[&[u8]]) -> Option<Vec<u8>> {
        let padded = |number: &&[u8]| Endian::Big.write(&Endian::Big.read(number), self.width);
        Some(numbers.get(..self.count)?.iter().map(padded).collect::<Option<Vec<_>>>()?.concat())
    }

    /// Bytes of any length are shared out as evenly as they can be.
    pub fn split(self, joined: &[u8]) -> Vec<Vec<u8>> {
        let boundary = |place: usize| place * joined.len() / self.count;
        let number = |place: usize| {
            let bytes = &joined[boundary(place)..boundary(place + 1)];
            if self.is_padded { bytes.to_vec() } else { Endian::Big.read(bytes).to_bytes_be() }
        };
        (0..self.count).map(number).collect()
    }
}
