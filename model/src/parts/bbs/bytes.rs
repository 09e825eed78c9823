//! Between the BBS operations' requests and their typed inputs.

use super::{Bbs, Credential, Operation, Presentation};
use crate::{Instance, Limit, Op, Part, Reply, Request, Result, Scheme, adapter::*, lists};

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
        Request::new(Op::BBS_SIGN, &[sk, &self.pk, &self.header, &messages])
    }

    /// The request that has it verified.
    pub fn verification(&self) -> Request {
        let messages = lists::pack_messages(&self.messages);
        Request::new(Op::BBS_VERIFY, &[&self.pk, &self.signature, &self.header, &messages])
    }

    /// The request for a proof of it.
    pub fn proving(&self, ph: &[u8], disclosed: &[usize], seed: &[u8]) -> Request {
        let Self { pk, signature, header, messages } = self;
        let (messages, indexes) = (lists::pack_messages(messages), lists::pack_indexes(disclosed));
        Request::new(Op::BBS_PROOF_GEN, &[pk, signature, header, ph, &messages, &indexes, seed])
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
        Request::new(Op::BBS_PROOF_VERIFY, &[pk, proof, header, ph, &messages, &indexes])
    }
}

impl Scheme {
    /// Sets the BBS signatures. If no group signature is set, they serve as that too.
    #[must_use]
    pub fn bbs<B: Bbs + 'static>(mut self, make: impl Fn() -> B + Send + Sync + 'static) -> Self {
        let bbs = make();
        let operations = Part::BBS.ops().zip(Operation::ALL);
        let lacking = operations.filter(|(_, operation)| !bbs.operations().contains(operation));
        self.info.lacks.retain(|op| op.part() != Part::BBS);
        self.info.lacks.extend(lacking.map(|(op, _)| op));
        self.info.set_suite(Part::BBS, Some(bbs.ciphersuite().name()));
        self.info.set_lengths(Limit::BBS_MESSAGES, bbs.message_counts());
        self.with(&[Part::BBS], move || BbsBytes(make()))
    }
}

/// A [`Bbs`] in the byte form.
#[doc(hidden)]
pub struct BbsBytes<B>(pub B);

impl<B: Bbs> BbsBytes<B> {
    /// Runs one operation.
    pub fn answer(&self, request: &Request) -> Result<Reply> {
        let (bbs, field) = (&self.0, |name| request.get(name));
        Ok(match request.op() {
            Op::BBS_KEYGEN => {
                let (sk, pk) =
                    bbs.keygen(field("key_material"), field("key_info"), field("key_dst"))?;
                vec![sk, pk]
            }
            Op::BBS_SIGN => {
                let messages = lists::messages(field("messages"));
                vec![bbs.sign(field("sk"), field("pk"), field("header"), &messages)?]
            }
            Op::BBS_VERIFY => vec![vec![bbs.verify(&Credential::read(request))?.into()]],
            Op::BBS_PROOF_GEN => {
                let (held, coins) = (Credential::read(request), coins(request)?);
                let disclosed = lists::indexes(field("disclosed_indexes"));
                vec![bbs.proof_gen(&held, field("ph"), &disclosed, coins)?]
            }
            Op::BBS_PROOF_VERIFY => {
                vec![vec![bbs.proof_verify(&Presentation::read(request))?.into()]]
            }
            op => return Err(not_provided(op)),
        })
    }
}

impl<B: Bbs> Instance for BbsBytes<B> {
    fn call(&mut self, request: &Request) -> Result<Reply> {
        self.answer(request)
    }
}
