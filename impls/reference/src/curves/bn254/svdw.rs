//! The Shallue-van de Woestijne map (RFC 9380, section 6.6.1) for y² = g(x) = x³ + 3, with Z = 1.

use std::sync::LazyLock;

use ark_bn254::{Fq, G1Affine};
use ark_ff::{BigInteger, Field, MontFp, PrimeField};

use super::numbers::is_square;

const G_OF_Z: Fq = MontFp!("4");

struct Constants {
    /// −Z/2.
    centre: Fq,
    /// The even square root of −3Z²·g(Z).
    root: Fq,
    /// −4·g(Z) / 3Z².
    scale: Fq,
}

static CONSTANTS: LazyLock<Constants> = LazyLock::new(|| Constants {
    centre: -Fq::ONE / Fq::from(2),
    root: with_parity(Fq::from(-12).sqrt().expect("−12 is a square in this field"), false),
    scale: Fq::from(-16) / Fq::from(3),
});

fn is_odd(value: Fq) -> bool {
    value.into_bigint().is_odd()
}

fn with_parity(value: Fq, odd: bool) -> Fq {
    if is_odd(value) == odd { value } else { -value }
}

/// RFC 9380's `map_to_curve`.
pub fn map_to_curve(u: Fq) -> G1Affine {
    let Constants { centre, root, scale } = *CONSTANTS;
    let t = u.square() * G_OF_Z;
    let (plus, minus) = (Fq::ONE + t, Fq::ONE - t);
    let inverse = (plus * minus).inverse().unwrap_or_default();
    let offset = u * minus * inverse * root;
    let last = Fq::ONE + scale * (plus.square() * inverse).square();
    let g = |x: Fq| x.square() * x + Fq::from(3);
    let x =
        [centre - offset, centre + offset].into_iter().find(|&x| is_square(g(x))).unwrap_or(last);
    let y = g(x).sqrt().expect("the product of the three g(x) is a square, so one of them is");
    G1Affine::new_unchecked(x, with_parity(y, is_odd(u)))
}
