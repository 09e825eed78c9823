use crate::{Coins, Encoding, Lengths, Result};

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
