//! The BBS operations, on a party's instance.

use veilcheck_model::{
    Error, Result,
    bbs::{Ciphersuite, Credential, Presentation},
    bytes::{Op, Request},
};

use crate::Party;

/// An issuer's keys.
#[derive(Clone)]
pub struct IssuerKeys {
    /// The secret one.
    pub sk: Vec<u8>,
    /// The public one.
    pub pk: Vec<u8>,
}

/// For the built-in checks. None of this is promised to a scheme's author.
#[doc(hidden)]
impl Party {
    /// The ciphersuite that the implementation claims.
    pub fn ciphersuite(&self) -> Ciphersuite {
        self.info().bbs_suite.unwrap_or(Ciphersuite::Sha256)
    }

    /// `KeyGen`, on fresh key material.
    pub fn bbs_keygen(&self) -> Result<IssuerKeys> {
        let inputs: [&[u8]; 3] = [&self.random(32), &[], b"VEILCHECK_KEYGEN_DST_"];
        self.ask(Op::BbsKeyGen, &inputs).map(|[sk, pk]| IssuerKeys { sk, pk })
    }

    /// `Sign`.
    pub fn issue(
        &self,
        keys: &IssuerKeys,
        header: &[u8],
        messages: &[Vec<u8>],
    ) -> Result<Credential> {
        let (pk, header, messages) = (keys.pk.clone(), header.into(), messages.into());
        let unsigned = Credential { pk, signature: Vec::new(), header, messages };
        let [signature] = Op::BbsSign.unpack(self.call(&unsigned.signing(&keys.sk))?)?;
        Ok(Credential { signature, ..unsigned })
    }

    /// `ProofGen`.
    pub fn present(
        &self,
        held: &Credential,
        ph: &[u8],
        disclosed: &[usize],
    ) -> Result<Presentation> {
        let request = held.proving(ph, disclosed, &self.random(32));
        let [proof] = Op::BbsProofGen.unpack(self.call(&request)?)?;
        Ok(held.presented(ph, disclosed, proof))
    }

    /// The answer to a verification. A refusal is `false`.
    pub fn says_yes(&self, verification: &Request) -> Result<bool> {
        match self.call(verification) {
            Err(Error::Refused(_)) => Ok(false),
            reply => reply.map(|reply| !verification.op().says_no(&reply)),
        }
    }
}
