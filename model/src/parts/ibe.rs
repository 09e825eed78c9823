//! The part `ibe`.

use crate::{
    Coins, Encoding, Field, Form, Instance, Lengths, Limit, Op, Part, PartDescription, Presence,
    Reply, Request, Result, Scheme, Suites, adapter::*, claims::Claim, part,
};

pub(super) const PARAMS: Field = Field::own("params", Form::Key);
const MSK: Field = Field::own("msk", Form::Key);
pub(super) const DK: Field = Field::own("dk", Form::Key);
pub(super) const IDENTITY: Field =
    Field::foreign("identity", Form::String(Some(Limit::IBE_IDENTITY)));
const MESSAGE: Field = Field::foreign("message", Form::String(Some(Limit::IBE_MESSAGE)));
pub(super) const CIPHERTEXT: Field = Field::hostile("ciphertext", Form::Encoded);

part! {
    IBE "ibe", "identity-based encryption";
    IBE_SETUP "ibe.setup" (Field::SEED) -> (PARAMS, MSK);
    IBE_EXTRACT "ibe.extract" (PARAMS, MSK, IDENTITY, Field::SEED) -> (DK);
    IBE_ENCRYPT "ibe.encrypt" (PARAMS, IDENTITY, MESSAGE, Field::SEED) -> (CIPHERTEXT);
    IBE_DECRYPT "ibe.decrypt" (PARAMS, IDENTITY, DK, CIPHERTEXT) -> (MESSAGE);
}

impl Limit {
    /// The length of an identity.
    pub const IBE_IDENTITY: Self = Self { name: "ibe.identity", unit: "byte" };
    /// The length of an encrypted message.
    pub const IBE_MESSAGE: Self = Self { name: "ibe.message", unit: "byte" };
}

pub(super) const PART: PartDescription = PartDescription {
    presence: Presence::Essential,
    claims: &[Claim::SECRECY],
    limits: &[Limit::IBE_IDENTITY, Limit::IBE_MESSAGE],
    suites: Suites::Any,
    values: &[PARAMS, MSK, DK, CIPHERTEXT],
    ..BASE
};

/// Identity-based encryption (Definition 3.6): any byte string is a public key.
pub trait Ibe {
    /// `params`.
    type Params: Encoding;
    /// `msk`, the key generation centre's secret.
    type MasterKey: Encoding;
    /// `dk`, the secret of one identity.
    type DecryptionKey: Encoding;
    /// `C`.
    type Ciphertext: Encoding;

    /// `IBE.Setup`: founds a key generation centre.
    fn setup(&self, coins: Coins) -> Result<(Self::Params, Self::MasterKey)>;

    /// `Extract`: issues the key of `identity`.
    fn extract(
        &self,
        params: &Self::Params,
        msk: &Self::MasterKey,
        identity: &[u8],
        coins: Coins,
    ) -> Result<Self::DecryptionKey>;

    /// `IBE.Enc`: encrypts `message` to `identity`.
    fn encrypt(
        &self,
        params: &Self::Params,
        identity: &[u8],
        message: &[u8],
        coins: Coins,
    ) -> Result<Self::Ciphertext>;

    /// `IBE.Dec`: recovers the message with the key of `identity`.
    fn decrypt(
        &self,
        params: &Self::Params,
        identity: &[u8],
        dk: &Self::DecryptionKey,
        ciphertext: &Self::Ciphertext,
    ) -> Result<Vec<u8>>;

    /// The lengths of the identities that it takes.
    fn identity_lengths(&self) -> Lengths {
        Lengths::ANY
    }

    /// The lengths of the messages that it takes.
    fn message_lengths(&self) -> Lengths {
        Lengths::ANY
    }

    /// The published suite whose bytes this scheme speaks. A claim turns on the known answers.
    fn suite(&self) -> Option<&str> {
        None
    }
}

impl Scheme {
    /// Sets the identity-based encryption.
    #[must_use]
    pub fn ibe<I: Ibe + 'static>(mut self, make: impl Fn() -> I + Send + Sync + 'static) -> Self {
        let ibe = make();
        self.info.set_suite(Part::IBE, ibe.suite());
        self.info.set_lengths(Limit::IBE_IDENTITY, ibe.identity_lengths());
        self.info.set_lengths(Limit::IBE_MESSAGE, ibe.message_lengths());
        self.with(&[Part::IBE], move || IbeBytes { ibe: make(), params: Cache::new() })
    }
}

struct IbeBytes<I: Ibe> {
    ibe: I,
    params: Cache<I::Params>,
}

impl<I: Ibe> Instance for IbeBytes<I> {
    fn call(&mut self, request: &Request) -> Result<Reply> {
        let ibe = &self.ibe;
        if request.op() == Op::IBE_SETUP {
            return ibe.setup(coins(request)?).map(pair);
        }
        let params = &*self.params.load(request, "params")?;
        let identity = request.get("identity");
        Ok(vec![match request.op() {
            Op::IBE_EXTRACT => {
                ibe.extract(params, &field(request, "msk")?, identity, coins(request)?)?.encode()
            }
            Op::IBE_ENCRYPT => {
                ibe.encrypt(params, identity, request.get("message"), coins(request)?)?.encode()
            }
            Op::IBE_DECRYPT => ibe.decrypt(
                params,
                identity,
                &field(request, "dk")?,
                &field(request, "ciphertext")?,
            )?,
            op => return Err(not_provided(op)),
        }])
    }
}
