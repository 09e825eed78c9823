//! Keys and signatures.

use veilcheck_model::{Result, bbs::Ciphersuite};

use crate::{
    Domain,
    curve::{G1, G2, Group, PublicKey, Scalar, inverse},
    hash,
    octets::{self, POINT, SCALAR},
    rules,
};

/// `KeyGen`.
pub fn secret_key(suite: Ciphersuite, material: &[u8], info: &[u8], dst: &[u8]) -> Result<Scalar> {
    rules::KEY_MATERIAL.check(material.len() >= 32)?;
    let length = u16::try_from(info.len()).map_err(|_| rules::KEY_INFO.refusal())?;
    rules::DST.check(dst.len() <= 255)?;
    Ok(hash::to_scalar(suite, &[material, &length.to_be_bytes(), info], dst))
}

/// The `key_dst` of the draft's fixtures.
pub fn usual_key_dst(suite: Ciphersuite) -> Vec<u8> {
    suite.tag("KEYGEN_DST_")
}

/// `SkToPk`.
pub fn public_key(sk: Scalar) -> Vec<u8> {
    (G2::generator() * sk).to_compressed().into()
}

/// (A, e).
#[derive(Clone, Copy)]
pub struct Signature {
    /// B / (SK + e).
    pub a: G1,
    /// The scalar.
    pub e: Scalar,
}

impl Signature {
    /// Its length.
    pub const LENGTH: usize = POINT + SCALAR;

    /// `CoreSign`.
    pub fn new(sk: Scalar, domain: &Domain, messages: &[Scalar]) -> Self {
        Self::with_e(sk, domain.b_of_all(messages), Self::e_of(sk, domain, messages))
    }

    /// Step 2 of `CoreSign`.
    pub fn e_of(sk: Scalar, domain: &Domain, messages: &[Scalar]) -> Scalar {
        let hashed = octets::of_scalars(&[&[sk], messages, &[domain.scalar]].concat());
        hash::h2s(domain.suite, &[&hashed])
    }

    /// The signature on B that has this e.
    pub fn with_e(sk: Scalar, b: G1, e: Scalar) -> Self {
        Self { a: b * inverse(sk + e), e }
    }

    /// The equation of `CoreVerify`.
    pub fn signs(&self, w: &PublicKey, b: G1) -> bool {
        w.links(self.a, b - self.a * self.e)
    }

    /// `signature_to_octets`.
    pub fn to_octets(&self) -> Vec<u8> {
        [&self.a.to_compressed()[..], &self.e.to_bytes_be()].concat()
    }

    /// `octets_to_signature`.
    pub fn from_octets(bytes: &[u8]) -> Result<Self> {
        rules::SIGNATURE_LENGTH.check(bytes.len() == Self::LENGTH)?;
        let (a, e) = bytes.split_at(POINT);
        let a = octets::point(a, [rules::A_ENCODING, rules::A_IDENTITY, rules::A_SUBGROUP])?;
        Ok(Self { a, e: octets::scalar(e).ok_or_else(|| rules::E_RANGE.refusal())? })
    }
}
