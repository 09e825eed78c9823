//! The simplified SWU map with its isogeny (RFC 9380, section 6.6.3), in blst's field.
//!
//! The safe bindings to blst hash to the curve only with SHA-256. The constants are arkworks'.
//! The time that this takes depends on its input.

use std::sync::LazyLock;

use ark_bls12_381::{Fq, g1::Config};
use ark_ec::{
    hashing::curve_maps::{swu::SWUConfig, wb::WBConfig},
    short_weierstrass::SWCurveConfig,
};
use ark_ff::PrimeField;
use blstrs::{Fp, G1Affine, G1Projective};
use ff::Field;
use group::Group;

use crate::algebra::reduced;

/// The h_eff of section 8.8.1.
const COFACTOR: u64 = 0xd201_0000_0001_0001;

/// The isogenous curve y² = x³ + a·x + b, the map's Z, and the isogeny as two fractions.
struct Constants {
    a: Fp,
    b: Fp,
    z: Fp,
    of_x: [Vec<Fp>; 2],
    of_y: [Vec<Fp>; 2],
}

static CONSTANTS: LazyLock<Constants> = LazyLock::new(|| {
    type Isogenous = <Config as WBConfig>::IsogenousCurve;
    let convert = |number: &Fq| Fp::from_u64s_le(&number.into_bigint().0).expect("the same field");
    let polynomial = |coefficients: &[Fq]| coefficients.iter().map(convert).collect();
    let map = Config::ISOGENY_MAP;
    Constants {
        a: convert(&Isogenous::COEFF_A),
        b: convert(&Isogenous::COEFF_B),
        z: convert(&Isogenous::ZETA),
        of_x: [map.x_map_numerator, map.x_map_denominator].map(polynomial),
        of_y: [map.y_map_numerator, map.y_map_denominator].map(polynomial),
    }
});

fn embed(digit: u128) -> Fp {
    Fp::from_u64s_le(&[digit as u64, (digit >> 64) as u64, 0, 0, 0, 0]).expect("it is below p")
}

fn is_odd(value: Fp) -> bool {
    value.to_bytes_le()[0] % 2 == 1
}

/// Section 6.6.2.
fn on_the_isogenous_curve(u: Fp) -> (Fp, Fp) {
    let Constants { a, b, z, .. } = *CONSTANTS;
    let (t, g) = (z * u.square(), |x: Fp| (x.square() + a) * x + b);
    let sum = t.square() + t;
    let denominator = if sum == Fp::ZERO { z } else { -sum };
    let x = b * (sum + Fp::ONE) * (a * denominator).invert().expect("neither is zero");
    let g_of_x = g(x);
    let (x, square) = if g_of_x.is_quad_res().into() { (x, g_of_x) } else { (t * x, g(t * x)) };
    let y = square.sqrt().expect("one of the two g(x) is a square");
    (x, if is_odd(y) == is_odd(u) { y } else { -y })
}

/// `map_to_curve` of the big-endian number `u`, before the cofactor is cleared.
pub fn map_to_curve(u: &[u8]) -> G1Affine {
    let (x, y) = on_the_isogenous_curve(reduced(u, embed));
    let at_x = |coefficients: &Vec<Fp>| coefficients.iter().rfold(Fp::ZERO, |sum, c| sum * x + c);
    let [[x_top, x_bottom], [y_top, y_bottom]] =
        [&CONSTANTS.of_x, &CONSTANTS.of_y].map(|fraction| fraction.each_ref().map(at_x));
    // A zero below gives (0, 0), which is blst's identity, as the RFC asks.
    let inverse = (x_bottom * y_bottom).invert().unwrap_or(Fp::ZERO);
    G1Affine::from_raw_unchecked(x_top * y_bottom * inverse, y * y_top * x_bottom * inverse, false)
}

/// The point of G1 for the expander's bytes of two coordinates.
pub fn to_curve(uniform: [&[u8]; 2]) -> G1Projective {
    let [q0, q1] = uniform.map(map_to_curve);
    let sum = G1Projective::from(q0) + q1;
    // blst's own multiplication holds only inside G1.
    (0..u64::BITS).rev().fold(G1Projective::identity(), |multiple, bit| {
        if COFACTOR >> bit & 1 == 1 { multiple.double() + sum } else { multiple.double() }
    })
}
