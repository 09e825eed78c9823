//! BBS signatures, as draft-irtf-cfrg-bbs-signatures defines them.

mod as_group_signature;
mod bytes;
mod description;

#[doc(hidden)]
pub use bytes::BbsBytes;
pub(super) use description::PART;

use crate::{Coins, Error, Lengths, Result};

/// A ciphersuite of the draft.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ciphersuite {
    /// BLS12-381-SHA-256.
    Sha256,
    /// BLS12-381-SHAKE-256.
    Shake256,
}

impl Ciphersuite {
    /// Every ciphersuite.
    pub const ALL: &[Self] = &[Self::Sha256, Self::Shake256];

    /// Its name in the draft and in the plug-in protocol.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Sha256 => "BLS12-381-SHA-256",
            Self::Shake256 => "BLS12-381-SHAKE-256",
        }
    }

    /// The one of an implementation that claims the suite `name`, or none.
    #[doc(hidden)]
    pub fn claimed(name: Option<&str>) -> Self {
        name.and_then(Self::named).unwrap_or(Self::Sha256)
    }

    /// The draft's `api_id`, followed by `name`.
    #[doc(hidden)]
    pub fn tag(self, name: &str) -> Vec<u8> {
        let expander = if self == Self::Sha256 { "XMD:SHA-256" } else { "XOF:SHAKE-256" };
        format!("BBS_BLS12381G1_{expander}_SSWU_RO_H2G_HM2S_{name}").into()
    }

    /// The ciphersuite called `name`.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|suite| suite.name() == name)
    }
}

/// An operation of [`Bbs`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Operation {
    /// [`Bbs::keygen`].
    KeyGen,
    /// [`Bbs::sign`].
    Sign,
    /// [`Bbs::verify`].
    Verify,
    /// [`Bbs::proof_gen`].
    ProofGen,
    /// [`Bbs::proof_verify`].
    ProofVerify,
}

impl Operation {
    /// Every operation.
    pub const ALL: &[Self] =
        &[Self::KeyGen, Self::Sign, Self::Verify, Self::ProofGen, Self::ProofVerify];
}

/// A signature with all that it signs: the inputs of `Verify`. None of them need be well formed.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Credential {
    /// The issuer's public key.
    pub pk: Vec<u8>,
    /// The signature.
    pub signature: Vec<u8>,
    /// The header.
    pub header: Vec<u8>,
    /// The messages.
    pub messages: Vec<Vec<u8>>,
}

/// A proof with all that it claims: the inputs of `ProofVerify`. None of them need be well formed.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Presentation {
    /// The issuer's public key.
    pub pk: Vec<u8>,
    /// The proof.
    pub proof: Vec<u8>,
    /// The header.
    pub header: Vec<u8>,
    /// The presentation header.
    pub ph: Vec<u8>,
    /// The messages that are shown.
    pub disclosed_messages: Vec<Vec<u8>>,
    /// Their places among the signed messages, from 0.
    pub disclosed_indexes: Vec<usize>,
}

/// The draft's interface, on octet strings. Hand each input to your library as it comes, and turn
/// its errors into [`Error::refused`].
///
/// A library that has only some operations lists them, and the reference does the rest:
///
/// ```
/// # use veilcheck_model::{Result, bbs::{Bbs, Ciphersuite, Operation, Presentation}};
/// # fn my_library_accepts(_: &Presentation) -> bool { false }
/// #[derive(Default)]
/// struct Verifier;
///
/// impl Bbs for Verifier {
///     fn ciphersuite(&self) -> Ciphersuite {
///         Ciphersuite::Sha256
///     }
///     fn operations(&self) -> &[Operation] {
///         &[Operation::ProofVerify]
///     }
///     fn proof_verify(&self, shown: &Presentation) -> Result<bool> {
///         Ok(my_library_accepts(shown))
///     }
/// }
/// ```
#[expect(unused_variables, reason = "the names document the inputs")]
pub trait Bbs {
    /// The ciphersuite that it speaks.
    fn ciphersuite(&self) -> Ciphersuite;

    /// The operations that it has.
    fn operations(&self) -> &[Operation] {
        Operation::ALL
    }

    /// How many messages a signature may have.
    fn message_counts(&self) -> Lengths {
        Lengths::ANY
    }

    /// `KeyGen` and `SkToPk`: gives (sk, pk).
    fn keygen(
        &self,
        key_material: &[u8],
        key_info: &[u8],
        key_dst: &[u8],
    ) -> Result<(Vec<u8>, Vec<u8>)> {
        Err(unwritten("keygen"))
    }

    /// `Sign`.
    fn sign(&self, sk: &[u8], pk: &[u8], header: &[u8], messages: &[Vec<u8>]) -> Result<Vec<u8>> {
        Err(unwritten("sign"))
    }

    /// `Verify`. A refusal counts as `false`.
    fn verify(&self, held: &Credential) -> Result<bool> {
        Err(unwritten("verify"))
    }

    /// `ProofGen`. A library that draws its own randomness ignores the coins.
    fn proof_gen(
        &self,
        held: &Credential,
        ph: &[u8],
        disclosed_indexes: &[usize],
        coins: Coins,
    ) -> Result<Vec<u8>> {
        Err(unwritten("proof_gen"))
    }

    /// `ProofVerify`. A refusal counts as `false`.
    fn proof_verify(&self, shown: &Presentation) -> Result<bool> {
        Err(unwritten("proof_verify"))
    }
}

fn unwritten(method: &str) -> Error {
    Error::refused(format!("`{method}` is not written; write it, or leave it out of `operations`"))
}
