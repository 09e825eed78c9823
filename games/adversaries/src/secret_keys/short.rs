//! A secret that varies in few bits: k = fixed + unit·n for a short n, so that
//! public / g^fixed = (g^unit)^n is a short logarithm.

use ark_ec::{
    AffineRepr, CurveGroup,
    short_weierstrass::{Affine, SWCurveConfig},
};
use ark_ff::PrimeField;
use num_bigint::BigUint;
use veilcheck_challengers::{ByProfile, Party};
use veilcheck_layout::{KeyPairs, Logarithms, PointSlot, ScalarSlot, on_group};
use veilcheck_model::Result;

use super::Candidate;

const MOST_BITS: ByProfile<u32> = ByProfile { quick: 36, standard: 44, audit: 50 };

/// The secret behind `public`, if the adversary's own secrets vary in few enough bits to search.
pub(crate) fn by_logarithm(
    own: &Party,
    pairs: &KeyPairs,
    public: &[u8],
) -> Result<Option<Candidate>> {
    let (scalar, point) = pairs.slots.ok_or_else(|| {
        own.skip("its public key shows no power of a generator by its secret key")
    })?;
    Ok(on_group!(pairs.curve, point, P => search::<P>(own, &pairs.secrets, scalar, point, public)))
}

fn search<P: SWCurveConfig>(
    own: &Party,
    secrets: &[Vec<u8>],
    scalar: ScalarSlot,
    point: PointSlot,
    public: &[u8],
) -> Option<Candidate> {
    let values: Vec<P::ScalarField> =
        secrets.iter().filter_map(|secret| scalar.read(secret)).collect();
    // Random bytes are sometimes set where a number in Montgomery form is expected.
    let montgomery = P::ScalarField::from(BigUint::from(1_u8) << 256);
    [P::ScalarField::from(1_u8), montgomery].into_iter().find_map(|scale| {
        let window = Window::of(&values, scale)?;
        let bits = window.bits;
        if bits > own.effort(MOST_BITS) {
            if bits < 100 {
                own.note(format!("its secret keys vary in only {bits} bits, which is too many to search here and too few for real use"));
            }
            return None;
        }
        let mut secret = secrets[0].clone();
        scalar.write(&mut secret, window.logarithm(point.read::<P>(public)?)?)?;
        Some((secret, format!("found by a discrete logarithm of {bits} bits")))
    })
}

/// The numbers fixed + unit·n, for n below 2^bits.
struct Window<F> {
    fixed: F,
    unit: F,
    bits: u32,
}

impl<F: PrimeField> Window<F> {
    /// The run of bits in which the values differ, once they are multiplied by `scale`.
    fn of(values: &[F], scale: F) -> Option<Self> {
        let numbers: Vec<BigUint> = values.iter().map(|&value| (value * scale).into()).collect();
        let first = numbers.first()?;
        let varying = numbers.iter().fold(BigUint::ZERO, |bits, number| bits | (number ^ first));
        let low = varying.trailing_zeros()?;
        let bits = (varying.bits() - low) as u32;
        let mask = ((BigUint::from(1_u8) << bits) - 1_u8) << low;
        let fixed = F::from(first - (first & mask)) / scale;
        Some(Self { fixed, unit: F::from(BigUint::from(1_u8) << low) / scale, bits })
    }

    /// The k in this window with g^k = ±`target`.
    fn logarithm<P: SWCurveConfig<ScalarField = F>>(&self, target: Affine<P>) -> Option<F> {
        let g = Affine::<P>::generator();
        let table = Logarithms::new((g * self.unit).into_affine(), self.bits);
        let find = |target| table.find(target - g * self.fixed, self.bits);
        Some(self.fixed + self.unit * F::from(find(target).or_else(|| find(-target))?))
    }
}

#[cfg(test)]
mod tests {
    use ark_bn254::{Fr, G1Affine};

    use super::*;

    #[test]
    fn a_secret_in_the_window_of_others_is_found() {
        let secret = |n: u64| Fr::from((u128::from(n) << 70) + 5);
        let window = Window::of(&[0, 1, 0xffff].map(secret), Fr::from(1)).unwrap();
        let public = (G1Affine::generator() * secret(12_345)).into_affine();
        assert_eq!((window.bits, window.logarithm(-public)), (16, Some(secret(12_345))));
    }
}
