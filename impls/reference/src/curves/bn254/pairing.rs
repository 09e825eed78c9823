//! The pairing with fixed points of G2. Its value is that of arkworks.

use std::sync::LazyLock;

use ark_bn254::{Config, Fq, Fq2, Fq6, Fq12, Fq12Config, G1Projective, G2Affine};
use ark_ec::bn::{BnConfig, G2Prepared};
use ark_ff::{
    BigInt, BigInteger, CyclotomicMultSubgroup, Field, Fp12Config, Zero, batch_inversion,
};

/// Each line c0·y + c1·x·w + c2·w³ as (c1/c0, c2/c0). The final exponentiation removes a factor
/// from Fq2, and a line that starts with 1 takes 10 products in Fq2, not 13.
pub struct Lines(Vec<[Fq2; 2]>);

impl Lines {
    pub(super) fn of(q: G2Affine) -> Self {
        let lines = G2Prepared::<Config>::from(q).ell_coeffs;
        let mut scales: Vec<_> = lines.iter().map(|(c0, ..)| *c0).collect();
        batch_inversion(&mut scales);
        Self(
            lines.iter().zip(scales).map(|((_, c1, c2), scale)| [scale * c1, scale * c2]).collect(),
        )
    }
}

/// A point of G1, with the lines at which it is evaluated.
struct Term<'a> {
    x_over_y: Fq,
    one_over_y: Fq,
    lines: &'a [[Fq2; 2]],
}

impl Term<'_> {
    fn multiply(&self, f: &mut Fq12, line: usize) {
        let [mut c1, mut c2] = self.lines[line];
        c1.mul_assign_by_fp(&self.x_over_y);
        c2.mul_assign_by_fp(&self.one_over_y);
        let times_the_rest = |mut half: Fq6| {
            half.mul_by_01(&c1, &c2);
            half
        };
        let (low, mut high) = (times_the_rest(f.c0), times_the_rest(f.c1));
        f.c0 += Fq12Config::mul_fp6_by_nonresidue_in_place(&mut high);
        f.c1 += low;
    }
}

/// The terms in which neither point is the identity.
fn terms_of<'a>(pairs: &[(G1Projective, &'a Lines)]) -> Vec<Term<'a>> {
    let pairs = pairs.iter().filter(|(p, lines)| !p.is_zero() && !lines.0.is_empty());
    let mut inverses: Vec<_> = pairs.clone().map(|(p, _)| p.y).collect();
    batch_inversion(&mut inverses);
    // In Jacobian coordinates, x = X/Z² and y = Y/Z³.
    let term = |((p, lines), inverse): (&(G1Projective, &'a Lines), Fq)| Term {
        x_over_y: p.x * p.z * inverse,
        one_over_y: p.z.square() * p.z * inverse,
        lines: &lines.0,
    };
    pairs.zip(inverses).map(term).collect()
}

pub(super) fn miller_loop(pairs: &[(G1Projective, &Lines)]) -> Fq12 {
    let (terms, mut f, mut line) = (terms_of(pairs), Fq12::ONE, 0);
    let mut step = |f: &mut Fq12| {
        terms.iter().for_each(|term| term.multiply(f, line));
        line += 1;
    };
    for &digit in Config::ATE_LOOP_COUNT.iter().rev().skip(1) {
        f.square_in_place();
        step(&mut f);
        if digit != 0 {
            step(&mut f);
        }
    }
    // The two lines through the images of the point under Frobenius' map.
    step(&mut f);
    step(&mut f);
    f
}

pub(super) fn conjugate(f: Fq12) -> Fq12 {
    Fq12::new(f.c0, -f.c1)
}

/// f^z for the curve's parameter z, in the cyclotomic subgroup. Windows of four bits take a third
/// fewer products than arkworks' plain signed digits.
pub(super) fn to_the_z(f: Fq12) -> Fq12 {
    static DIGITS: LazyLock<Vec<i64>> =
        LazyLock::new(|| BigInt([Config::X[0]]).find_wnaf(4).expect("a small window"));
    let (square, mut odd_powers) = (f.cyclotomic_square(), [f; 4]);
    for at in 1..odd_powers.len() {
        odd_powers[at] = odd_powers[at - 1] * square;
    }
    let power = |digit: i64| {
        let power = odd_powers[digit.unsigned_abs() as usize / 2];
        if digit < 0 { conjugate(power) } else { power }
    };
    let (&top, rest) = DIGITS.split_last().expect("z is not zero");
    let mut result = power(top);
    for &digit in rest.iter().rev() {
        result.cyclotomic_square_in_place();
        if digit != 0 {
            result *= power(digit);
        }
    }
    result
}

/// To the power (p⁶ − 1)(p² + 1), and then, after Fuentes-Castañeda, Knapp and Rodríguez-Henríquez,
/// (a + 6z² + 1) + b·p + a·p² + (b − 1)·p³, with a = 12z³ + 6z² + 6z and b = a − 2z.
pub(super) fn final_exponentiation(f: Fq12) -> Fq12 {
    let f = conjugate(f) * f.inverse().unwrap_or_default();
    let f = f.frobenius_map(2) * f;
    let two_z = to_the_z(f).cyclotomic_square();
    let six_z = two_z.cyclotomic_square() * two_z;
    let six_z_squared = to_the_z(six_z);
    let a = to_the_z(six_z_squared.cyclotomic_square()) * six_z_squared * six_z;
    let b = a * conjugate(two_z);
    a * six_z_squared
        * f
        * b.frobenius_map(1)
        * a.frobenius_map(2)
        * (b * conjugate(f)).frobenius_map(3)
}
