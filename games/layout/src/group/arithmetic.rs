//! What a group must provide.

use num_bigint::BigUint;

use super::cyclic::Visit;

/// A point as plain numbers, in the one form that its group gives it.
///
/// On a Weierstrass curve these are the coefficients of x and then of y, lowest first, and none for
/// the identity. A group with an encoding of its own has one number: those bytes, little-endian.
pub(crate) type Element = Vec<BigUint>;

/// The field in which a Weierstrass curve has its coordinates.
pub(crate) struct BaseField {
    pub modulus: BigUint,
    /// How many numbers make a coordinate.
    pub degree: usize,
}

/// The operations of a curve. They hold outside its subgroup of prime order too.
pub(crate) trait Arithmetic: Send + Sync {
    fn order(&self) -> BigUint;
    fn cofactor(&self) -> BigUint;
    /// None if the group has an encoding of its own.
    fn base_field(&self) -> Option<BaseField>;
    fn generator(&self) -> Element;
    fn identity(&self) -> Element;
    fn add(&self, a: &Element, b: &Element) -> Element;
    fn negate(&self, a: &Element) -> Element;
    fn multiply(&self, a: &Element, k: &BigUint) -> Element;
    /// As `multiply`, and perhaps faster, for a point of the subgroup and a reduced `k`.
    fn multiply_in_subgroup(&self, a: &Element, k: &BigUint) -> Element {
        self.multiply(a, k)
    }
    /// See [`Cyclic::walk`](super::Cyclic::walk).
    fn walk(&self, start: &Element, step: &Element, count: u64, visit: Visit);
    fn is_on_curve(&self, a: &Element) -> bool;
    fn is_in_subgroup(&self, a: &Element) -> bool;
    /// One of the points with this x, or the point with this encoding.
    fn decompress(&self, x: &[BigUint]) -> Option<Element>;
    fn small_order_points(&self) -> Vec<Element>;
}

/// A pairing, and the operations on its values. An element is a value's coefficients.
pub(crate) trait Target: Send + Sync {
    /// None if points outside the subgroups make it zero.
    fn pair(&self, in_g1: &Element, in_g2: &Element) -> Option<Element>;
    fn product(&self, a: &Element, b: &Element) -> Element;
    fn inverse(&self, a: &Element) -> Element;
    fn power(&self, a: &Element, k: &BigUint) -> Element;
    /// See [`Cyclic::walk`](super::Cyclic::walk).
    fn walk(&self, start: &Element, step: &Element, count: u64, visit: Visit);
}
