use crate::{Coins, Encoding, Ibe, Lengths, Result, bytes::hybrid};

/// An identity-based key encapsulation. It is tested as the [`Ibe`] that masks and tags each
/// message under a key of its own.
pub trait Kem {
    /// `params`.
    type Params: Encoding;
    /// `msk`, the key generation centre's secret.
    type MasterKey: Encoding;
    /// `dk`, the secret of one identity.
    type DecryptionKey: Encoding;
    /// What carries a key.
    type Ciphertext: Encoding;

    /// Founds a key generation centre.
    fn setup(&self, coins: Coins) -> Result<(Self::Params, Self::MasterKey)>;

    /// Issues the key of `identity`.
    fn extract(
        &self,
        params: &Self::Params,
        msk: &Self::MasterKey,
        identity: &[u8],
        coins: Coins,
    ) -> Result<Self::DecryptionKey>;

    /// A fresh key, of any length, after the ciphertext that carries it to `identity`.
    fn encapsulate(
        &self,
        params: &Self::Params,
        identity: &[u8],
        coins: Coins,
    ) -> Result<(Self::Ciphertext, Vec<u8>)>;

    /// The key that `ciphertext` carries.
    fn decapsulate(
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
}

/// A [`Kem`] as an [`Ibe`].
pub(crate) struct Hybrid<K>(pub(crate) K);

impl<K: Kem> Ibe for Hybrid<K> {
    type Params = K::Params;
    type MasterKey = K::MasterKey;
    type DecryptionKey = K::DecryptionKey;
    type Ciphertext = Vec<u8>;

    fn setup(&self, coins: Coins) -> Result<(K::Params, K::MasterKey)> {
        self.0.setup(coins)
    }

    fn extract(
        &self,
        params: &K::Params,
        msk: &K::MasterKey,
        identity: &[u8],
        coins: Coins,
    ) -> Result<K::DecryptionKey> {
        self.0.extract(params, msk, identity, coins)
    }

    fn encrypt(
        &self,
        params: &K::Params,
        identity: &[u8],
        message: &[u8],
        coins: Coins,
    ) -> Result<Vec<u8>> {
        let (encapsulation, key) = self.0.encapsulate(params, identity, coins)?;
        Ok(hybrid::seal(&encapsulation.encode(), &key, message))
    }

    fn decrypt(
        &self,
        params: &K::Params,
        identity: &[u8],
        dk: &K::DecryptionKey,
        ciphertext: &Vec<u8>,
    ) -> Result<Vec<u8>> {
        let encapsulation = K::Ciphertext::decode(hybrid::encapsulation(ciphertext))?;
        hybrid::open(ciphertext, &self.0.decapsulate(params, identity, dk, &encapsulation)?)
    }

    fn identity_lengths(&self) -> Lengths {
        self.0.identity_lengths()
    }
}
