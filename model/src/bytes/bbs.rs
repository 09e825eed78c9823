//! Between the BBS operations' requests and their typed inputs.

use super::{Instance, Op, Reply, Request, adapter, lists};
use crate::{
    Result,
    bbs::{Bbs, Credential, Presentation},
};

/// For the harness. None of this is promised to a scheme's author.
#[doc(hidden)]
impl Credential {
    /// The one in a request of `bbs.verify` or `bbs.proof_gen`.
    pub fn read(request: &Request) -> Self {
        Self {
            pk: request.get("pk").into(),
            signature: request.get("signature").into(),
            header: request.get("header").into(),
            messages: lists::messages(request.get("messages")),
        }
    }

    /// The request that has its messages signed.
    pub fn signing(&self, sk: &[u8]) -> Request {
        let messages = lists::pack_messages(&self.messages);
        Request::new(Op::BbsSign, &[sk, &self.pk, &self.header, &messages])
    }

    /// The request that has it verified.
    pub fn verification(&self) -> Request {
        let messages = lists::pack_messages(&self.messages);
        Request::new(Op::BbsVerify, &[&self.pk, &self.signature, &self.header, &messages])
    }

    /// The request for a proof of it.
    pub fn proving(&self, ph: &[u8], disclosed: &[usize], seed: &[u8]) -> Request {
        let Self { pk, signature, header, messages } = self;
        let (messages, indexes) = (lists::pack_messages(messages), lists::pack_indexes(disclosed));
        Request::new(Op::BbsProofGen, &[pk, signature, header, ph, &messages, &indexes, seed])
    }

    /// What goes to the verifier with `proof`. An index past the last message brings none.
    pub fn presented(&self, ph: &[u8], disclosed: &[usize], proof: Vec<u8>) -> Presentation {
        let messages = disclosed.iter().filter_map(|&index| self.messages.get(index));
        Presentation {
            pk: self.pk.clone(),
            proof,
            header: self.header.clone(),
            ph: ph.into(),
            disclosed_messages: messages.cloned().collect(),
            disclosed_indexes: disclosed.into(),
        }
    }
}

/// For the harness. None of this is promised to a scheme's author.
#[doc(hidden)]
impl Presentation {
    /// The one in a request of `bbs.proof_verify`.
    pub fn read(request: &Request) -> Self {
        Self {
            pk: request.get("pk").into(),
            proof: request.get("proof").into(),
            header: request.get("header").into(),
            ph: request.get("ph").into(),
            disclosed_messages: lists::messages(request.get("disclosed_messages")),
            disclosed_indexes: lists::indexes(request.get("disclosed_indexes")),
        }
    }

    /// The request that has it verified.
    pub fn verification(&self) -> Request {
        let Self { pk, proof, header, ph, .. } = self;
        let messages = lists::pack_messages(&self.disclosed_messages);
        let indexes = lists::pack_indexes(&self.disclosed_indexes);
        Request::new(Op::BbsProofVerify, &[pk, proof, header, ph, &messages, &indexes])
    }
}

/// A [`Bbs`] in the byte form.
pub struct BbsBytes<B>(pub B);

impl<B: Bbs> BbsBytes<B> {
    /// Runs one operation.
    pub fn answer(&self, request: &Request) -> Result<Reply> {
        let (bbs, field) = (&self.0, |name| request.get(name));
        Ok(match request.op() {
            Op::BbsKeyGen => {
                let (sk, pk) =
                    bbs.keygen(field("key_material"), field("key_info"), field("key_dst"))?;
                vec![sk, pk]
            }
            Op::BbsSign => {
                let messages = lists::messages(field("messages"));
                vec![bbs.sign(field("sk"), field("pk"), field("header"), &messages)?]
            }
            Op::BbsVerify => vec![vec![bbs.verify(&Credential::read(request))?.into()]],
            Op::BbsProofGen => {
                let (held, coins) = (Credential::read(request), adapter::coins(request)?);
                let disclosed = lists::indexes(field("disclosed_indexes"));
                vec![bbs.proof_gen(&held, field("ph"), &disclosed, coins)?]
            }
            Op::BbsProofVerify => {
                vec![vec![bbs.proof_verify(&Presentation::read(request))?.into()]]
            }
            op => return Err(adapter::not_provided(op)),
        })
    }
}

impl<B: Bbs> Instance for BbsBytes<B> {
    fn call(&mut self, request: &Request) -> Result<Reply> {
        self.answer(request)
    }
}
