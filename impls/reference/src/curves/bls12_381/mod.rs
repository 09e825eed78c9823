//! BLS12-381 on blst. `docs/suite-bls12-381.md` says what is constant-time.

mod encoding;
mod groups;
mod lookup;
pub mod swu;
mod values;

use std::sync::LazyLock;

use blstrs::{Bls12, G1Affine, G2Affine, G2Prepared};
use pairing::{MillerLoopResult, MultiMillerLoop};

use super::curve::{Curve, Generators};
pub use values::{Fr, G1, G2, Target};

/// The curve.
pub struct Bls12_381;

impl Curve for Bls12_381 {
    const GS_SUITE: &str = "fi-bls12-381-v1";
    const IBE_SUITE: &str = "bf-bls12-381-v1";
    const DOMAIN: &str = "VEILCHECK-V1-BLS12-381-";
    const COORDINATE_BYTES: usize = 64;

    type ScalarField = Fr;
    type G1 = G1;
    type G1Affine = G1;
    type G2 = G2;
    type G2Affine = G2;
    type Gt = Target;
    type Lines = G2Prepared;

    fn lines(q: G2) -> G2Prepared {
        G2Affine::from(q.0).into()
    }

    fn pair(terms: &[(G1, &G2Prepared)]) -> Target {
        let points: Vec<G1Affine> = terms.iter().map(|(p, _)| p.0.into()).collect();
        let terms: Vec<_> = points.iter().zip(terms).map(|(p, (_, lines))| (p, *lines)).collect();
        Target(Bls12::multi_miller_loop(&terms).final_exponentiation())
    }

    fn pair_once(p: G1, q: G2) -> Target {
        Target(blstrs::pairing(&p.0.into(), &q.0.into()))
    }

    fn to_curve(uniform: [&[u8]; 2]) -> G1 {
        G1(swu::to_curve(uniform))
    }

    fn generators() -> &'static Generators<Self> {
        static GENERATORS: LazyLock<Generators<Bls12_381>> = LazyLock::new(Generators::new);
        &GENERATORS
    }
}
