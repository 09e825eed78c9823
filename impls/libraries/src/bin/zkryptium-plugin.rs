//! zkryptium's BBS proofs as an open-free group signature.
//!
//! A member holds a BBS signature on one random attribute. To sign, it proves that it holds one,
//! disclosing nothing, with the message as the presentation header.

use std::io;

use veilcheck_model::{Coins, Encoding, Error, GroupSignature, Result, Scheme, Randomness};
use zkryptium::{
    bbsplus::keys::{BBSplusPublicKey, BBSplusSecretKey},
    keys::pair::KeyPair,
    schemes::{
        algorithms::BbsBls12381Sha256 as Suite,
        generics::{PoKSignature, Signature},
    },
};

/// A value that the library itself encodes and decodes.
struct Native<T>(T);

macro_rules! native_encoding {
    ($($type:ty),*) => {$(
        impl Encoding for Native<$type> {
            fn encode(&self) -> Vec<u8> {
                self.0.to_bytes().into()
            }

            fn decode(bytes: &[u8]) -> Result<Self> {
                <$type>::from_bytes(bytes).map(Self).map_err(Error::refused)
            }
        }
    )*};
}

native_encoding!(BBSplusPublicKey, BBSplusSecretKey, PoKSignature<Suite>);

/// The signature stays as bytes, which is how `proof_gen` takes it.
struct Credential {
    attribute: [u8; 32],
    signature: Vec<u8>,
}

impl Encoding for Credential {
    fn encode(&self) -> Vec<u8> {
        [&self.attribute[..], &self.signature].concat()
    }

    fn decode(bytes: &[u8]) -> Result<Self> {
        let (attribute, signature) =
            bytes.split_first_chunk().ok_or_else(|| Error::refused("no whole attribute"))?;
        Ok(Self { attribute: *attribute, signature: signature.to_vec() })
    }
}

struct Bbs;

impl GroupSignature for Bbs {
    type PublicKey = Native<BBSplusPublicKey>;
    type IssuerKey = Native<BBSplusSecretKey>;
    type MemberKey = Credential;
    type Signature = Native<PoKSignature<Suite>>;

    fn setup(&self, _: Coins) -> Result<(Self::PublicKey, Self::IssuerKey)> {
        let (ik, gpk) = KeyPair::<Suite>::random().map_err(Error::refused)?.into_parts();
        Ok((Native(gpk), Native(ik)))
    }

    fn join(&self, gpk: &Self::PublicKey, ik: &Self::IssuerKey, _: Coins) -> Result<Credential> {
        let attribute = *Coins::fresh().seed();
        let signature = Signature::<Suite>::sign(Some(&[attribute.to_vec()]), &ik.0, &gpk.0, None)
            .map_err(Error::refused)?;
        Ok(Credential { attribute, signature: signature.to_bytes().into() })
    }

    fn sign(
        &self,
        gpk: &Self::PublicKey,
        sk: &Credential,
        message: &[u8],
        _: Coins,
    ) -> Result<Self::Signature> {
        let hidden = [sk.attribute.to_vec()];
        PoKSignature::proof_gen(&gpk.0, &sk.signature, None, Some(message), Some(&hidden), None)
            .map(Native)
            .map_err(Error::refused)
    }

    fn verify(
        &self,
        gpk: &Self::PublicKey,
        message: &[u8],
        signature: &Self::Signature,
    ) -> Result<bool> {
        signature
            .0
            .proof_verify(&gpk.0, None, None, None, Some(message))
            .map_err(Error::refused)?;
        Ok(true)
    }
}

fn main() -> io::Result<()> {
    let scheme = Scheme::new("zkryptium")
        .version("0.8.0")
        .randomness(Randomness::Own)
        .group_signature(|| Bbs);
    veilcheck_plugin::serve(&scheme, io::stdin().lock(), io::stdout().lock())
}
