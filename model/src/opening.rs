use crate::{Coins, Encoding, GroupSignature, Result};

/// A group signature with Open: whoever holds the opener's key can name a signer.
pub trait Opening: GroupSignature {
    /// `ok`, the opener's secret.
    type OpenerKey: Encoding;
    /// The issuer's record of each member, in the order of joining. The default is empty.
    type Members: Encoding + Default;

    /// [`setup`](GroupSignature::setup), which also gives the opener's key.
    fn setup_with_opener(
        &self,
        coins: Coins,
    ) -> Result<(Self::PublicKey, Self::IssuerKey, Self::OpenerKey)>;

    /// [`join`](GroupSignature::join), which also adds the member to the list.
    fn join_and_list(
        &self,
        gpk: &Self::PublicKey,
        ik: &Self::IssuerKey,
        members: &mut Self::Members,
        coins: Coins,
    ) -> Result<Self::MemberKey>;

    /// `Open`: the signer's place in the list, from 0. A refusal names nobody.
    fn open(
        &self,
        gpk: &Self::PublicKey,
        ok: &Self::OpenerKey,
        members: &Self::Members,
        message: &[u8],
        signature: &Self::Signature,
    ) -> Result<usize>;
}
