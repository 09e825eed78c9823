//! The part `gs`.

use crate::{
    Coins, Encoding, Field, Form, Instance, Lengths, Limit, Op, Part, PartDescription, Presence,
    Reply, Request, Result, Scheme, Suites, adapter::*, claims::Claim, part,
};

pub(super) const GPK: Field = Field::own("gpk", Form::Key);
pub(super) const IK: Field = Field::own("ik", Form::Key);
pub(super) const SK: Field = Field::own("sk", Form::Key);
pub(super) const MESSAGE: Field = Field::foreign("message", Form::String(Some(Limit::GS_MESSAGE)));
pub(super) const SIGNATURE: Field = Field::hostile("signature", Form::Encoded);

part! {
    GS "gs", "a group signature";
    GS_SETUP "gs.setup" (Field::SEED) -> (GPK, IK);
    GS_JOIN "gs.join" (GPK, IK, Field::SEED) -> (SK);
    GS_SIGN "gs.sign" (GPK, SK, MESSAGE, Field::SEED) -> (SIGNATURE);
    GS_VERIFY "gs.verify" (GPK, MESSAGE, SIGNATURE) -> (Field::VALID);
}

impl Limit {
    /// The length of a signed message.
    pub const GS_MESSAGE: Self = Self { name: "gs.message", unit: "byte" };
}

pub(super) const PART: PartDescription = PartDescription {
    presence: Presence::Essential,
    claims: &[Claim::UNFORGEABILITY, Claim::ANONYMITY],
    limits: &[Limit::GS_MESSAGE],
    suites: Suites::Any,
    values: &[GPK, IK, SK, SIGNATURE],
    ..BASE
};

/// An open-free group signature (Definition 3.7): members sign, and nobody can tell which one did.
pub trait GroupSignature {
    /// `gpk`.
    type PublicKey: Encoding;
    /// `ik`, the group manager's secret.
    type IssuerKey: Encoding;
    /// `sk`, a member's secret.
    type MemberKey: Encoding;
    /// `σ`.
    type Signature: Encoding;

    /// `GS.Setup`: founds a group.
    fn setup(&self, coins: Coins) -> Result<(Self::PublicKey, Self::IssuerKey)>;

    /// `GS.Join`: issues a key to a new member.
    fn join(
        &self,
        gpk: &Self::PublicKey,
        ik: &Self::IssuerKey,
        coins: Coins,
    ) -> Result<Self::MemberKey>;

    /// `Sign`: signs `message` for the group.
    fn sign(
        &self,
        gpk: &Self::PublicKey,
        sk: &Self::MemberKey,
        message: &[u8],
        coins: Coins,
    ) -> Result<Self::Signature>;

    /// `Verify`: whether some member signed `message`. A refusal counts as `false`.
    fn verify(
        &self,
        gpk: &Self::PublicKey,
        message: &[u8],
        signature: &Self::Signature,
    ) -> Result<bool>;

    /// The lengths of the messages that can be signed.
    fn message_lengths(&self) -> Lengths {
        Lengths::ANY
    }

    /// The published suite whose bytes this scheme speaks. A claim turns on the known answers.
    fn suite(&self) -> Option<&str> {
        None
    }
}

impl Scheme {
    /// Sets the group signature.
    #[must_use]
    pub fn group_signature<G: GroupSignature + 'static>(
        self,
        make: impl Fn() -> G + Send + Sync + 'static,
    ) -> Self {
        self.described_by(&make()).with(&[Part::GS], move || GsBytes::new(make()))
    }

    pub(super) fn described_by(mut self, gs: &impl GroupSignature) -> Self {
        self.info.set_suite(Part::GS, gs.suite());
        self.info.set_lengths(Limit::GS_MESSAGE, gs.message_lengths());
        self
    }
}

pub(super) struct GsBytes<G: GroupSignature> {
    pub(super) gs: G,
    pub(super) groups: Cache<G::PublicKey>,
    pub(super) members: Cache<G::MemberKey>,
}

impl<G: GroupSignature> GsBytes<G> {
    pub(super) fn new(gs: G) -> Self {
        Self { gs, groups: Cache::new(), members: Cache::new() }
    }
}

impl<G: GroupSignature> Instance for GsBytes<G> {
    fn call(&mut self, request: &Request) -> Result<Reply> {
        let gs = &self.gs;
        if request.op() == Op::GS_SETUP {
            return gs.setup(coins(request)?).map(pair);
        }
        let gpk = &*self.groups.load(request, "gpk")?;
        let message = request.get("message");
        Ok(vec![match request.op() {
            Op::GS_JOIN => gs.join(gpk, &field(request, "ik")?, coins(request)?)?.encode(),
            Op::GS_SIGN => {
                let sk = self.members.load(request, "sk")?;
                gs.sign(gpk, &sk, message, coins(request)?)?.encode()
            }
            Op::GS_VERIFY => vec![gs.verify(gpk, message, &field(request, "signature")?)?.into()],
            op => return Err(not_provided(op)),
        }])
    }
}
