//! Identity-based encryption to replace with your own. This is Boneh-Franklin's BasicIdent on BLS12-381.
//!
//! For a key encapsulation, implement `veilcheck::Kem` in the place of `Ibe`.

use ark_bls12_381::{Bls12_381, Fr, G1Affine, G2Affine};
use ark_ec::{AffineRepr, pairing::Pairing};
use ark_ff::PrimeField;
use ark_serialize::{CanonicalDeserialize, CanonicalSerialize};
use shake::{ExtendableOutput, Shake256, Update, XofReader};
use veilcheck::{Coins, Error, Ibe, Result};

#[derive(Default)]
pub struct MyScheme;

type Bytes = Vec<u8>;

impl Ibe for MyScheme {
    // Any type that implements `veilcheck::Encoding` will do. Byte arrays and vectors do.
    type Params = Bytes;
    type MasterKey = Bytes;
    type DecryptionKey = Bytes;
    type Ciphertext = Bytes;

    fn setup(&self, coins: Coins) -> Result<(Bytes, Bytes)> {
        let s = random_scalar(coins);
        Ok((encode(G2Affine::generator() * s), encode(s)))
    }

    fn extract(&self, _params: &Bytes, msk: &Bytes, identity: &[u8], _: Coins) -> Result<Bytes> {
        Ok(encode(identity_point(identity) * decode::<Fr>(msk)?))
    }

    fn encrypt(
        &self,
        params: &Bytes,
        identity: &[u8],
        message: &[u8],
        coins: Coins,
    ) -> Result<Bytes> {
        let k = random_scalar(coins);
        let shared = Bls12_381::pairing(identity_point(identity) * k, decode::<G2Affine>(params)?);
        Ok([encode(G2Affine::generator() * k), masked(&encode(shared), message)].concat())
    }

    fn decrypt(&self, _params: &Bytes, _: &[u8], dk: &Bytes, ciphertext: &Bytes) -> Result<Bytes> {
        let (u, body) = ciphertext.split_at_checked(96).ok_or(Error::refused("it is too short"))?;
        let shared = Bls12_381::pairing(decode::<G1Affine>(dk)?, decode::<G2Affine>(u)?);
        Ok(masked(&encode(shared), body))
    }
}

fn random_scalar(mut coins: Coins) -> Fr {
    let mut bytes = [0; 64];
    coins.fill(&mut bytes);
    Fr::from_le_bytes_mod_order(&bytes)
}

/// Tries hashes until one is a point. RFC 9380 does this in constant time.
fn identity_point(identity: &[u8]) -> G1Affine {
    let point = |count: u8| G1Affine::from_random_bytes(&hash(&[b"id", &[count], identity], 48));
    (0..=u8::MAX).find_map(point).expect("one of 256 hashes is a point").clear_cofactor()
}

fn masked(shared: &[u8], bytes: &[u8]) -> Bytes {
    let mask = hash(&[b"mask", shared], bytes.len());
    mask.iter().zip(bytes).map(|(mask, byte)| mask ^ byte).collect()
}

fn hash(parts: &[&[u8]], length: usize) -> Bytes {
    let mut hasher = Shake256::default();
    parts.iter().for_each(|part| hasher.update(part));
    let mut output = vec![0; length];
    hasher.finalize_xof().read(&mut output);
    output
}

fn encode(value: impl CanonicalSerialize) -> Bytes {
    let mut bytes = Vec::new();
    value.serialize_compressed(&mut bytes).expect("a vector takes any bytes");
    bytes
}

fn decode<T: CanonicalDeserialize>(bytes: &[u8]) -> Result<T> {
    T::deserialize_compressed(bytes).map_err(Error::refused)
}

veilcheck::conformance!(MyScheme);
