//! Powers in G1 and G2.

use ark_bn254::{Fr, G1Projective, g1, g2};
use ark_ec::{
    AdditiveGroup, CurveGroup, PrimeGroup,
    scalar_mul::glv::GLVConfig,
    short_weierstrass::{Affine, Projective, SWCurveConfig},
};
use ark_ff::{BigInteger, PrimeField};

use super::membership::is_in_g2;
use crate::{
    algebra::{Group, Tier},
    windows::Rows,
};

/// The width of the signed digits of an exponent whose base has no table.
const WIDTH: usize = 5;

fn table<P: SWCurveConfig>(base: Projective<P>, window: usize) -> Rows<Affine<P>> {
    let rows = Rows::new(base, window, Fr::MODULUS_BIT_SIZE as usize, |a, b| a + b);
    rows.converted(Projective::normalize_batch)
}

fn look_up<P: SWCurveConfig>(terms: &[(&Rows<Affine<P>>, Fr)]) -> Projective<P> {
    let mut sum = Projective::ZERO;
    for (rows, k) in terms {
        for (entry, is_negative) in rows.fetch(&k.into_bigint().to_bytes_le()) {
            sum += if is_negative { -entry } else { entry };
        }
    }
    sum
}

/// base·2^i, as far as they have been needed.
struct Doublings(Vec<G1Projective>);

impl Doublings {
    fn get(&mut self, index: usize) -> G1Projective {
        while self.0.len() <= index {
            self.0.push(self.0[self.0.len() - 1].double());
        }
        self.0[index]
    }

    /// Yao's method, on the two halves that the curve's endomorphism makes of `k`.
    fn times(&mut self, k: Fr) -> G1Projective {
        let mut of_digit = [G1Projective::ZERO; 1 << (WIDTH - 2)];
        let (plain, mapped) = g1::Config::scalar_decomposition(k);
        for ((is_positive, half), is_mapped) in [(plain, false), (mapped, true)] {
            let digits = half.into_bigint().find_wnaf(WIDTH).expect("a small window");
            for (index, digit) in digits.into_iter().enumerate().filter(|(_, digit)| *digit != 0) {
                let point = self.get(index);
                let point = if is_mapped { g1::Config::endomorphism(&point) } else { point };
                let point = if is_positive == (digit > 0) { point } else { -point };
                of_digit[digit.unsigned_abs() as usize / 2] += point;
            }
        }
        with_odd_weights(&of_digit)
    }
}

/// points\[0] + 3·points\[1] + 5·points\[2] + …
fn with_odd_weights(points: &[G1Projective]) -> G1Projective {
    let (mut tail, mut sum_of_tails) = (G1Projective::ZERO, G1Projective::ZERO);
    for point in points.iter().rev() {
        sum_of_tails += tail;
        tail += point;
    }
    sum_of_tails.double() + tail
}

impl Group for Projective<g1::Config> {
    type Exponent = Fr;
    type Table = Rows<Affine<g1::Config>>;
    const TIERS: [Tier; 2] = [Tier { after: 12, window: 5 }, Tier { after: 256, window: 8 }];

    fn standard_generator() -> Self {
        Self::generator()
    }

    fn times(self, k: Fr) -> Self {
        Doublings(vec![self]).times(k)
    }

    fn times_both(self, exponents: [Fr; 2]) -> [Self; 2] {
        let mut shared = Doublings(vec![self]);
        exponents.map(|k| shared.times(k))
    }

    fn table(self, window: usize) -> Self::Table {
        table(self, window)
    }

    fn look_up(terms: &[(&Self::Table, Fr)]) -> Self {
        look_up(terms)
    }
}

impl Group for Projective<g2::Config> {
    type Exponent = Fr;
    type Table = Rows<Affine<g2::Config>>;
    const TIERS: [Tier; 2] = [Tier { after: 4, window: 5 }, Tier { after: 256, window: 9 }];

    fn standard_generator() -> Self {
        Self::generator()
    }

    fn is_member(self) -> bool {
        is_in_g2(self)
    }

    fn times(self, k: Fr) -> Self {
        self * k
    }

    fn table(self, window: usize) -> Self::Table {
        table(self, window)
    }

    fn look_up(terms: &[(&Self::Table, Fr)]) -> Self {
        look_up(terms)
    }
}
