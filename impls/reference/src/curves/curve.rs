use std::sync::LazyLock;

use crate::{
    algebra::{Exponent, Group, Value},
    fixed_base::FixedBase,
};

/// A pairing with its suite's constants.
pub trait Curve: Sized + Send + Sync + 'static {
    /// The name of the group signature suite.
    const GS_SUITE: &str;
    /// The name of the IBE suite.
    const IBE_SUITE: &str;
    /// What every hash label starts with.
    const DOMAIN: &str;
    /// RFC 9380's L for the base field.
    const COORDINATE_BYTES: usize;

    /// The exponents.
    type ScalarField: Exponent;
    /// A point of G1, to compute with.
    type G1: Group<Exponent = Self::ScalarField> + From<Self::G1Affine>;
    /// A point of G1, to keep.
    type G1Affine: Value + From<Self::G1>;
    /// A point of G2, to compute with.
    type G2: Group<Exponent = Self::ScalarField> + From<Self::G2Affine>;
    /// A point of G2, to keep.
    type G2Affine: Value + From<Self::G2>;
    /// A pairing's value.
    type Gt: Group<Exponent = Self::ScalarField>;
    /// The line functions of a point of G2.
    type Lines: Send + Sync;

    /// The lines of a point that will be paired often.
    fn lines(q: Self::G2Affine) -> Self::Lines;

    /// The product of the pairings, with one final exponentiation.
    fn pair(terms: &[(Self::G1, &Self::Lines)]) -> Self::Gt;

    /// The pairing with a point of G2 that comes only once.
    fn pair_once(p: Self::G1Affine, q: Self::G2Affine) -> Self::Gt;

    /// The rest of RFC 9380's `hash_to_curve` into G1, from the expander's bytes for two coordinates.
    fn to_curve(uniform: [&[u8]; 2]) -> Self::G1Affine;

    /// The precomputation on the generators, which all keys share.
    fn generators() -> &'static Generators<Self>;
}

/// The target group.
pub type Gt<C> = <C as Curve>::Gt;

/// g1 and g2, ready for use.
pub struct Generators<C: Curve> {
    /// Powers of g1.
    pub g1: FixedBase<C::G1>,
    /// Powers of g2.
    pub g2: FixedBase<C::G2>,
    /// The line functions of g2.
    pub g2_lines: C::Lines,
    /// Powers of e(g1, g2), which only the simulator needs.
    pub gt: LazyLock<FixedBase<C::Gt>>,
}

impl<C: Curve> Generators<C> {
    pub(super) fn new() -> Self {
        Self {
            g1: FixedBase::new(Group::standard_generator()),
            g2: FixedBase::new(Group::standard_generator()),
            g2_lines: C::lines(C::G2::standard_generator().into()),
            gt: LazyLock::new(|| FixedBase::new(Group::standard_generator())),
        }
    }
}
