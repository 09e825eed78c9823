//! The trivial open-free group signature of section 4.2: every member holds the same Ed25519 key.
//!
//! It is anonymous although its signatures are deterministic, so it keeps the adversaries honest.
//! It cannot revoke a member, which is why the paper builds another.

mod revocation;

use ed25519_dalek::{Signature, Signer, SigningKey, VerifyingKey};
use veilcheck_model::{Coins, Encoding, Error, GroupSignature, Result};

pub use revocation::Rekeyed;

/// The scheme.
#[derive(Clone, Copy, Debug, Default)]
pub struct SharedKey;

/// The group's Ed25519 public key.
pub struct PublicKey(VerifyingKey);

/// The one secret, held by the issuer and by every member.
#[derive(Clone)]
pub struct SecretKey(SigningKey);

impl Encoding for PublicKey {
    fn encode(&self) -> Vec<u8> {
        self.0.as_bytes().to_vec()
    }

    fn decode(bytes: &[u8]) -> Result<Self> {
        VerifyingKey::from_bytes(&Encoding::decode(bytes)?).map(Self).map_err(Error::refused)
    }
}

impl Encoding for SecretKey {
    fn encode(&self) -> Vec<u8> {
        self.0.as_bytes().to_vec()
    }

    fn decode(bytes: &[u8]) -> Result<Self> {
        Ok(Self(SigningKey::from_bytes(&Encoding::decode(bytes)?)))
    }
}

impl SecretKey {
    fn of(&self, gpk: &PublicKey) -> Result<&Self> {
        if self.0.verifying_key() == gpk.0 {
            Ok(self)
        } else {
            Err(Error::refused("the key belongs to another group"))
        }
    }
}

impl GroupSignature for SharedKey {
    type PublicKey = PublicKey;
    type IssuerKey = SecretKey;
    type MemberKey = SecretKey;
    type Signature = [u8; 64];

    fn setup(&self, coins: Coins) -> Result<(PublicKey, SecretKey)> {
        let key = SigningKey::from_bytes(coins.seed());
        Ok((PublicKey(key.verifying_key()), SecretKey(key)))
    }

    fn join(&self, gpk: &PublicKey, ik: &SecretKey, _: Coins) -> Result<SecretKey> {
        ik.of(gpk).cloned()
    }

    fn sign(&self, gpk: &PublicKey, sk: &SecretKey, message: &[u8], _: Coins) -> Result<[u8; 64]> {
        Ok(sk.of(gpk)?.0.sign(message).to_bytes())
    }

    fn verify(&self, gpk: &PublicKey, message: &[u8], signature: &[u8; 64]) -> Result<bool> {
        Ok(gpk.0.verify_strict(message, &Signature::from_bytes(signature)).is_ok())
    }
}
