use crate::{Coins, Encoding, GroupSignature, Result};

/// A group signature whose issuer can revoke a member. Each revocation starts an epoch with a new gpk.
pub trait Revocation: GroupSignature {
    /// What is published beside the new gpk.
    type Update: Encoding;

    /// Gives the next gpk, the next issuer key and the update. `member` is the key as it was issued,
    /// in whichever epoch, and stands for what the issuer has recorded of it.
    fn revoke(
        &self,
        gpk: &Self::PublicKey,
        ik: &Self::IssuerKey,
        member: &Self::MemberKey,
        coins: Coins,
    ) -> Result<(Self::PublicKey, Self::IssuerKey, Self::Update)>;

    /// A member's key for the epoch of `next`, from its key under `gpk`.
    fn update(
        &self,
        gpk: &Self::PublicKey,
        next: &Self::PublicKey,
        update: &Self::Update,
        sk: &Self::MemberKey,
    ) -> Result<Self::MemberKey>;
}
