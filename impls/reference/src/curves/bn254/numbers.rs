//! Reduction and square roots.

use ark_bn254::{Fq, Fr};
use ark_ff::{BigInt, BigInteger, Field, PrimeField};

use crate::algebra::{Exponent, reduced};

impl Exponent for Fr {
    fn reduced(bytes: &[u8]) -> Self {
        reduced(bytes, Self::from)
    }

    fn inverted(self) -> Option<Self> {
        self.inverse()
    }
}

/// By Jacobi's symbol, which takes a fraction of the time of a square root.
pub(super) fn is_square(value: Fq) -> bool {
    let (mut top, mut bottom, mut is_square) = (value.into_bigint(), Fq::MODULUS, true);
    let modulo = |number: &BigInt<4>, modulus: u64| number.0[0] % modulus;
    while !top.is_zero() {
        let twos = top.0[0].trailing_zeros();
        top >>= twos;
        is_square ^= twos % 2 == 1 && matches!(modulo(&bottom, 8), 3 | 5);
        if top.is_even() {
            continue;
        }
        if top < bottom {
            is_square ^= modulo(&top, 4) == 3 && modulo(&bottom, 4) == 3;
            (top, bottom) = (bottom, top);
        }
        top.sub_with_borrow(&bottom);
    }
    is_square
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn squares_are_those_with_a_root() {
        let powers = |base: u64| (0..300).map(move |exponent| Fq::from(base).pow([exponent]));
        for value in powers(0).chain(powers(2)).chain(powers(3)).chain(powers(u64::MAX)) {
            for value in [value, -value, value + Fq::ONE] {
                assert_eq!(is_square(value), value.sqrt().is_some(), "{value}");
            }
        }
    }
}
