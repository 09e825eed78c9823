//! The best that one key can do to revoke: a new one, masked so that only holders of the old one
//! can read it. The revoked member is such a holder.

use ed25519_dalek::SigningKey;
use veilcheck_model::{Coins, GroupSignature, Result, Revocation};

/// The scheme, as it is called where this attempt at revocation is used.
pub use crate::SharedKey as Rekeyed;
use crate::{PublicKey, SecretKey};

impl SecretKey {
    /// Each key masks one successor.
    fn masked(&self, bytes: &[u8; 32]) -> [u8; 32] {
        let mut mask = [0; 32];
        Coins::from_seed(self.0.to_bytes()).fill(&mut mask);
        std::array::from_fn(|at| bytes[at] ^ mask[at])
    }
}

impl Revocation for Rekeyed {
    type Update = [u8; 32];

    fn revoke(
        &self,
        gpk: &PublicKey,
        ik: &SecretKey,
        _: &SecretKey,
        coins: Coins,
    ) -> Result<(PublicKey, SecretKey, [u8; 32])> {
        let (next, key) = self.setup(coins)?;
        let update = ik.of(gpk)?.masked(key.0.as_bytes());
        Ok((next, key, update))
    }

    fn update(
        &self,
        gpk: &PublicKey,
        next: &PublicKey,
        update: &[u8; 32],
        sk: &SecretKey,
    ) -> Result<SecretKey> {
        SecretKey(SigningKey::from_bytes(&sk.of(gpk)?.masked(update))).of(next).cloned()
    }
}
