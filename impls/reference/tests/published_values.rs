//! The hashing against a few values that others have published.

mod support;

use support::{evmnet_opens, hex, number, quicknet_opens, sha256_point};
use veilcheck_reference::{
    curves::{Bls12_381, Bn254},
    hash,
};

/// From RFC 9380, appendix K.6.
#[test]
fn expander() {
    assert_eq!(
        hash::expand_xof(b"QUUX-V01-CS02-with-expander-SHAKE256", &[b"a", b"bc"], 32),
        hex("b39e493867e2767216792abce1f2676c197c0692aed061560ead251821808e07")
    );
}

/// From the tests of Consensys' gnark-crypto.
#[test]
fn bn254_map() {
    let point = sha256_point::<Bn254, ark_bn254::G1Affine>(
        "QUUX-V01-CS02-with-BN254G1_XMD:SHA-256_SVDW_RO_",
        b"abc",
    );
    assert_eq!(point.x, number("23f717bee89b1003957139f193e6be7da1df5f1374b26a4643b0378b5baf53d1"));
    assert_eq!(point.y, number("04142f826b71ee574452dbc47e05bc3e1a647478403a7ba38b7b93948f4e151d"));
}

/// From RFC 9380, appendix J.9.1.
#[test]
fn bls12_381_map() {
    let point = sha256_point::<Bls12_381, ark_bls12_381::G1Affine>(
        "QUUX-V01-CS02-with-BLS12381G1_XMD:SHA-256_SSWU_RO_",
        b"",
    );
    assert_eq!(
        point.x,
        number(
            "052926add2207b76ca4fa57a8734416c8dc95e24501772c814278700eed6d1e4e8cf62d9c09db0fac349612b759e79a1"
        )
    );
}

/// A beacon of the drand project's evmnet chain.
#[test]
fn evmnet_beacon_is_the_key_of_its_round() {
    let key = "07e1d1d335df83fa98462005690372c643340060d205306a9aa8106b6bd0b3820557ec32c2ad488e4d4f6008f89a346f18492092ccc0d594610de2732c8b808f0095685ae3a85ba243747b1b2f426049010f6b73a0cf1d389351d5aaaa1047f6297d3a4f9749b33eb2d904c9d9ebf17224150ddd7abd7567a9bec6c74480ee0b";
    let beacon = "0d0d705983f50d6a2846e77d8d12a238f0be277a2307eb3e0d5206dc6765b0f91f04e596e3b28295086e8fda9047d40d37f7c2d8fb2f6686839101692e4f5f13";
    assert!(evmnet_opens(key, 6390578, beacon));
    assert!(!evmnet_opens(key, 6390579, beacon));
}

/// A beacon of the drand project's quicknet chain.
#[test]
fn quicknet_beacon_is_the_key_of_its_round() {
    let key = "83cf0f2896adee7eb8b5f01fcad3912212c437e0073e911fb90022d3e760183c8c4b450b6a0a6c3ac6a5776a2d1064510d1fec758c921cc22b0e17e63aaf4bcb5ed66304de9cf809bd274ca73bab4af5a6e9c76a4bc09e76eae8991ef5ece45a";
    let beacon = "b44679b9a59af2ec876b1a6b1ad52ea9b1615fc3982b19576350f93447cb1125e342b73a8dd2bacbe47e4b6b63ed5e39";
    assert!(quicknet_opens(key, 1000, beacon));
    assert!(!quicknet_opens(key, 1001, beacon));
}
