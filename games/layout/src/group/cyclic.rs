//! What a search for a short logarithm needs of a group.

use num_bigint::BigUint;

/// Takes a step's number and the fingerprint of the element there. `true` ends the walk.
pub(crate) type Visit<'a> = &'a mut dyn FnMut(u64, u64) -> bool;

/// A point, or the value of a pairing. Both are written as sums.
pub trait Cyclic: Clone + PartialEq {
    /// Its `k`-fold. `k` is not reduced first, which matters outside the subgroup.
    fn times(&self, k: &BigUint) -> Self;

    /// Its inverse.
    fn negated(&self) -> Self;

    /// Visits self + i·`step` for each i below `count`. An element and its inverse share a fingerprint.
    fn walk(&self, step: &Self, count: u64, visit: Visit);
}
