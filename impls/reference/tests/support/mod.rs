//! What it takes to check the hashing against vectors made with other expanders and encodings.

use ark_ff::PrimeField;
use ark_serialize::CanonicalDeserialize;
use sha2::{Digest, Sha256};
use sha3::Keccak256;
use veilcheck_model::{Encoding, Ibe};
use veilcheck_reference::{
    algebra::Group,
    bf::{BonehFranklin, Params},
    codec::encode,
    curves::{Bls12_381, Bn254, Curve},
    hash::{self, expand_xmd},
};

pub fn hex(text: &str) -> Vec<u8> {
    const_hex::decode(text).unwrap()
}

/// `hash_to_curve` with SHA-256, as a point of any library.
pub fn sha256_point<C: Curve, P: CanonicalDeserialize>(dst: &str, message: &[u8]) -> P {
    let point =
        hash::to_curve::<C>(|length| expand_xmd::<Sha256>(dst.as_bytes(), &[message], length));
    P::deserialize_compressed(&encode(&point)[..]).unwrap()
}

pub fn number<F: PrimeField>(text: &str) -> F {
    F::from_be_bytes_mod_order(&hex(text))
}

/// A beacon is the decryption key of its round: whether it opens what is encrypted to `q`.
fn opens<C: Curve>(params: C::G2Affine, q: C::G1Affine, dk: C::G1Affine) -> bool {
    let k = C::ScalarField::from(0x5eed_u64);
    let u = encode(&C::G2::standard_generator().times(k));
    let params = Params::<C>::from_point(params);
    let zeros = hash::mask::<C>(&u, &encode(&params.shared_value(q, k)), 32);
    let (dk, ciphertext) =
        (Encoding::decode(&encode(&dk)).unwrap(), Encoding::decode(&[u, zeros].concat()).unwrap());
    BonehFranklin::<C>::default().decrypt(&params, b"", &dk, &ciphertext).unwrap() == [0; 32]
}

pub fn evmnet_opens(public_key: &str, round: u64, signature: &str) -> bool {
    use ark_bn254::{Fq2, G1Affine, G2Affine};
    let word = |text: &str, i: usize| number(&text[64 * i..][..64]);
    let coordinate = |i| Fq2::new(word(public_key, i + 1), word(public_key, i));
    let message = Keccak256::digest(round.to_be_bytes());
    let dst = b"BLS_SIG_BN254G1_XMD:KECCAK-256_SVDW_RO_NUL_";
    let q = hash::to_curve::<Bn254>(|length| expand_xmd::<Keccak256>(dst, &[&message], length));
    opens::<Bn254>(
        G2Affine::new(coordinate(0), coordinate(2)),
        q,
        G1Affine::new(word(signature, 0), word(signature, 1)),
    )
}

pub fn quicknet_opens(public_key: &str, round: u64, signature: &str) -> bool {
    fn read<T: CanonicalDeserialize>(text: &str) -> T {
        T::deserialize_compressed(&hex(text)[..]).unwrap()
    }
    let dst = "BLS_SIG_BLS12381G1_XMD:SHA-256_SSWU_RO_NUL_";
    let q = sha256_point::<Bls12_381, _>(dst, &Sha256::digest(round.to_be_bytes()));
    opens::<Bls12_381>(read(public_key), q, read(signature))
}
