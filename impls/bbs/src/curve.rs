//! The arithmetic that the steps share.

use std::sync::LazyLock;

use blstrs::{Bls12, G2Prepared};
pub use blstrs::{G1Affine, G1Projective as G1, G2Affine, G2Projective as G2, Scalar};
pub use ff::Field;
pub use group::Group;
use pairing::{MillerLoopResult, MultiMillerLoop};
use veilcheck_model::Coins;

use crate::hash::EXPAND_LEN;

/// The sum of each point times its scalar.
pub fn sum(terms: impl IntoIterator<Item = (G1, Scalar)>) -> G1 {
    let counts = |(point, k): &(G1, Scalar)| !bool::from(point.is_identity() | k.is_zero());
    let (points, scalars): (Vec<_>, Vec<_>) = terms.into_iter().filter(counts).unzip();
    match (&points[..], &scalars[..]) {
        ([], _) => G1::identity(),
        ([point], [k]) => point * k,
        _ => G1::multi_exp(&points, &scalars),
    }
}

/// 1/k, or 0 for 0.
pub fn inverse(k: Scalar) -> Scalar {
    k.invert().unwrap_or(Scalar::ZERO)
}

/// One of `calculate_random_scalars`.
pub fn random_scalar(coins: &mut Coins) -> Scalar {
    let mut bytes = [0; EXPAND_LEN];
    coins.fill(&mut bytes);
    Scalar::from_be_bytes_mod_order(&bytes)
}

/// A public key W, with its line functions.
pub struct PublicKey(G2Prepared);

impl PublicKey {
    /// The key that is this point.
    pub fn new(w: G2Affine) -> Self {
        Self(w.into())
    }

    /// Whether h(`base`, W) = h(`multiple`, BP2), so that `multiple` is `base` times the secret key.
    pub fn links(&self, base: G1, multiple: G1) -> bool {
        static BP2: LazyLock<G2Prepared> = LazyLock::new(|| G2Affine::from(G2::generator()).into());
        let terms = [(&base.into(), &self.0), (&(-multiple).into(), &*BP2)];
        Bls12::multi_miller_loop(&terms).final_exponentiation().is_identity().into()
    }
}
