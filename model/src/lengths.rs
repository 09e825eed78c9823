/// The lengths, in bytes, that a scheme takes for a message or an identity.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lengths {
    least: usize,
    greatest: usize,
}

impl Lengths {
    /// Every length, zero included.
    pub const ANY: Self = Self::between(0, usize::MAX);

    /// From `least` to `greatest`, both included. No length at all if `least` is the greater.
    pub const fn between(least: usize, greatest: usize) -> Self {
        Self { least, greatest }
    }

    /// The shortest length.
    pub const fn least(self) -> usize {
        self.least
    }

    /// The longest length.
    pub const fn greatest(self) -> usize {
        self.greatest
    }

    /// Whether `length` is taken.
    pub const fn contains(self, length: usize) -> bool {
        self.least <= length && length <= self.greatest
    }

    /// The length taken that is closest to `length`.
    pub fn nearest(self, length: usize) -> usize {
        length.min(self.greatest).max(self.least)
    }

    /// The lengths that both take, if there are any.
    pub fn intersect(self, other: Self) -> Option<Self> {
        let both = Self::between(self.least.max(other.least), self.greatest.min(other.greatest));
        (both.least <= both.greatest).then_some(both)
    }
}
