use std::net::SocketAddr;

use super::{Field, Part};
use crate::{Error, Result};

macro_rules! operations {
    ($($op:ident $name:literal $part:ident ($($input:ident)*) -> ($($output:ident)*);)*) => {
        /// An operation of the plug-in protocol.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Op {
            $(#[doc = concat!("`", $name, "`.")] $op,)*
        }

        impl Op {
            /// Every operation.
            pub const ALL: &[Self] = &[$(Self::$op),*];

            /// Its name in the plug-in protocol.
            pub fn name(self) -> &'static str {
                match self { $(Self::$op => $name),* }
            }

            /// The part that it belongs to.
            pub fn part(self) -> Part {
                match self { $(Self::$op => Part::$part),* }
            }

            /// The fields of its request, in order.
            pub fn inputs(self) -> &'static [Field] {
                match self { $(Self::$op => &[$(Field(stringify!($input))),*]),* }
            }

            /// The fields of its reply, in order.
            pub fn outputs(self) -> &'static [Field] {
                match self { $(Self::$op => &[$(Field(stringify!($output))),*]),* }
            }
        }
    };
}

operations! {
    GsSetup "gs.setup" Gs (seed) -> (gpk ik);
    GsJoin "gs.join" Gs (gpk ik seed) -> (sk);
    GsSign "gs.sign" Gs (gpk sk message seed) -> (signature);
    GsVerify "gs.verify" Gs (gpk message signature) -> (valid);
    IbeSetup "ibe.setup" Ibe (seed) -> (params msk);
    IbeExtract "ibe.extract" Ibe (params msk identity seed) -> (dk);
    IbeEncrypt "ibe.encrypt" Ibe (params identity message seed) -> (ciphertext);
    IbeDecrypt "ibe.decrypt" Ibe (params identity dk ciphertext) -> (message);
    SigmaCommit "sigma.commit" Sigma (gpk sk seed) -> (commitment state);
    SigmaChallenge "sigma.challenge" Sigma (gpk seed) -> (challenge);
    SigmaRespond "sigma.respond" Sigma (gpk state challenge) -> (response);
    SigmaCheck "sigma.check" Sigma (gpk commitment challenge response) -> (valid);
    SigmaSimulate "sigma.simulate" Sigma (gpk challenge seed) -> (commitment response);
    SigmaExtract "sigma.extract" Sigma (gpk commitment challenge0 response0 challenge1 response1) -> (sk);
    RelayRequest "relay.request" Relay (table source destination proxy token temp_id) -> (table session forwarded);
    RelayContent "relay.content" Relay (table session ciphertext) -> (table to delivered);
    BbsKeyGen "bbs.keygen" Bbs (key_material key_info key_dst) -> (sk pk);
    BbsSign "bbs.sign" Bbs (sk pk header messages) -> (signature);
    BbsVerify "bbs.verify" Bbs (pk signature header messages) -> (valid);
    BbsProofGen "bbs.proof_gen" Bbs (pk signature header ph messages disclosed_indexes seed) -> (proof);
    BbsProofVerify "bbs.proof_verify" Bbs (pk proof header ph disclosed_messages disclosed_indexes) -> (valid);
    OpenSetup "open.setup" Open (seed) -> (gpk ik ok);
    OpenJoin "open.join" Open (gpk ik members seed) -> (sk members);
    OpenOpen "open.open" Open (gpk ok members message signature) -> (member);
    RevokeRevoke "revoke.revoke" Revoke (gpk ik sk seed) -> (next_gpk ik update);
    RevokeUpdate "revoke.update" Revoke (gpk next_gpk update sk) -> (sk);
}

impl Op {
    /// The operation called `name`.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|op| op.name() == name)
    }

    /// The operations of `part`.
    pub fn of(part: Part) -> impl Iterator<Item = Self> {
        Self::ALL.iter().copied().filter(move |op| op.part() == part)
    }

    /// Whether its last input is a seed.
    pub fn is_seeded(self) -> bool {
        self.inputs().last() == Some(&Field("seed"))
    }

    /// Whether it answers yes or no, so that a refusal means no.
    pub fn is_verification(self) -> bool {
        self.outputs() == [Field("valid")]
    }

    /// The outputs in `reply`, which must be `N`.
    pub fn unpack<const N: usize>(self, reply: Reply) -> Result<[Vec<u8>; N]> {
        reply.try_into().map_err(|_| {
            Error::Unavailable(format!("{} gave a wrong number of outputs", self.name()))
        })
    }

    /// Whether `reply` is a verification's no.
    pub fn says_no(self, reply: &Reply) -> bool {
        self.is_verification() && *reply != [[1]]
    }
}

/// The outputs of an operation, in the order of [`Op::outputs`].
pub type Reply = Vec<Vec<u8>>;

/// An operation with a value for each of its inputs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Request {
    op: Op,
    inputs: Vec<Vec<u8>>,
}

impl Request {
    /// The size from which an input may take noticeably longer than a short one.
    pub const LONG: usize = 4096;

    /// The length of its longest input.
    pub fn size(&self) -> usize {
        self.fields().map(|(_, value)| value.len()).max().unwrap_or(0)
    }

    /// The length of its longest input, if that makes it slower than the scheme's usual request. A
    /// large key does not: Waters' parameters have 12 KB, and go with every call.
    pub fn unusual_size(&self) -> Option<usize> {
        const LONG_KEY: usize = 1 << 16;
        let is_long = |(field, value): &(Field, &[u8])| {
            let is_a_key = matches!(
                field.0,
                "gpk" | "next_gpk" | "members" | "ik" | "sk" | "params" | "msk" | "dk"
            );
            value.len() >= if is_a_key { LONG_KEY } else { Self::LONG }
        };
        self.fields().filter(is_long).map(|(_, value)| value.len()).max()
    }

    /// A request with its values in the order of [`Op::inputs`].
    ///
    /// # Panics
    /// If their number is wrong, which is a mistake in the calling code.
    pub fn new(op: Op, inputs: &[&[u8]]) -> Self {
        assert_eq!(inputs.len(), op.inputs().len(), "inputs of {}", op.name());
        Self { op, inputs: inputs.iter().map(|input| input.to_vec()).collect() }
    }

    /// A request whose values are looked up by field.
    pub fn collect<E>(op: Op, value: impl FnMut(Field) -> Result<Vec<u8>, E>) -> Result<Self, E> {
        let inputs = op.inputs().iter().copied().map(value).collect::<Result<_, _>>()?;
        Ok(Self { op, inputs })
    }

    /// Its operation.
    pub fn op(&self) -> Op {
        self.op
    }

    /// Its fields with their values.
    pub fn fields(&self) -> impl Iterator<Item = (Field, &[u8])> {
        self.op.inputs().iter().copied().zip(self.inputs.iter().map(Vec::as_slice))
    }

    /// The value of the field `name`, empty if the operation has no such field.
    pub fn get(&self, name: &str) -> &[u8] {
        self.fields().find(|(field, _)| field.0 == name).map_or(&[], |(_, value)| value)
    }

    /// The address in the field `name`.
    pub fn address(&self, name: &str) -> Result<SocketAddr> {
        let address = str::from_utf8(self.get(name)).ok().and_then(|text| text.parse().ok());
        address.ok_or_else(|| Error::refused(format!("{name}: not an address")))
    }

    /// The same request with another value in the field `name`, if it has that field.
    #[must_use]
    pub fn with(mut self, name: &str, value: &[u8]) -> Self {
        if let Some(index) = self.op.inputs().iter().position(|field| field.0 == name) {
            self.inputs[index] = value.to_vec();
        }
        self
    }
}
