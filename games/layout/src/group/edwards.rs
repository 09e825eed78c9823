//! Ed25519 and ristretto255.

use std::ops::Add;

use curve25519_dalek::{
    EdwardsPoint, RistrettoPoint, Scalar,
    constants::{ED25519_BASEPOINT_POINT, EIGHT_TORSION, RISTRETTO_BASEPOINT_POINT},
    edwards::CompressedEdwardsY,
    ristretto::CompressedRistretto,
};
use num_bigint::BigUint;

use super::{
    arithmetic::{Arithmetic, BaseField, Element},
    cyclic::Visit,
};

/// The points that share an inversion in a walk.
const POINTS_PER_INVERSION: usize = 512;

pub(super) struct Ed25519;
pub(super) struct Ristretto255;

impl Ed25519 {
    fn decode(element: &[BigUint]) -> Option<EdwardsPoint> {
        CompressedEdwardsY(bytes(element.first()?)).decompress()
    }

    fn point(element: &Element) -> EdwardsPoint {
        Self::decode(element).unwrap_or_default()
    }

    fn element(point: EdwardsPoint) -> Element {
        vec![BigUint::from_bytes_le(point.compress().as_bytes())]
    }
}

impl Arithmetic for Ed25519 {
    fn order(&self) -> BigUint {
        order()
    }

    fn cofactor(&self) -> BigUint {
        8_u8.into()
    }

    fn base_field(&self) -> Option<BaseField> {
        None
    }

    fn generator(&self) -> Element {
        Self::element(ED25519_BASEPOINT_POINT)
    }

    fn identity(&self) -> Element {
        Self::element(EdwardsPoint::default())
    }

    fn add(&self, a: &Element, b: &Element) -> Element {
        Self::element(Self::point(a) + Self::point(b))
    }

    fn negate(&self, a: &Element) -> Element {
        Self::element(-Self::point(a))
    }

    /// k·P = (k div 8)·8P + (k mod 8)·P, where 8P lies in the subgroup.
    fn multiply(&self, a: &Element, k: &BigUint) -> Element {
        let point = Self::point(a);
        let high = point.mul_by_cofactor() * scalar(&(k / 8_u8));
        let low = k.iter_u32_digits().next().unwrap_or(0) % 8;
        Self::element((0..low).fold(high, |sum, _| sum + point))
    }

    /// A point and its inverse differ only in the top bit of their encoding.
    fn walk(&self, start: &Element, step: &Element, count: u64, visit: Visit) {
        walk(Self::point(start), Self::point(step), count, visit, |points| {
            EdwardsPoint::compress_batch_alloc(points).iter().map(|y| first_word(y.0)).collect()
        });
    }

    fn is_on_curve(&self, a: &Element) -> bool {
        self.decompress(a).is_some()
    }

    fn is_in_subgroup(&self, a: &Element) -> bool {
        Self::point(a).is_torsion_free()
    }

    fn decompress(&self, x: &[BigUint]) -> Option<Element> {
        Self::decode(x).map(Self::element).filter(|canonical| canonical == x)
    }

    fn small_order_points(&self) -> Vec<Element> {
        [4, 2, 1].map(|multiple| Self::element(EIGHT_TORSION[multiple])).into()
    }
}

impl Ristretto255 {
    fn decode(element: &[BigUint]) -> Option<RistrettoPoint> {
        CompressedRistretto(bytes(element.first()?)).decompress()
    }

    fn point(element: &Element) -> RistrettoPoint {
        Self::decode(element).unwrap_or_default()
    }

    fn element(point: RistrettoPoint) -> Element {
        vec![BigUint::from_bytes_le(point.compress().as_bytes())]
    }
}

impl Arithmetic for Ristretto255 {
    fn order(&self) -> BigUint {
        order()
    }

    fn cofactor(&self) -> BigUint {
        1_u8.into()
    }

    fn base_field(&self) -> Option<BaseField> {
        None
    }

    fn generator(&self) -> Element {
        Self::element(RISTRETTO_BASEPOINT_POINT)
    }

    fn identity(&self) -> Element {
        Self::element(RistrettoPoint::default())
    }

    fn add(&self, a: &Element, b: &Element) -> Element {
        Self::element(Self::point(a) + Self::point(b))
    }

    fn negate(&self, a: &Element) -> Element {
        Self::element(-Self::point(a))
    }

    fn multiply(&self, a: &Element, k: &BigUint) -> Element {
        Self::element(Self::point(a) * scalar(k))
    }

    fn walk(&self, start: &Element, step: &Element, count: u64, visit: Visit) {
        walk(Self::point(start), Self::point(step), count, visit, |points| {
            let inverses: Vec<_> = points.iter().map(|point| -point).collect();
            let [plus, minus] = [points, &inverses].map(RistrettoPoint::double_and_compress_batch);
            let both = plus.into_iter().zip(minus);
            both.map(|(plus, minus)| first_word(plus.0).wrapping_add(first_word(minus.0))).collect()
        });
    }

    fn is_on_curve(&self, a: &Element) -> bool {
        Self::decode(a).is_some()
    }

    fn is_in_subgroup(&self, _: &Element) -> bool {
        true
    }

    fn decompress(&self, x: &[BigUint]) -> Option<Element> {
        Self::decode(x).map(|_| x.to_vec())
    }

    fn small_order_points(&self) -> Vec<Element> {
        Vec::new()
    }
}

fn walk<P: Copy + Add<Output = P>>(
    start: P,
    step: P,
    count: u64,
    visit: Visit,
    fingerprints: impl Fn(&[P]) -> Vec<u64>,
) {
    let mut points = std::iter::successors(Some(start), |point| Some(*point + step));
    for done in (0..count).step_by(POINTS_PER_INVERSION) {
        let chunk: Vec<_> = points.by_ref().take(POINTS_PER_INVERSION).collect();
        if (done..count).zip(fingerprints(&chunk)).any(|(index, print)| visit(index, print)) {
            return;
        }
    }
}

fn first_word(encoding: [u8; 32]) -> u64 {
    u64::from_le_bytes(encoding.as_chunks().0[0])
}

fn order() -> BigUint {
    BigUint::from_bytes_le((-Scalar::ONE).as_bytes()) + 1_u8
}

fn scalar(k: &BigUint) -> Scalar {
    Scalar::from_bytes_mod_order(bytes(&(k % order())))
}

fn bytes(number: &BigUint) -> [u8; 32] {
    let digits = number.to_bytes_le();
    std::array::from_fn(|place| digits.get(place).copied().unwrap_or(0))
}
