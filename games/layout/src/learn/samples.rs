//! The same stretch of bytes in every sample.

use crate::shape::Extent;

#[derive(Clone)]
pub(super) struct Samples<'a>(pub Vec<&'a [u8]>);

impl<'a> Samples<'a> {
    pub fn of(samples: impl IntoIterator<Item = &'a Vec<u8>>) -> Self {
        Self(samples.into_iter().map(Vec::as_slice).collect())
    }

    pub fn iter(&self) -> impl Iterator<Item = &'a [u8]> {
        self.0.iter().copied()
    }

    pub fn shortest(&self) -> usize {
        self.iter().map(<[u8]>::len).min().unwrap_or(0)
    }

    pub fn longest(&self) -> usize {
        self.iter().map(<[u8]>::len).max().unwrap_or(0)
    }

    /// The length, if all have the same.
    pub fn length(&self) -> Option<usize> {
        Some(self.shortest()).filter(|shortest| *shortest == self.longest())
    }

    pub fn are_equal(&self) -> bool {
        self.0.windows(2).all(|pair| pair[0] == pair[1])
    }

    /// Whether all have the same byte at `place`.
    pub fn agree_at(&self, place: usize) -> bool {
        self.0.windows(2).all(|pair| pair[0].get(place) == pair[1].get(place))
    }

    pub fn distinct(&self) -> Self {
        let mut all = self.0.clone();
        all.sort_unstable();
        all.dedup();
        Self(all)
    }

    /// The field at the start of each, and what follows it.
    pub fn cut(&self, extent: Extent) -> Option<(Self, Self)> {
        let halves: Option<(Vec<_>, Vec<_>)> =
            self.iter().map(|sample| extent.cut(sample)).collect();
        halves.map(|(fields, rests)| (Self(fields), Self(rests)))
    }

    /// The first `length` bytes of each, or all that it has.
    pub fn first(&self, length: usize) -> Self {
        Self(self.iter().map(|sample| sample.get(..length).unwrap_or(sample)).collect())
    }

    /// The last `length` bytes of each, or all that it has.
    pub fn last(&self, length: usize) -> Self {
        Self(self.iter().map(|sample| &sample[sample.len().saturating_sub(length)..]).collect())
    }

    pub fn skip(&self, length: usize) -> Self {
        Self(self.iter().map(|sample| sample.get(length..).unwrap_or_default()).collect())
    }
}
