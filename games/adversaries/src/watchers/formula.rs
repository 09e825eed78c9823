//! Ways to get a nonce from the scalars of a proof and of a key.

use std::cell::OnceCell;

use veilcheck_layout::Scalar;

use crate::nonces::secrets::may_belong_together;

/// The scalars of a key that may be the secret of a response.
const MOST_SECRETS: usize = 3;

/// The scalars are given by their places.
#[derive(Clone, Copy)]
pub(super) enum Formula {
    /// s ∓ c·k.
    Response { s: usize, c: usize, k: usize, added: bool },
    /// In the paper's proof, s_δ − x·s_β + c·y = r_δ − x·r_β, in which β cancels.
    Joint { x: usize, y: usize },
}

impl Formula {
    /// Every response for a proof and a key with this many scalars.
    pub(super) fn responses(in_proof: usize, in_key: usize) -> Vec<Self> {
        let mut all = Vec::new();
        let pairs = (0..in_proof).flat_map(|c| (0..in_proof).map(move |s| (c, s)));
        for (c, s) in pairs.filter(|&(c, s)| may_belong_together(c, s, in_proof)) {
            for k in 0..in_key.min(MOST_SECRETS) {
                all.extend([true, false].map(|added| Self::Response { s, c, k, added }));
            }
        }
        all
    }

    /// Its response's place, and what it gives.
    pub(super) fn in_words(self) -> (usize, &'static str) {
        match self {
            Self::Response { s, .. } => (s, "nonce s − c·x"),
            Self::Joint { .. } => (2, "value r_δ − x·r_β"),
        }
    }

    pub(super) fn apply(self, values: &Values) -> Option<Scalar> {
        let Values { proof, key, .. } = values;
        Some(match self {
            Self::Response { s, c, k, added: true } => &proof[s] - values.product(c, k)?,
            Self::Response { s, c, k, added: false } => &proof[s] + values.product(c, k)?,
            Self::Joint { x, y } => &proof[2] - key.get(x)? * &proof[3] + &proof[0] * key.get(y)?,
        })
    }
}

/// The scalars of a proof and of a key, with the products that several formulas share.
pub(super) struct Values<'a> {
    proof: &'a [Scalar],
    key: &'a [Scalar],
    products: Vec<[OnceCell<Scalar>; MOST_SECRETS]>,
}

impl<'a> Values<'a> {
    pub(super) fn new(proof: &'a [Scalar], key: &'a [Scalar]) -> Self {
        Self { proof, key, products: vec![Default::default(); proof.len()] }
    }

    fn product(&self, c: usize, k: usize) -> Option<&Scalar> {
        let secret = self.key.get(k)?;
        Some(self.products[c][k].get_or_init(|| &self.proof[c] * secret))
    }
}
