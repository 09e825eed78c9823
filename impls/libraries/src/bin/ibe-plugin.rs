//! The `ibe` crate's Chen-Gay-Wee key encapsulation (CGWKV) as identity-based encryption.
//!
//! The crate encrypts only elements of GT, not bytes, so the message is XORed with an encapsulated
//! secret. That secret's length is the longest message.

use std::io;

use ibe::{
    Compress, Derive,
    kem::{IBKEM, SS_BYTES, SharedSecret, cgw_kv::CGWKV as Kem},
};
use veilcheck_model::{Coins, Encoding, Error, Ibe, Lengths, Result, Scheme};

/// A value that the library itself encodes and decodes.
struct Native<T>(T);

impl<T: Compress<Output: Encoding>> Encoding for Native<T> {
    fn encode(&self) -> Vec<u8> {
        self.0.to_bytes().encode()
    }

    fn decode(bytes: &[u8]) -> Result<Self> {
        Option::from(T::from_bytes(&T::Output::decode(bytes)?))
            .map(Self)
            .ok_or_else(|| Error::refused("`from_bytes` gave no value"))
    }
}

struct Ciphertext {
    capsule: Native<<Kem as IBKEM>::Ct>,
    masked: Vec<u8>,
}

impl Encoding for Ciphertext {
    fn encode(&self) -> Vec<u8> {
        [&self.capsule.encode()[..], &self.masked].concat()
    }

    fn decode(bytes: &[u8]) -> Result<Self> {
        let (capsule, masked) = bytes.split_at(Kem::CT_BYTES.min(bytes.len()));
        Ok(Self { capsule: Native::decode(capsule)?, masked: masked.to_vec() })
    }
}

fn xor(bytes: &[u8], secret: &SharedSecret) -> Result<Vec<u8>> {
    let mask =
        secret.0.get(..bytes.len()).ok_or_else(|| Error::refused("longer than the secret"))?;
    Ok(bytes.iter().zip(mask).map(|(byte, mask)| byte ^ mask).collect())
}

struct MaskedKem;

impl Ibe for MaskedKem {
    type Params = Native<<Kem as IBKEM>::Pk>;
    type MasterKey = Native<<Kem as IBKEM>::Sk>;
    type DecryptionKey = Native<<Kem as IBKEM>::Usk>;
    type Ciphertext = Ciphertext;

    fn setup(&self, mut coins: Coins) -> Result<(Self::Params, Self::MasterKey)> {
        let (params, msk) = Kem::setup(&mut coins);
        Ok((Native(params), Native(msk)))
    }

    fn extract(
        &self,
        params: &Self::Params,
        msk: &Self::MasterKey,
        identity: &[u8],
        mut coins: Coins,
    ) -> Result<Self::DecryptionKey> {
        Ok(Native(Kem::extract_usk(Some(&params.0), &msk.0, &Derive::derive(identity), &mut coins)))
    }

    fn encrypt(
        &self,
        params: &Self::Params,
        identity: &[u8],
        message: &[u8],
        mut coins: Coins,
    ) -> Result<Ciphertext> {
        let (capsule, secret) = Kem::encaps(&params.0, &Derive::derive(identity), &mut coins);
        Ok(Ciphertext { capsule: Native(capsule), masked: xor(message, &secret)? })
    }

    fn decrypt(
        &self,
        params: &Self::Params,
        _identity: &[u8],
        dk: &Self::DecryptionKey,
        ciphertext: &Ciphertext,
    ) -> Result<Vec<u8>> {
        let secret = Kem::decaps(Some(&params.0), &dk.0, &ciphertext.capsule.0)
            .map_err(|_| Error::refused("`decaps` failed"))?;
        xor(&ciphertext.masked, &secret)
    }

    fn message_lengths(&self) -> Lengths {
        Lengths::between(0, SS_BYTES)
    }
}

fn main() -> io::Result<()> {
    let scheme = Scheme::new("ibe").version("0.3.0").ibe(|| MaskedKem);
    veilcheck_plugin::serve(&scheme, io::stdin().lock(), io::stdout().lock())
}
