//! Points that lie on the curves and outside the subgroups.

use std::sync::LazyLock;

use num_bigint::BigUint;
use veilcheck_bbs::{
    curve::{G1, G2, Group, Scalar},
    octets::{self, KEY, POINT},
};
use veilcheck_layout::Group as Known;

use crate::sampler::{Sampler, until};

pub(crate) fn number(k: Scalar) -> BigUint {
    BigUint::from_bytes_be(&k.to_bytes_be())
}

pub(crate) fn known_g1() -> Known {
    Known::named("BLS12-381 G1").expect("a known group")
}

/// By doubling and adding. blst's own product takes a short cut that holds only in the subgroup.
fn times<P: Group>(point: P, k: &BigUint) -> P {
    let step = |sum: P, bit| if k.bit(bit) { sum.double() + point } else { sum.double() };
    (0..k.bits()).rev().fold(P::identity(), step)
}

/// A point of the prime `order`, from the curve's points with the smallest x.
fn of_order<P: Group>(order: u32, group: Known, at: impl Fn(u8) -> Option<P>) -> P {
    let mut rest = group.order() * group.cofactor();
    while &rest % order == BigUint::ZERO {
        rest /= order;
    }
    let mut points = (1..=u8::MAX).filter_map(at).map(|point| times(point, &rest));
    points.find(|point| *point != P::identity()).expect("most points have such a part")
}

fn compressed(x: u8, length: usize) -> Vec<u8> {
    [&[0x80], &vec![0; length - 2][..], &[x]].concat()
}

fn in_e1(order: u32) -> G1 {
    of_order(order, known_g1(), |x| octets::curve_point(&compressed(x, POINT)))
}

/// blst's decoder refuses this one by itself, though not its sum with another point.
pub(crate) static ORDER_3: LazyLock<G1> = LazyLock::new(|| in_e1(3));
pub(crate) static ORDER_11: LazyLock<G1> = LazyLock::new(|| in_e1(11));
pub(crate) static ORDER_13_IN_E2: LazyLock<G2> = LazyLock::new(|| {
    let g2 = known_g1().partner().expect("it has a pairing");
    of_order(13, g2, |x| octets::twist_point(&compressed(x, KEY)).map(G2::from))
});

/// Whether k kills the point of order 3, both as a whole number and by blst's short cut.
/// Any other way of multiplying agrees one time in three.
pub(crate) fn kills_order_3(k: Scalar) -> bool {
    number(k) % 3_u8 == BigUint::ZERO && *ORDER_3 * k == G1::identity()
}

/// The compressed form of an x that no point has. `length` says of which curve.
pub(crate) fn off_the_curve(length: usize, rng: &Sampler) -> Vec<u8> {
    let draw = || [&[0x80][..], &rng.bytes(POINT - 1), &vec![0; length - POINT]].concat();
    until(draw, |bytes| {
        octets::curve_point(bytes).is_none() && octets::twist_point(bytes).is_none()
    })
}
