//! Arkworks' short Weierstrass curves.

use std::{hash::BuildHasher, marker::PhantomData};

use ark_ec::{
    AffineRepr, CurveGroup,
    scalar_mul::double_and_add_affine,
    short_weierstrass::{Affine, Projective, SWCurveConfig},
};
use ark_ff::{Field, PrimeField, Zero, batch_inversion};
use foldhash::fast::FixedState;
use num_bigint::BigUint;

use super::{
    arithmetic::{Arithmetic, BaseField, Element},
    cyclic::Visit,
};

/// Prime factors of a cofactor are sought below this.
const SMALL_PRIMES_END: u32 = 1 << 14;
/// The points that share an inversion in a walk.
const MOST_LANES: u64 = 512;

pub(super) struct Weierstrass<C>(PhantomData<fn() -> C>);

impl<C: SWCurveConfig> Weierstrass<C> {
    pub fn new() -> Self {
        Self(PhantomData)
    }

    /// The points with x = 1, 2, 3 and so on.
    fn some_points(&self) -> impl Iterator<Item = Element> {
        let with_x = |x: u64| Affine::<C>::get_point_from_x_unchecked(x.into(), false);
        (1..200).filter_map(with_x).map(element)
    }

    /// Clears every other prime from a point's order, and then all but one factor of `prime`.
    fn point_of_order(&self, prime: u32) -> Option<Element> {
        let mut others = self.cofactor() * self.order();
        while &others % prime == BigUint::ZERO {
            others /= prime;
        }
        let mut cleared = self.some_points().map(|point| self.multiply(&point, &others));
        let start = cleared.find(|point| !point.is_empty());
        let next = |point: &Element| Some(self.multiply(point, &prime.into()));
        std::iter::successors(start, next).take_while(|point| !point.is_empty()).last()
    }
}

impl<C: SWCurveConfig> Arithmetic for Weierstrass<C> {
    fn order(&self) -> BigUint {
        C::ScalarField::MODULUS.into()
    }

    fn cofactor(&self) -> BigUint {
        C::COFACTOR.iter().rev().fold(BigUint::ZERO, |high, &limb| (high << 64) + limb)
    }

    fn base_field(&self) -> Option<BaseField> {
        Some(BaseField {
            modulus: <C::BaseField as Field>::BasePrimeField::MODULUS.into(),
            degree: C::BaseField::extension_degree() as usize,
        })
    }

    fn generator(&self) -> Element {
        element(C::GENERATOR)
    }

    fn identity(&self) -> Element {
        Vec::new()
    }

    fn add(&self, a: &Element, b: &Element) -> Element {
        element((affine::<C>(a) + affine::<C>(b)).into_affine())
    }

    fn negate(&self, a: &Element) -> Element {
        element(-affine::<C>(a))
    }

    fn multiply(&self, a: &Element, k: &BigUint) -> Element {
        // A curve's own multiplication may use an endomorphism, which holds in the subgroup only.
        element(double_and_add_affine(&affine::<C>(a), k.to_u64_digits()).into_affine())
    }

    fn multiply_in_subgroup(&self, a: &Element, k: &BigUint) -> Element {
        element((affine::<C>(a).into_group() * C::ScalarField::from(k.clone())).into_affine())
    }

    /// Many lanes advance together in affine form, sharing one inversion: six multiplications a step.
    fn walk(&self, start: &Element, step: &Element, count: u64, visit: Visit) {
        let (start, step) = (affine::<C>(start).into_group(), affine::<C>(step));
        let width = count.clamp(1, MOST_LANES);
        let firsts = std::iter::successors(Some(start), |point| Some(*point + step));
        let mut lanes =
            Projective::normalize_batch(&firsts.take(width as usize).collect::<Vec<_>>());
        let leap = double_and_add_affine(&step, [width]).into_affine();
        for done in (0..count).step_by(width as usize) {
            let fingerprint = |point: &Affine<C>| FixedState::default().hash_one(point.x);
            if (done..count).zip(&lanes).any(|(index, point)| visit(index, fingerprint(point))) {
                return;
            }
            advance(&mut lanes, leap);
        }
    }

    fn is_on_curve(&self, a: &Element) -> bool {
        affine::<C>(a).is_on_curve()
    }

    fn is_in_subgroup(&self, a: &Element) -> bool {
        affine::<C>(a).is_in_correct_subgroup_assuming_on_curve()
    }

    fn decompress(&self, x: &[BigUint]) -> Option<Element> {
        Affine::<C>::get_point_from_x_unchecked(coordinate(x)?, false).map(element)
    }

    fn small_order_points(&self) -> Vec<Element> {
        let primes = small_prime_factors(self.cofactor());
        if primes.is_empty() && !C::cofactor_is_one() {
            let outside = |point| self.multiply(&point, &self.order());
            return self.some_points().map(outside).take(1).collect();
        }
        primes.into_iter().filter_map(|prime| self.point_of_order(prime)).collect()
    }
}

fn advance<C: SWCurveConfig>(lanes: &mut [Affine<C>], leap: Affine<C>) {
    let mut inverses: Vec<_> = lanes.iter().map(|point| leap.x - point.x).collect();
    batch_inversion(&mut inverses);
    for (point, inverse) in lanes.iter_mut().zip(inverses) {
        *point = if inverse.is_zero() || point.is_zero() || leap.is_zero() {
            (*point + leap).into_affine()
        } else {
            let slope = (leap.y - point.y) * inverse;
            let x = slope.square() - point.x - leap.x;
            Affine::new_unchecked(x, slope * (point.x - x) - point.y)
        };
    }
}

fn small_prime_factors(mut number: BigUint) -> Vec<u32> {
    let mut primes = Vec::new();
    for candidate in 2..SMALL_PRIMES_END {
        while &number % candidate == BigUint::ZERO {
            number /= candidate;
            primes.push(candidate);
        }
    }
    primes.dedup();
    primes
}

pub(super) fn coordinate<F: Field>(numbers: &[BigUint]) -> Option<F> {
    F::from_base_prime_field_elems(numbers.iter().cloned().map(F::BasePrimeField::from))
}

pub(super) fn coefficients<F: Field>(value: F) -> Vec<BigUint> {
    value.to_base_prime_field_elements().map(Into::into).collect()
}

pub(super) fn affine<C: SWCurveConfig>(element: &Element) -> Affine<C> {
    let (x, y) = element.split_at(element.len() / 2);
    match (coordinate(x), coordinate(y)) {
        (Some(x), Some(y)) => Affine::new_unchecked(x, y),
        _ => Affine::identity(),
    }
}

fn element<C: SWCurveConfig>(point: Affine<C>) -> Element {
    point.xy().map_or_else(Vec::new, |(x, y)| [x, y].into_iter().flat_map(coefficients).collect())
}
