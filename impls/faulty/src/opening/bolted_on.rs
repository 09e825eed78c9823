//! An Open that is bolted on to the open-free signature: each member encrypts its listed point, and
//! nothing proves that it is the right one.

use ark_ec::{AffineRepr, CurveGroup};
use ark_std::UniformRand;
use veilcheck_model::{Coins, Encoding, Error, GroupSignature, Opening, Result, Scheme};
use veilcheck_reference::{
    codec::{Reader, Scalar, encode},
    curves::Bn254,
    fi::{FurukawaImai, MemberKey, PublicKey, Signature},
};

use crate::hooks::{Fr, G1};

/// The length of a point.
const POINT: usize = 32;

/// A value of the open-free scheme, and `N` points after it.
pub(crate) struct With<T, const N: usize>(T, [G1; N]);

impl<T: Encoding, const N: usize> Encoding for With<T, N> {
    fn encode(&self) -> Vec<u8> {
        [self.0.encode(), encode(&self.1)].concat()
    }

    fn decode(bytes: &[u8]) -> Result<Self> {
        let (value, rest) = bytes.split_at(bytes.len().saturating_sub(N * POINT));
        let read = |reader: &mut Reader| (0..N).map(|_| reader.point("a point")).collect();
        let points: Vec<G1> = Reader::whole(rest, read)?;
        Ok(Self(T::decode(value)?, points.try_into().expect("N were read")))
    }
}

#[derive(Clone, Copy)]
struct BoltedOn {
    signs_the_ciphertext: bool,
}

pub(crate) fn scheme(name: &str, signs_the_ciphertext: bool) -> Scheme {
    let make = move || BoltedOn { signs_the_ciphertext };
    Scheme::new(name).group_signature(make).opening(make)
}

fn plain() -> FurukawaImai<Bn254> {
    FurukawaImai::default()
}

fn power(k: Fr) -> G1 {
    (G1::generator() * k).into_affine()
}

impl BoltedOn {
    fn signed(&self, ciphertext: &[G1; 2], message: &[u8]) -> Vec<u8> {
        let covered = if self.signs_the_ciphertext { encode(ciphertext) } else { Vec::new() };
        [&covered, message].concat()
    }
}

impl GroupSignature for BoltedOn {
    type PublicKey = With<PublicKey<Bn254>, 1>;
    type IssuerKey = Scalar<Fr>;
    type MemberKey = With<MemberKey<Bn254>, 1>;
    type Signature = With<Signature<Bn254>, 2>;

    fn setup(&self, coins: Coins) -> Result<(Self::PublicKey, Scalar<Fr>)> {
        self.setup_with_opener(coins).map(|(gpk, ik, _)| (gpk, ik))
    }

    fn join(
        &self,
        gpk: &Self::PublicKey,
        ik: &Scalar<Fr>,
        coins: Coins,
    ) -> Result<Self::MemberKey> {
        self.join_and_list(gpk, ik, &mut Vec::new(), coins)
    }

    fn sign(
        &self,
        gpk: &Self::PublicKey,
        sk: &Self::MemberKey,
        message: &[u8],
        mut coins: Coins,
    ) -> Result<Self::Signature> {
        let k = Fr::rand(&mut coins);
        let ciphertext = [power(k), (gpk.1[0] * k + sk.1[0]).into_affine()];
        let signed = self.signed(&ciphertext, message);
        Ok(With(plain().sign(&gpk.0, &sk.0, &signed, coins)?, ciphertext))
    }

    fn verify(
        &self,
        gpk: &Self::PublicKey,
        message: &[u8],
        sigma: &Self::Signature,
    ) -> Result<bool> {
        plain().verify(&gpk.0, &self.signed(&sigma.1, message), &sigma.0)
    }
}

impl Opening for BoltedOn {
    type OpenerKey = Scalar<Fr>;
    type Members = Vec<u8>;

    fn setup_with_opener(
        &self,
        mut coins: Coins,
    ) -> Result<(Self::PublicKey, Scalar<Fr>, Scalar<Fr>)> {
        let (ok, (gpk, ik)) = (Fr::rand(&mut coins), plain().setup(coins)?);
        Ok((With(gpk, [power(ok)]), ik, Scalar(ok)))
    }

    fn join_and_list(
        &self,
        gpk: &Self::PublicKey,
        ik: &Scalar<Fr>,
        members: &mut Vec<u8>,
        mut coins: Coins,
    ) -> Result<Self::MemberKey> {
        let listed = power(Fr::rand(&mut coins));
        members.extend(encode(&listed));
        Ok(With(plain().join(&gpk.0, ik, coins)?, [listed]))
    }

    fn open(
        &self,
        gpk: &Self::PublicKey,
        ok: &Scalar<Fr>,
        members: &Vec<u8>,
        message: &[u8],
        sigma: &Self::Signature,
    ) -> Result<usize> {
        let (is_valid, listed) =
            (self.verify(gpk, message, sigma)?, encode(&(sigma.1[1] - sigma.1[0] * ok.0)));
        let place = members.chunks(POINT).position(|entry| entry == listed);
        place.filter(|_| is_valid).ok_or_else(|| Error::refused("it opens to nobody"))
    }
}
