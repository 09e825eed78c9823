use crate::{Coins, Encoding, Lengths, Result};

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
