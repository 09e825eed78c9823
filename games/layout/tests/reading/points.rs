//! Points in each library's encoding, written from their coordinates.

use std::{collections::HashMap, sync::LazyLock};

use ark_ec::short_weierstrass::SWCurveConfig;
use ark_ff::{Field, PrimeField};
use num_bigint::BigUint;
use veilcheck_layout::{Group, Point, Value};

use crate::samples::first_value;

const SM9_PRIME: &str = "b640000002a3a6f1d603ab4ff58ec74521f2934b1a7aeedbe56f9b27e351457d";
const SM9_P1: &str = "93de051d62bf718ff5ed0704487d01d6e1e4086909dc3280e8c4e4817c66dddd\
                      21fe8dda4f21e607631065125c395bbc1c1c00cbfa6024350c464cd70a3ea616";
const SM9_P2: &str = "3722755292130b08d2aab97fd34ec120ee265948d19c17abf9b7213baf82d65b\
                      85aef3d078640c98597b6027b441a01ff1dd2c190f5e93c454806c11d8806141\
                      a7cf28d519be3da65f3170153d278ff247efba98a71a08116215bba5c999a7c7\
                      17509b092e845c1266ba0d262cbee6ed0736a96fa347c8bd856dc76b84ebeb96";

const FP254BNB_PRIME: &str = "2523648240000001ba344d80000000086121000000000013a700000000000013";
const FP254BNB_G1: &str = "2523648240000001ba344d80000000086121000000000013a700000000000012\
                           0000000000000000000000000000000000000000000000000000000000000001";
const FP254BNB_G2: &str = "061a10bb519eb62feb8d8c7e8c61edb6a4648bbb4898bf0d91ee4224c803fb2b\
                           0516aaf9ba737833310aa78c5982aa5b1f4d746bae3784b70d8c34c1e7d54cf3\
                           021897a06baf93439a90e096698c822329bd0ae6bdbe09bd19f0e07891cd2b9a\
                           0ebb2b0e7c8b15268f6d4456f5f38d37b09006ffd739c9578a2d1aec6b3ace9b";

/// Each group's prime, and its generator as a value into which other points are written.
static PLAIN: LazyLock<HashMap<&str, (BigUint, Value)>> = LazyLock::new(|| {
    let hex = |text: &str| const_hex::decode(text).unwrap();
    let sm9 = |generator| (BigUint::from_bytes_be(&hex(SM9_PRIME)), hex(generator));
    let fp254bnb = |generator| (BigUint::from_bytes_be(&hex(FP254BNB_PRIME)), hex(generator));
    let native = |bytes: [u8; 32]| (BigUint::ZERO, bytes.to_vec());
    let all = [
        ("BN254 G1", plain::<ark_bn254::g1::Config>()),
        ("BN254 G2", plain::<ark_bn254::g2::Config>()),
        ("BLS12-381 G1", plain::<ark_bls12_381::g1::Config>()),
        ("BLS12-381 G2", plain::<ark_bls12_381::g2::Config>()),
        ("BLS12-377 G1", plain::<ark_bls12_377::g1::Config>()),
        ("BLS12-377 G2", plain::<ark_bls12_377::g2::Config>()),
        ("SM9 G1", sm9(SM9_P1)),
        ("SM9 G2", sm9(SM9_P2)),
        ("Fp254BNb G1", fp254bnb(FP254BNB_G1)),
        ("Fp254BNb G2", fp254bnb(FP254BNB_G2)),
        ("ristretto255", native(curve25519_dalek::constants::RISTRETTO_BASEPOINT_COMPRESSED.0)),
        ("Ed25519", native(curve25519_dalek::constants::ED25519_BASEPOINT_COMPRESSED.0)),
        ("secp256k1", plain::<ark_secp256k1::Config>()),
        ("P-256", plain::<ark_secp256r1::Config>()),
    ];
    all.map(|(name, (prime, generator))| (name, (prime, first_value(&[generator])))).into()
});

