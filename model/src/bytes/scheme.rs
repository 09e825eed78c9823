use std::sync::Arc;

use super::{
    BbsBytes, Implementation, Info, Instance, Op, Part, Randomness, Reply, Request,
    adapter::{GsBytes, IbeBytes, RelayBytes, SigmaBytes, not_provided},
    management::{OpeningBytes, RevocationBytes},
};
use crate::{
    GroupSignature, Ibe, Kem, Opening, Relay, Result, Revocation, SigmaProof,
    bbs::{Bbs, Operation},
    claims::Claims,
    kem::Hybrid,
};

type Factory = Arc<dyn Fn() -> Box<dyn Instance> + Send + Sync>;

/// An implementation in Rust, put together from any parts.
///
/// Each part is given as a function that makes it, since the challenger and the adversary must
/// not share an instance.
#[derive(Clone)]
pub struct Scheme {
    info: Info,
    factories: [Option<Factory>; 6],
}

/// The proof runs on the group signature's instance.
fn slot(part: Part) -> usize {
    match part {
        Part::Gs | Part::Sigma => 0,
        Part::Ibe => 1,
        Part::Relay => 2,
        Part::Bbs => 3,
        Part::Open => 4,
        Part::Revoke => 5,
    }
}

fn op_of(operation: Operation) -> Op {
    match operation {
        Operation::KeyGen => Op::BbsKeyGen,
        Operation::Sign => Op::BbsSign,
        Operation::Verify => Op::BbsVerify,
        Operation::ProofGen => Op::BbsProofGen,
        Operation::ProofVerify => Op::BbsProofVerify,
    }
}

impl Scheme {
    /// A scheme with no parts yet.
    pub fn new(name: impl Into<String>) -> Self {
        Self { info: Info::new(name), factories: Default::default() }
    }

    /// Sets the version that reports show.
    #[must_use]
    pub fn version(mut self, version: impl Into<String>) -> Self {
        self.info.version = version.into();
        self
    }

    /// Says what the parts do with their coins. The default is [`Randomness::Seeded`].
    #[must_use]
    pub fn randomness(mut self, randomness: Randomness) -> Self {
        self.info.randomness = randomness;
        self
    }

    /// Says what it promises, if that is not what the paper does.
    #[must_use]
    pub fn claims(mut self, claims: Claims) -> Self {
        self.info.claims = claims;
        self
    }

    /// Declares the order of a group that the harness does not know, as a big-endian number, so
    /// that attacks can read its scalars.
    #[must_use]
    pub fn order(mut self, order: &[u8]) -> Self {
        self.info.orders.push(order.iter().copied().skip_while(|&byte| byte == 0).collect());
        self
    }

    /// Sets the group signature.
    #[must_use]
    pub fn group_signature<G: GroupSignature + 'static>(
        self,
        make: impl Fn() -> G + Send + Sync + 'static,
    ) -> Self {
        self.describe_gs(&make()).with(&[Part::Gs], move || GsBytes::new(make()))
    }

    /// Sets the group signature together with its three-move proof.
    #[must_use]
    pub fn group_signature_with_proof<G: SigmaProof + 'static>(
        self,
        make: impl Fn() -> G + Send + Sync + 'static,
    ) -> Self {
        self.describe_gs(&make())
            .with(&[Part::Gs, Part::Sigma], move || SigmaBytes(GsBytes::new(make())))
    }

    /// Adds Open to the group signature, which must be set too.
    #[must_use]
    pub fn opening<G: Opening + 'static>(
        self,
        make: impl Fn() -> G + Send + Sync + 'static,
    ) -> Self {
        self.with(&[Part::Open], move || OpeningBytes(make()))
    }

    /// Adds revocation to the group signature, which must be set too.
    #[must_use]
    pub fn revocation<G: Revocation + 'static>(
        self,
        make: impl Fn() -> G + Send + Sync + 'static,
    ) -> Self {
        self.with(&[Part::Revoke], move || RevocationBytes(make()))
    }

    /// Sets the identity-based encryption.
    #[must_use]
    pub fn ibe<I: Ibe + 'static>(mut self, make: impl Fn() -> I + Send + Sync + 'static) -> Self {
        let ibe = make();
        self.info.ibe_suite = ibe.suite().map(String::from);
        self.info.ibe_identity = ibe.identity_lengths();
        self.info.ibe_message = ibe.message_lengths();
        self.with(&[Part::Ibe], move || IbeBytes::new(make()))
    }

    /// Sets a key encapsulation as the identity-based encryption.
    #[must_use]
    pub fn kem<K: Kem + 'static>(self, make: impl Fn() -> K + Send + Sync + 'static) -> Self {
        self.ibe(move || Hybrid(make()))
    }

    /// Sets the relay.
    #[must_use]
    pub fn relay<R: Relay + 'static>(self, make: impl Fn() -> R + Send + Sync + 'static) -> Self {
        self.with(&[Part::Relay], move || RelayBytes(make()))
    }

    /// Sets the BBS signatures. If no group signature is set, they serve as that too.
    #[must_use]
    pub fn bbs<B: Bbs + 'static>(mut self, make: impl Fn() -> B + Send + Sync + 'static) -> Self {
        let bbs = make();
        let lacking = Operation::ALL.iter().filter(|one| !bbs.operations().contains(one));
        self.info.lacks = lacking.map(|operation| op_of(*operation).name()).collect();
        self.info.bbs_suite = Some(bbs.ciphersuite());
        self.info.bbs_messages = bbs.message_counts();
        self.with(&[Part::Bbs], move || BbsBytes(make()))
    }

    fn describe_gs(mut self, gs: &impl GroupSignature) -> Self {
        self.info.gs_suite = gs.suite().map(String::from);
        self.info.gs_message = gs.message_lengths();
        self
    }

    fn with<T: Instance + 'static>(
        mut self,
        parts: &[Part],
        make: impl Fn() -> T + Send + Sync + 'static,
    ) -> Self {
        let index = slot(parts[0]);
        self.info.provides.retain(|&part| slot(part) != index);
        self.info.provides.extend(parts);
        self.info.provides.sort();
        self.factories[index] = Some(Arc::new(move || Box::new(make())));
        self
    }
}

impl Implementation for Scheme {
    fn info(&self) -> &Info {
        &self.info
    }

    fn start(&self) -> Result<Box<dyn Instance>> {
        Ok(Box::new(Parts(self.factories.each_ref().map(|make| make.as_ref().map(|make| make())))))
    }
}

struct Parts([Option<Box<dyn Instance>>; 6]);

impl Instance for Parts {
    fn call(&mut self, request: &Request) -> Result<Reply> {
        let op = request.op();
        self.0[slot(op.part())].as_mut().ok_or_else(|| not_provided(op))?.call(request)
    }
}
