//! BN254 on arkworks, with faster forms of what a run spends its time in. None is constant-time.

mod membership;
mod numbers;
mod pairing;
mod points;
pub mod svdw;
mod target;

use std::{hint::black_box, sync::LazyLock};

pub use ark_bn254::Bn254;
use ark_bn254::{Fq, Fr, G1Affine, G1Projective, G2Affine, G2Projective};
use ark_ec::{
    AffineRepr,
    pairing::{Pairing, PairingOutput},
};

use super::curve::{Curve, Generators};
use crate::algebra::reduced;

impl Curve for Bn254 {
    const GS_SUITE: &str = "fi-bn254-v1";
    const IBE_SUITE: &str = "bf-bn254-v1";
    const DOMAIN: &str = "VEILCHECK-V1-BN254-";
    const COORDINATE_BYTES: usize = 48;

    type ScalarField = Fr;
    type G1 = G1Projective;
    type G1Affine = G1Affine;
    type G2 = G2Projective;
    type G2Affine = G2Affine;
    type Gt = PairingOutput<Self>;
    type Lines = pairing::Lines;

    fn lines(q: G2Affine) -> Self::Lines {
        pairing::Lines::of(q)
    }

    fn pair(terms: &[(G1Projective, &Self::Lines)]) -> Self::Gt {
        PairingOutput(pairing::final_exponentiation(pairing::miller_loop(terms)))
    }

    fn pair_once(p: G1Affine, q: G2Affine) -> Self::Gt {
        PairingOutput(pairing::final_exponentiation(Self::miller_loop(p, q).0))
    }

    fn to_curve(uniform: [&[u8]; 2]) -> G1Affine {
        let [q0, q1] = uniform.map(|bytes| svdw::map_to_curve(reduced(bytes, Fq::from)));
        (q0 + q1).into()
    }

    fn generators() -> &'static Generators<Self> {
        static GENERATORS: LazyLock<Generators<Bn254>> = LazyLock::new(Generators::new);
        &GENERATORS
    }
}

/// One `ark-bn254` pairing with nothing prepared, which is the unit of the benchmarks.
pub fn one_pairing() {
    let _ = black_box(Bn254::pairing(
        black_box(G1Affine::generator()),
        black_box(G2Affine::generator()),
    ));
}
