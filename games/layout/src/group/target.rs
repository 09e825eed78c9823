//! Arkworks' pairings, and the groups in which their values lie.

use std::{hash::BuildHasher, marker::PhantomData};

use ark_ec::{
    pairing::Pairing,
    short_weierstrass::{Affine, SWCurveConfig},
};
use ark_ff::{CyclotomicMultSubgroup, Field};
use foldhash::fast::FixedState;
use num_bigint::BigUint;

use super::{
    arithmetic::{Element, Target},
    cyclic::Visit,
    weierstrass::{affine, coefficients, coordinate},
};

pub(super) struct TargetOf<E>(PhantomData<fn() -> E>);

impl<E: Pairing> TargetOf<E> {
    pub fn new() -> Self {
        Self(PhantomData)
    }

    fn value(element: &Element) -> E::TargetField {
        coordinate(element).unwrap_or_default()
    }
}

impl<E, C1, C2> Target for TargetOf<E>
where
    C1: SWCurveConfig,
    C2: SWCurveConfig,
    E: Pairing<G1Affine = Affine<C1>, G2Affine = Affine<C2>>,
{
    fn pair(&self, a: &Element, b: &Element) -> Option<Element> {
        let looped = E::miller_loop(affine::<C1>(a), affine::<C2>(b));
        E::final_exponentiation(looped).map(|paired| coefficients(paired.0))
    }

    fn product(&self, a: &Element, b: &Element) -> Element {
        coefficients(Self::value(a) * Self::value(b))
    }

    fn inverse(&self, a: &Element) -> Element {
        coefficients(Self::value(a).cyclotomic_inverse().unwrap_or_default())
    }

    fn power(&self, a: &Element, k: &BigUint) -> Element {
        coefficients(Self::value(a).cyclotomic_exp(k.to_u64_digits()))
    }

    /// The inverse is the conjugate, which has the same first coefficient.
    fn walk(&self, start: &Element, step: &Element, count: u64, visit: Visit) {
        let (mut value, step) = (Self::value(start), Self::value(step));
        for index in 0..count {
            let first = value.to_base_prime_field_elements().next();
            if visit(index, FixedState::default().hash_one(first)) {
                return;
            }
            value *= step;
        }
    }
}
