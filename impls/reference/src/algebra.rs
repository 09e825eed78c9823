//! What the schemes need of a library's scalars and groups. Groups are written additively.

use std::ops::{Add, Mul, Neg, Sub};

use ark_serialize::{CanonicalDeserialize, CanonicalSerialize};
use zeroize::Zeroize;

/// A scalar or a group element, with the suite's encoding. Its default is zero, or the identity.
pub trait Value:
    Copy + Default + PartialEq + Zeroize + CanonicalSerialize + CanonicalDeserialize + Send + 'static
{
}

impl<T> Value for T where
    T: Copy
        + Default
        + PartialEq
        + Zeroize
        + CanonicalSerialize
        + CanonicalDeserialize
        + Send
        + 'static
{
}

/// A value that can be added and subtracted.
pub trait Additive: Value + Add<Output = Self> + Sub<Output = Self> + Neg<Output = Self> {}

impl<T: Value + Add<Output = T> + Sub<Output = T> + Neg<Output = T>> Additive for T {}

/// The integers modulo the groups' order.
pub trait Exponent: Additive + Mul<Output = Self> + From<u64> {
    /// The big-endian number, reduced.
    fn reduced(bytes: &[u8]) -> Self;

    /// 1/self, unless it is zero.
    fn inverted(self) -> Option<Self>;

    /// Whether it is zero. Unlike `==`, this need not stop at the first digit that differs.
    fn vanishes(self) -> bool {
        self == Self::default()
    }
}

/// A big-endian number in the field that `embed` leads to, by Horner's rule on 16-byte digits.
/// Arkworks' own reduction goes byte by byte.
pub(crate) fn reduced<F>(big_endian: &[u8], embed: impl Fn(u128) -> F) -> F
where
    F: Copy + Add<Output = F> + Mul<Output = F>,
{
    let radix = embed(u128::MAX) + embed(1);
    let digit = |bytes: &[u8]| embed(bytes.iter().fold(0, |sum, &b| sum << 8 | u128::from(b)));
    big_endian.rchunks(16).rev().fold(embed(0), |sum, bytes| sum * radix + digit(bytes))
}

/// When a table of a fixed base is built: about when the time lost without it equals its cost.
#[derive(Clone, Copy)]
pub struct Tier {
    /// The uses before it.
    pub after: usize,
    /// The bits of the exponent that one entry covers.
    pub window: usize,
}

/// G1, G2 or GT.
pub trait Group: Additive {
    /// Its exponents.
    type Exponent: Exponent;
    /// The multiples of a fixed base.
    type Table: Send + Sync;
    /// A small table and a large one.
    const TIERS: [Tier; 2];

    /// Its standard generator.
    fn standard_generator() -> Self;

    /// Whether a point of the curve, or an element of the field, lies in the group of order r.
    fn is_member(self) -> bool {
        self.check().is_ok()
    }

    /// The element to the power `k`. GT needs no faster way, since its bases always have a table.
    fn times(self, k: Self::Exponent) -> Self {
        Self::look_up(&[(&self.table(2), k)])
    }

    /// The element to two powers, neither of which is secret.
    fn times_both(self, exponents: [Self::Exponent; 2]) -> [Self; 2] {
        exponents.map(|k| self.times(k))
    }

    /// The table of this base.
    fn table(self, window: usize) -> Self::Table;

    /// The product of each table's base to its power.
    fn look_up(terms: &[(&Self::Table, Self::Exponent)]) -> Self;

    /// The table's base to a power that is no secret.
    fn look_up_public(table: &Self::Table, k: Self::Exponent) -> Self {
        Self::look_up(&[(table, k)])
    }
}