fn plain<C: SWCurveConfig>() -> (BigUint, Vec<u8>) {
    let prime: BigUint = <C::BaseField as Field>::BasePrimeField::MODULUS.into();
    let (x, y) = (C::GENERATOR.x, C::GENERATOR.y);
    let numbers = x.to_base_prime_field_elements().chain(y.to_base_prime_field_elements());
    let bytes = numbers.flat_map(|number| big(&number.into(), prime.to_bytes_be().len())).collect();
    (prime, bytes)
}

pub fn little(number: &BigUint, width: usize) -> Vec<u8> {
    let mut bytes = number.to_bytes_le();
    bytes.resize(width, 0);
    bytes
}

pub fn big(number: &BigUint, width: usize) -> Vec<u8> {
    reversed(little(number, width))
}

fn reversed(mut bytes: Vec<u8>) -> Vec<u8> {
    bytes.reverse();
    bytes
}

fn flagged(mut bytes: Vec<u8>, flags: u8) -> Vec<u8> {
    bytes[0] |= flags;
    bytes
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Encoding {
    Native,
    Plain,
    LittleEndian,
    Montgomery,
    Sec1,
    Sec1Compressed,
    Zcash,
    Gnark,
    Arkworks,
    ArkworksReversed,
    Mcl,
}

impl Encoding {
    /// Those that the group's libraries write, but for mcl's where only a key pair gives it away.
    pub fn of(group: Group) -> Vec<Self> {
        let special: &[Self] = match group.name().split(' ').next().unwrap() {
            "ristretto255" | "Ed25519" => return vec![Self::Native],
            "BN254" => &[Self::Gnark, Self::Arkworks, Self::ArkworksReversed],
            "BLS12-381" | "BLS12-377" => &[Self::Zcash, Self::Arkworks, Self::ArkworksReversed],
            "Fp254BNb" => &[Self::Mcl],
            _ => &[],
        };
        let common =
            [Self::Plain, Self::LittleEndian, Self::Montgomery, Self::Sec1, Self::Sec1Compressed];
        [special, &common].concat()
    }

    pub fn write(self, point: &Point) -> Vec<u8> {
        let (prime, template) = &PLAIN[point.group().name()];
        let plain = template.with_point(0, point).unwrap().bytes();
        if self == Self::Native {
            return plain;
        }
        let width = prime.to_bytes_be().len();
        let numbers: Vec<_> = plain.chunks(width).map(BigUint::from_bytes_be).collect();
        let (x, y) = numbers.split_at(numbers.len() / 2);
        let high_first = |numbers: &[BigUint]| -> Vec<u8> {
            numbers.iter().rev().flat_map(|number| big(number, width)).collect()
        };
        let (odd, larger) = (u8::from(y[0].bit(0)), u8::from(y[y.len() - 1] > prime / 2_u8));
        let montgomery = |number: &BigUint| little(&((number << (8 * width)) % prime), width);
        match self {
            Self::Native | Self::Plain => [high_first(x), high_first(y)].concat(),
            Self::LittleEndian => numbers.iter().flat_map(|number| little(number, width)).collect(),
            Self::Montgomery => numbers.iter().flat_map(montgomery).collect(),
            Self::Sec1 => [vec![4], high_first(x), high_first(y)].concat(),
            Self::Sec1Compressed => [vec![2 + odd], high_first(x)].concat(),
            Self::Zcash => flagged(high_first(x), 0x80 | larger << 5),
            Self::Gnark => flagged(high_first(x), 0x80 | larger << 6),
            Self::Arkworks => reversed(flagged(high_first(x), larger << 7)),
            Self::ArkworksReversed => flagged(high_first(x), larger << 7),
            Self::Mcl => reversed(flagged(high_first(x), odd << 7)),
        }
    }

    /// A scalar in the byte order that goes with the encoding.
    pub fn scalar(self, number: &BigUint) -> Vec<u8> {
        match self {
            Self::Native | Self::LittleEndian | Self::Montgomery | Self::Arkworks | Self::Mcl => {
                little(number, 32)
            }
            _ => big(number, 32),
        }
    }
}
