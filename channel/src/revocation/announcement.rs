//! The GM's word to a service that an epoch has begun. It has the new gpk, and not the update.

use ring::signature::{ED25519, Ed25519KeyPair, KeyPair, UnparsedPublicKey};

use crate::{
    Error, Result,
    hex::Hex,
    public::Public,
    seal::Exporter,
    wire::{self, label},
};

/// The GM's key for announcements.
pub(crate) struct EpochSigner(Ed25519KeyPair);

impl EpochSigner {
    /// A fresh seed, and its public key.
    pub(crate) fn key_pair() -> (Hex, Hex) {
        let seed = Hex::from(wire::random().to_vec());
        let public_key = Self::new(&seed).expect("any 32 bytes are a seed").public_key();
        (seed, public_key.into())
    }

    pub(crate) fn new(seed: &[u8]) -> Option<Self> {
        Ed25519KeyPair::from_seed_unchecked(seed).ok().map(Self)
    }

    pub(crate) fn public_key(&self) -> Vec<u8> {
        self.0.public_key().as_ref().into()
    }

    pub(super) fn announce(&self, public: &Public, epoch: u64, gpk: &[u8]) -> Vec<u8> {
        let epoch = epoch.to_be_bytes();
        wire::join(&[&epoch, gpk, self.0.sign(&statement(public, &epoch, gpk)).as_ref()])
    }
}

fn statement(public: &Public, epoch: &[u8], gpk: &[u8]) -> Vec<u8> {
    wire::join(&[label::EPOCH, public.fingerprint().as_bytes(), epoch, gpk])
}

/// The epoch and its gpk, if the GM of this channel has announced them.
pub(super) fn read<'a>(public: &Public, announcement: &'a [u8]) -> Option<(u64, &'a [u8])> {
    let [epoch, gpk, signature] = wire::split(announcement)?;
    let key = UnparsedPublicKey::new(&ED25519, public.epoch_key.as_deref()?);
    key.verify(&statement(public, epoch, gpk), signature).ok()?;
    Some((u64::from_be_bytes(epoch.try_into().ok()?), gpk))
}

/// What shows the GM that the SP itself has taken up an epoch, since the way to it has no TLS.
pub(super) fn receipt(exporter: &Exporter) -> Vec<u8> {
    wire::hash(&[label::EPOCH, &**exporter]).into()
}

/// A service's answer to the question which epoch it is in.
pub(crate) fn epoch_in(answer: &[u8]) -> Result<u64> {
    let number = answer.try_into().map(u64::from_be_bytes);
    number.map_err(|_| Error::Failed("its answer is no epoch".into()))
}
