//! What a group must provide.

use num_bigint::BigUint;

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
    fn is_on_curve(&self, a: &Element) -> bool;
    fn is_in_subgroup(&self, a: &Element) -> bool;
    /// One of the points with this x, or the point with this encoding.
    fn decompress(&self, x: &[BigUint]) -> Option<Element>;
    fn small_order_points(&self) -> Vec<Element>;
}
