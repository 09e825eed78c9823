//! A group signature to replace with your own. Here all members share one Ed25519 key.
//!
//! Implement `veilcheck::Ibe`, `Relay` or `SigmaProof` for the same type to test those too.

use ed25519_dalek::{Signature, Signer, SigningKey, VerifyingKey};
use veilcheck::{Coins, Error, GroupSignature, Result};

#[derive(Default)]
pub struct MyScheme;

impl GroupSignature for MyScheme {
    // Any type that implements `veilcheck::Encoding` will do. Byte arrays and vectors do.
    type PublicKey = [u8; 32];
    type IssuerKey = [u8; 32];
    type MemberKey = [u8; 32];
    type Signature = [u8; 64];

    fn setup(&self, mut coins: Coins) -> Result<([u8; 32], [u8; 32])> {
        let mut secret = [0; 32];
        coins.fill(&mut secret);
        Ok((SigningKey::from_bytes(&secret).verifying_key().to_bytes(), secret))
    }

    fn join(&self, _gpk: &[u8; 32], ik: &[u8; 32], _coins: Coins) -> Result<[u8; 32]> {
        Ok(*ik)
    }

    fn sign(
        &self,
        gpk: &[u8; 32],
        sk: &[u8; 32],
        message: &[u8],
        _coins: Coins,
    ) -> Result<[u8; 64]> {
        let key = SigningKey::from_bytes(sk);
        if key.verifying_key().as_bytes() != gpk {
            return Err(Error::refused("the key belongs to another group"));
        }
        Ok(key.sign(message).to_bytes())
    }

    fn verify(&self, gpk: &[u8; 32], message: &[u8], signature: &[u8; 64]) -> Result<bool> {
        let key = VerifyingKey::from_bytes(gpk).map_err(Error::refused)?;
        Ok(key.verify_strict(message, &Signature::from_bytes(signature)).is_ok())
    }
}

veilcheck::conformance!(MyScheme);
