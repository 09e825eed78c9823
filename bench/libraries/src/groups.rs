//! What the printed formulas need of a library. Groups are written additively.

use ark_bn254::Bn254;
use ark_ec::{
    PrimeGroup,
    pairing::{Pairing, PairingOutput},
};
use ark_ff::Field;
use mcl_rust as mcl;
use veilcheck_model::{Coins, Error, Result};
use veilcheck_reference::{
    codec::{Reader, encode},
    hash,
};

pub trait Group<Scalar>: Clone + PartialEq {
    fn plus(&self, other: &Self) -> Self;
    fn minus(&self, other: &Self) -> Self;
    fn times(&self, k: &Scalar) -> Self;
    fn bytes(&self) -> Vec<u8>;
}

/// What can be read from the start of some bytes, which then begin behind it.
pub trait Readable: Sized {
    fn take(bytes: &mut &[u8]) -> Result<Self>;
}

pub trait Library: 'static {
    /// A field is a group under addition, with multiplication by its own elements.
    type Scalar: Group<Self::Scalar> + Readable;
    type G1: Group<Self::Scalar> + Readable;
    type G2: Group<Self::Scalar> + Readable;
    type Gt: Group<Self::Scalar>;

    fn scalar(bytes: &[u8]) -> Self::Scalar;
    fn inverse(k: &Self::Scalar) -> Self::Scalar;
    fn point(bytes: &[u8]) -> Self::G1;
    fn g2() -> Self::G2;
    fn pairing(p: &Self::G1, q: &Self::G2) -> Self::Gt;
}

pub fn take<T: Readable>(bytes: &mut &[u8]) -> Result<T> {
    T::take(bytes)
}

pub fn scalars<L: Library, const N: usize>(coins: &Coins) -> [L::Scalar; N] {
    std::array::from_fn(|index| L::scalar(&[&coins.seed()[..], &[index as u8]].concat()))
}

macro_rules! group {
    ($group:ty, $scalar:ty, |$a:ident, $b:ident| $plus:expr, $minus:expr, $times:expr, $bytes:expr) => {
        impl Group<$scalar> for $group {
            fn plus(&self, $b: &Self) -> Self {
                let $a = self;
                $plus
            }

            fn minus(&self, $b: &Self) -> Self {
                let $a = self;
                $minus
            }

            fn times(&self, $b: &$scalar) -> Self {
                let $a = self;
                $times
            }

            fn bytes(&self) -> Vec<u8> {
                let $a = self;
                $bytes
            }
        }
    };
}

pub struct Arkworks;

type Ark<P> = ark_ec::short_weierstrass::Projective<P>;

group!(ark_bn254::Fr, ark_bn254::Fr, |a, b| *a + b, *a - b, *a * b, encode(a));
group!(Ark<ark_bn254::g1::Config>, ark_bn254::Fr, |a, b| *a + b, *a - b, *a * b, encode(a));
group!(Ark<ark_bn254::g2::Config>, ark_bn254::Fr, |a, b| *a + b, *a - b, *a * b, encode(a));
group!(PairingOutput<Bn254>, ark_bn254::Fr, |a, b| *a + b, *a - b, *a * b, encode(a));

macro_rules! readable_by_arkworks {
    ($($value:ty),*) => {$(
        impl Readable for $value {
            fn take(bytes: &mut &[u8]) -> Result<Self> {
                let mut reader = Reader(bytes);
                let value = reader.value("a value")?;
                *bytes = reader.0;
                Ok(value)
            }
        }
    )*};
}

readable_by_arkworks!(ark_bn254::Fr, Ark<ark_bn254::g1::Config>, Ark<ark_bn254::g2::Config>);

impl Library for Arkworks {
    type Scalar = ark_bn254::Fr;
    type G1 = ark_bn254::G1Projective;
    type G2 = ark_bn254::G2Projective;
    type Gt = PairingOutput<Bn254>;

    fn scalar(bytes: &[u8]) -> Self::Scalar {
        hash::scalars::<Bn254, 1>("BENCH", &[bytes]).expect("not zero")[0]
    }

    fn inverse(k: &Self::Scalar) -> Self::Scalar {
        k.inverse().unwrap_or_default()
    }

    fn point(bytes: &[u8]) -> Self::G1 {
        hash::point::<Bn254>("BENCH", bytes).into()
    }

    fn g2() -> Self::G2 {
        Self::G2::generator()
    }

    fn pairing(p: &Self::G1, q: &Self::G2) -> Self::Gt {
        Bn254::pairing(p, q)
    }
}

pub struct Mcl;

/// mcl writes each result through a pointer.
fn made<T>(mut value: T, make: impl FnOnce(&mut T)) -> T {
    make(&mut value);
    value
}

group!(mcl::Fr, mcl::Fr, |a, b| a + b, a - b, a * b, a.serialize());
group!(
    mcl::G1,
    mcl::Fr,
    |a, b| a + b,
    a - b,
    made(mcl::G1::zero(), |z| mcl::G1::mul(z, a, b)),
    a.serialize()
);
group!(
    mcl::G2,
    mcl::Fr,
    |a, b| a + b,
    a - b,
    made(mcl::G2::zero(), |z| mcl::G2::mul(z, a, b)),
    a.serialize()
);
group!(
    mcl::GT,
    mcl::Fr,
    |a, b| a * b,
    a / b,
    made(mcl::GT::zero(), |z| mcl::GT::pow(z, a, b)),
    a.serialize()
);

macro_rules! readable_by_mcl {
    ($($value:ty: $length:literal),*) => {$(
        impl Readable for $value {
            fn take(bytes: &mut &[u8]) -> Result<Self> {
                let (mut value, start) = (Self::zero(), bytes.split_off(..$length));
                let is_read = start.is_some_and(|start| value.deserialize(start));
                is_read.then_some(value).ok_or_else(|| Error::refused("a value is malformed"))
            }
        }
    )*};
}

readable_by_mcl!(mcl::Fr: 32, mcl::G1: 32, mcl::G2: 64);

impl Library for Mcl {
    type Scalar = mcl::Fr;
    type G1 = mcl::G1;
    type G2 = mcl::G2;
    type Gt = mcl::GT;

    fn scalar(bytes: &[u8]) -> mcl::Fr {
        made(mcl::Fr::zero(), |k| assert!(k.set_hash_of(bytes)))
    }

    fn inverse(k: &mcl::Fr) -> mcl::Fr {
        made(mcl::Fr::zero(), |z| mcl::Fr::inv(z, k))
    }

    fn point(bytes: &[u8]) -> mcl::G1 {
        made(mcl::G1::zero(), |p| assert!(p.set_hash_of(bytes)))
    }

    fn g2() -> mcl::G2 {
        made(mcl::G2::zero(), |q| assert!(q.set_hash_of(b"g2")))
    }

    fn pairing(p: &mcl::G1, q: &mcl::G2) -> mcl::GT {
        made(mcl::GT::zero(), |z| mcl::pairing(z, p, q))
    }
}
