//! What a pairing-friendly curve must supply. A new curve is one `impl`.

mod svdw;

use std::sync::LazyLock;

use ark_ec::{
    AffineRepr, PrimeGroup,
    hashing::{curve_maps::wb::WBMap, map_to_curve_hasher::MapToCurve},
    pairing::{Pairing, PairingOutput},
};

use crate::fixed_base::FixedBase;

pub use ark_bls12_381::Bls12_381;
pub use ark_bn254::Bn254;

/// A pairing with its suite's constants.
pub trait Curve: Pairing {
    /// The name of the group signature suite.
    const GS_SUITE: &str;
    /// The name of the IBE suite.
    const IBE_SUITE: &str;
    /// What every hash label starts with.
    const DOMAIN: &str;

    /// RFC 9380 `map_to_curve` for G1, before the cofactor is cleared.
    fn map_to_curve(u: Self::BaseField) -> Self::G1Affine;

    /// The precomputation on the generators, which all keys share.
    fn generators() -> &'static Generators<Self>;
}

/// The target group, written additively as in arkworks.
pub type Gt<C> = PairingOutput<C>;

/// One `ark-bn254` pairing with nothing prepared, which is the unit of the benchmarks.
pub fn one_pairing() {
    use std::hint::black_box;
    let (g1, g2) = (ark_bn254::G1Affine::generator(), ark_bn254::G2Affine::generator());
    let _ = black_box(Bn254::pairing(black_box(g1), black_box(g2)));
}

/// g1 and g2, ready for use.
pub struct Generators<C: Pairing> {
    /// Powers of g1.
    pub g1: FixedBase<C::G1>,
    /// Powers of g2.
    pub g2: FixedBase<C::G2>,
    /// The line functions of g2.
    pub g2_prepared: C::G2Prepared,
    /// Powers of e(g1, g2), which only the simulator needs.
    pub gt: LazyLock<FixedBase<Gt<C>>>,
}

impl<C: Pairing> Generators<C> {
    fn new() -> Self {
        Self {
            g1: FixedBase::new(C::G1::generator()),
            g2: FixedBase::new(C::G2::generator()),
            g2_prepared: C::G2Affine::generator().into(),
            gt: LazyLock::new(|| FixedBase::new(Gt::<C>::generator())),
        }
    }
}

impl Curve for Bn254 {
    const GS_SUITE: &str = "fi-bn254-v1";
    const IBE_SUITE: &str = "bf-bn254-v1";
    const DOMAIN: &str = "VEILCHECK-V1-BN254-";

    fn map_to_curve(u: ark_bn254::Fq) -> ark_bn254::G1Affine {
        svdw::map_to_curve(u)
    }

    fn generators() -> &'static Generators<Self> {
        static GENERATORS: LazyLock<Generators<Bn254>> = LazyLock::new(Generators::new);
        &GENERATORS
    }
}

impl Curve for Bls12_381 {
    const GS_SUITE: &str = "fi-bls12-381-v1";
    const IBE_SUITE: &str = "bf-bls12-381-v1";
    const DOMAIN: &str = "VEILCHECK-V1-BLS12-381-";

    fn map_to_curve(u: ark_bls12_381::Fq) -> ark_bls12_381::G1Affine {
        // RFC 9380, section 6.6.3, sends the exceptional inputs of the isogeny to the identity.
        WBMap::map_to_curve(u).unwrap_or_default()
    }

    fn generators() -> &'static Generators<Self> {
        static GENERATORS: LazyLock<Generators<Bls12_381>> = LazyLock::new(Generators::new);
        &GENERATORS
    }
}
