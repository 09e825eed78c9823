//! The best that one key can do to revoke: a new one, masked so that only holders of the old one
//! can read it. The revoked member is such a holder.

use ed25519_dalek::SigningKey;
use veilcheck_model::{Coins, GroupSignature, Result, Revocation};

use crate::{PublicKey, SecretKey, SharedKey};

/// The shared key with this attempt at revocation.
#[derive(Clone, Copy, Debug, Default)]
pub struct Rekeyed;

impl GroupSignature for Rekeyed {
    type PublicKey = PublicKey;
    type IssuerKey = SecretKey;
    type MemberKey = SecretKey;
    type Signature = [u8; 64];

    fn setup(&self, coins: Coins) -> Result<(PublicKey, SecretKey)> {
        SharedKey.setup(coins)
    }

    fn join(&self, gpk: &PublicKey, ik: &SecretKey, coins: Coins) -> Result<SecretKey> {
        SharedKey.join(gpk, ik, coins)
    }

    fn sign(
        &self,
        gpk: &PublicKey,
        sk: &SecretKey,
        message: &[u8],
        coins: Coins,
    ) -> Result<[u8; 64]> {
        SharedKey.sign(gpk, sk, message, coins)
    }

    fn verify(&self, gpk: &PublicKey, message: &[u8], signature: &[u8; 64]) -> Result<bool> {
        SharedKey.verify(gpk, message, signature)
    }
}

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
