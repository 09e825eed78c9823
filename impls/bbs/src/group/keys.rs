//! The values of BBS as a group signature, and their bytes.

use std::sync::OnceLock;

use veilcheck_model::{Encoding, Error, Result};

use crate::{
    curve::{G1, Group, PublicKey, Scalar},
    octets::{self, KEY, POINT, SCALAR},
    proof::{Points, Proof},
    rules,
    signature::{self, Signature},
};

fn sized(bytes: &[u8], length: usize) -> Result<&[u8]> {
    if bytes.len() == length {
        Ok(bytes)
    } else {
        Err(Error::refused(format!("{} bytes, not {length}", bytes.len())))
    }
}

fn point(bytes: &[u8]) -> Result<G1> {
    octets::point(bytes, [rules::POINT, rules::POINT, rules::POINT_SUBGROUP])
}

/// The draft's public key, and then BP1 times the secret key, which only the simulator needs.
pub struct GroupKey {
    pub(super) pk: Vec<u8>,
    pub(super) w: PublicKey,
    pub(super) in_g1: G1,
}

impl GroupKey {
    pub(super) fn of(sk: Scalar) -> Result<Self> {
        let pk = signature::public_key(sk);
        Ok(Self { w: PublicKey::new(octets::public_key(&pk)?), pk, in_g1: G1::generator() * sk })
    }
}

impl Encoding for GroupKey {
    fn encode(&self) -> Vec<u8> {
        [&self.pk[..], &self.in_g1.to_compressed()].concat()
    }

    fn decode(bytes: &[u8]) -> Result<Self> {
        let (pk, in_g1) = sized(bytes, KEY + POINT)?.split_at(KEY);
        let (w, in_g1) = (PublicKey::new(octets::public_key(pk)?), point(in_g1)?);
        if !w.links(G1::generator(), in_g1) {
            return Err(Error::refused("its two points are not of one secret key"));
        }
        Ok(Self { pk: pk.into(), w, in_g1 })
    }
}

/// `N` scalars, none of them zero.
pub struct Numbers<const N: usize>(pub(super) [Scalar; N]);

impl<const N: usize> Encoding for Numbers<N> {
    fn encode(&self) -> Vec<u8> {
        octets::of_scalars(&self.0)
    }

    fn decode(bytes: &[u8]) -> Result<Self> {
        let scalars = sized(bytes, N * SCALAR)?.chunks(SCALAR).filter_map(octets::scalar);
        let all = scalars.collect::<Vec<_>>().try_into();
        all.map(Self).map_err(|_| rules::SCALAR_RANGE.refusal())
    }
}

/// A signature on one message, and that message's scalar, which is all that an extractor can find.
pub struct MemberKey {
    pub(super) signature: Signature,
    pub(super) message: Scalar,
    /// The public key under which it has verified.
    pub(super) valid_under: OnceLock<Vec<u8>>,
}

impl MemberKey {
    pub(super) fn new(signature: Signature, message: Scalar) -> Self {
        Self { signature, message, valid_under: OnceLock::new() }
    }
}

impl Encoding for MemberKey {
    fn encode(&self) -> Vec<u8> {
        [&self.signature.to_octets()[..], &self.message.to_bytes_be()].concat()
    }

    fn decode(bytes: &[u8]) -> Result<Self> {
        let bytes = sized(bytes, Signature::LENGTH + SCALAR)?;
        let (signature, message) = bytes.split_at(Signature::LENGTH);
        let Numbers([message]) = Numbers::decode(message)?;
        Ok(Self::new(Signature::from_octets(signature)?, message))
    }
}

/// A proof that hides one message.
pub struct Token(pub(super) Proof);

impl Encoding for Token {
    fn encode(&self) -> Vec<u8> {
        self.0.to_octets()
    }

    fn decode(bytes: &[u8]) -> Result<Self> {
        Proof::from_octets(sized(bytes, Proof::SHORTEST + SCALAR)?).map(Self)
    }
}

/// Abar, Bbar and D, and then T1 and T2.
pub struct Commitment(pub(super) Points, pub(super) [G1; 2]);

impl Encoding for Commitment {
    fn encode(&self) -> Vec<u8> {
        [self.0.to_octets(), octets::of_points(&self.1)].concat()
    }

    fn decode(bytes: &[u8]) -> Result<Self> {
        let (t1, t2) = sized(bytes, 5 * POINT)?[Points::LENGTH..].split_at(POINT);
        Ok(Self(Points::from_octets(bytes)?, [point(t1)?, point(t2)?]))
    }
}
