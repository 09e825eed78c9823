//! What the harness adds to somebody's BBS: the operations that it lacks, and a group signature.
//!
//! A member key is a signature and then its messages. A group signature is a proof that hides them
//! all, with the signed message as the presentation header.

use std::{sync::Arc, time::Duration};

use veilcheck_model::{
    Coins, Encoding, Error, Result,
    bbs::{Ciphersuite, Credential, Presentation},
    bytes::{BbsBytes, Implementation, Info, Instance, Op, Part, Reply, Request},
};

use crate::{Reference, signature::usual_key_dst};

/// The length of each of a member's messages.
const MESSAGE: usize = 32;

/// `implementation` with those additions, if it has the part `bbs`.
pub fn completed(implementation: Arc<dyn Implementation>) -> Arc<dyn Implementation> {
    let mut info = implementation.info().clone();
    let Some(suite) = info.bbs_suite.filter(|_| !info.gs_is_of_bbs) else { return implementation };
    if !info.has(Part::Gs) {
        info.provides.insert(0, Part::Gs);
        info.gs_is_of_bbs = true;
    }
    Arc::new(Completed { inner: implementation, info, suite })
}

struct Completed {
    inner: Arc<dyn Implementation>,
    info: Info,
    suite: Ciphersuite,
}

impl Implementation for Completed {
    fn info(&self) -> &Info {
        &self.info
    }

    fn start(&self) -> Result<Box<dyn Instance>> {
        let (info, suite) = (self.info.clone(), self.suite);
        let reference = BbsBytes(Reference::new(suite));
        Ok(Box::new(Running { inner: self.inner.start()?, reference, info, suite }))
    }

    fn is_isolated(&self) -> bool {
        self.inner.is_isolated()
    }
}

struct Running {
    inner: Box<dyn Instance>,
    reference: BbsBytes<Reference>,
    info: Info,
    suite: Ciphersuite,
}

impl Running {
    /// The length of a member's messages together. There are two, so that their nonces can be compared.
    fn hidden_bytes(&self) -> usize {
        MESSAGE * self.info.bbs_messages.nearest(2)
    }

    fn new_messages(&self, joining: &Request) -> Result<Vec<u8>> {
        let mut messages = vec![0; self.hidden_bytes()];
        Coins::from_seed(Encoding::decode(joining.get("seed"))?).fill(&mut messages);
        Ok(messages)
    }

    fn is_derived(&self, request: &Request) -> bool {
        self.info.gs_is_of_bbs && request.op().part() == Part::Gs
    }

    /// The BBS request that does the work of one to the group signature.
    fn translated(&self, request: &Request) -> Result<Request> {
        if !self.is_derived(request) {
            return Ok(request.clone());
        }
        let [pk, seed, ph] = ["gpk", "seed", "message"].map(|name| request.get(name));
        let credential = |signature: &[u8], messages: &[u8]| Credential {
            pk: pk.into(),
            signature: signature.into(),
            header: Vec::new(),
            messages: messages.chunks(MESSAGE).map(Vec::from).collect(),
        };
        Ok(match request.op() {
            Op::GsSetup => Request::new(Op::BbsKeyGen, &[seed, &[], &usual_key_dst(self.suite)]),
            Op::GsJoin => credential(&[], &self.new_messages(request)?).signing(request.get("ik")),
            Op::GsSign => {
                let sk = request.get("sk");
                let end = sk.len().checked_sub(self.hidden_bytes());
                let end = end.ok_or_else(|| Error::refused("sk: too short for its messages"))?;
                credential(&sk[..end], &sk[end..]).proving(ph, &[], seed)
            }
            _ => {
                let (pk, proof, ph) = (pk.into(), request.get("signature").into(), ph.into());
                Presentation { pk, proof, ph, ..Presentation::default() }.verification()
            }
        })
    }

    /// The reply to `request`, from that to its translation.
    fn translated_back(&self, request: &Request, mut reply: Reply) -> Result<Reply> {
        match request.op() {
            Op::GsSetup if self.is_derived(request) => reply.reverse(),
            Op::GsJoin if self.is_derived(request) => reply[0].extend(self.new_messages(request)?),
            _ => {}
        }
        Ok(reply)
    }

    fn is_lacking(&self, request: &Request) -> bool {
        self.info.lacks.contains(&request.op().name())
    }
}

impl Instance for Running {
    fn call(&mut self, request: &Request) -> Result<Reply> {
        self.call_all(std::slice::from_ref(request)).swap_remove(0)
    }

    fn set_timeout(&mut self, timeout: Duration) {
        self.inner.set_timeout(timeout);
    }

    fn call_all(&mut self, requests: &[Request]) -> Vec<Result<Reply>> {
        let translated: Vec<_> = requests.iter().map(|request| self.translated(request)).collect();
        let own = translated.iter().flatten().filter(|request| !self.is_lacking(request));
        let own: Vec<_> = own.cloned().collect();
        let mut replies = self.inner.call_all(&own).into_iter();
        let answer = |(request, translated): (&Request, Result<Request>)| {
            let reply = match translated? {
                lacking if self.is_lacking(&lacking) => self.reference.answer(&lacking),
                _ => replies.next().expect("a reply to each request"),
            };
            self.translated_back(request, reply?)
        };
        requests.iter().zip(translated).map(answer).collect()
    }
}
