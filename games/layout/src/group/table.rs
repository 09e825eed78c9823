//! The list of groups. A new group is one entry in [`GROUPS`].

use std::sync::{LazyLock, OnceLock};

use ark_ec::short_weierstrass::SWCurveConfig;
use num_bigint::BigUint;

use super::{
    arithmetic::{Arithmetic, BaseField, Element, Target},
    edwards::{Ed25519, Ristretto255},
    fp254bnb, sm9,
    target::TargetOf,
    weierstrass::Weierstrass,
};

/// A G1 that has a pairing is followed by its G2.
pub(super) static GROUPS: LazyLock<Vec<Entry>> = LazyLock::new(|| {
    vec![
        curve::<ark_bn254::g1::Config>("BN254 G1").paired(TargetOf::<ark_bn254::Bn254>::new()),
        curve::<ark_bn254::g2::Config>("BN254 G2"),
        curve::<ark_bls12_381::g1::Config>("BLS12-381 G1")
            .paired(TargetOf::<ark_bls12_381::Bls12_381>::new()),
        curve::<ark_bls12_381::g2::Config>("BLS12-381 G2"),
        curve::<ark_bls12_377::g1::Config>("BLS12-377 G1")
            .paired(TargetOf::<ark_bls12_377::Bls12_377>::new()),
        curve::<ark_bls12_377::g2::Config>("BLS12-377 G2"),
        curve::<sm9::G1Config>("SM9 G1").paired(TargetOf::<sm9::Sm9>::new()),
        curve::<sm9::G2Config>("SM9 G2"),
        curve::<fp254bnb::G1Config>("Fp254BNb G1").paired(TargetOf::<fp254bnb::Fp254BNb>::new()),
        curve::<fp254bnb::G2Config>("Fp254BNb G2"),
        Entry::new("ristretto255", Box::new(Ristretto255)),
        Entry::new("Ed25519", Box::new(Ed25519)),
        curve::<ark_secp256k1::Config>("secp256k1"),
        curve::<ark_secp256r1::Config>("P-256"),
    ]
});

pub(super) struct Entry {
    pub name: &'static str,
    pub order: BigUint,
    pub cofactor: BigUint,
    pub base_field: Option<BaseField>,
    pub identity: Element,
    pub arithmetic: Box<dyn Arithmetic>,
    /// The pairing with the next entry.
    pub target: Option<Box<dyn Target>>,
    pub small_order_points: OnceLock<Vec<Element>>,
}

impl Entry {
    fn new(name: &'static str, arithmetic: Box<dyn Arithmetic>) -> Self {
        Self {
            name,
            order: arithmetic.order(),
            cofactor: arithmetic.cofactor(),
            base_field: arithmetic.base_field(),
            identity: arithmetic.identity(),
            arithmetic,
            target: None,
            small_order_points: OnceLock::new(),
        }
    }

    fn paired(self, target: impl Target + 'static) -> Self {
        Self { target: Some(Box::new(target)), ..self }
    }
}

fn curve<C: SWCurveConfig>(name: &'static str) -> Entry {
    Entry::new(name, Box::new(Weierstrass::<C>::new()))
}
