//! The BBS operations, on a party's instance.

use veilcheck_challengers::Party;
use veilcheck_model::{
    Lengths, Limit, Op, Part, Result,
    bbs::{Ciphersuite, Credential, Presentation},
};

/// The `key_dst` of the keys that the harness asks for.
pub(crate) const KEY_DST: &[u8] = b"VEILCHECK_KEYGEN_DST_";

/// The ciphersuite that the implementation claims.
pub(crate) fn ciphersuite(own: &Party) -> Ciphersuite {
    Ciphersuite::claimed(own.suite(Part::BBS))
}

/// The numbers of messages that the implementation signs at once.
pub(crate) fn message_counts(own: &Party) -> Lengths {
    own.lengths(Limit::BBS_MESSAGES)
}

/// `ProofGen`.
pub fn present(
    own: &Party,
    held: &Credential,
    ph: &[u8],
    disclosed: &[usize],
) -> Result<Presentation> {
    let request = held.proving(ph, disclosed, &own.random(32));
    let [proof] = Op::BBS_PROOF_GEN.unpack(own.call(&request)?)?;
    Ok(held.presented(ph, disclosed, proof))
}

/// An issuer's keys.
pub struct IssuerKeys {
    pub(crate) sk: Vec<u8>,
    pub(crate) pk: Vec<u8>,
}

impl IssuerKeys {
    /// `KeyGen`, on fresh key material.
    pub fn new(own: &Party) -> Result<Self> {
        let inputs: [&[u8]; 3] = [&own.random(32), &[], KEY_DST];
        own.ask(Op::BBS_KEYGEN, &inputs).map(|[sk, pk]| Self { sk, pk })
    }

    /// `Sign`.
    pub fn issue(&self, own: &Party, header: &[u8], messages: &[Vec<u8>]) -> Result<Credential> {
        let (pk, header, messages) = (self.pk.clone(), header.into(), messages.into());
        let unsigned = Credential { pk, signature: Vec::new(), header, messages };
        let [signature] = Op::BBS_SIGN.unpack(own.call(&unsigned.signing(&self.sk))?)?;
        Ok(Credential { signature, ..unsigned })
    }
}
