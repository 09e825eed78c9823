//! A member's key, carried from epoch to epoch. The file from `join` never changes. The latest form
//! is kept beside it, and can be made again from that file and the updates.

use std::path::{Path, PathBuf};

use crate::{
    Channel, Error, Result,
    hex::Hex,
    keys::{Secret, epoch_file},
    wire,
};

#[derive(Clone)]
pub(crate) struct CurrentKey {
    pub(crate) epoch: u64,
    pub(crate) gpk: Hex,
    pub(crate) sk: Hex,
    /// The hash of the key as it was issued.
    origin: Hex,
    file: PathBuf,
}

impl CurrentKey {
    /// The key `sk` of epoch 0, whose file is at `path`.
    pub(crate) fn issued(channel: &Channel, path: &Path, sk: &[u8]) -> Self {
        let (origin, file) = (wire::hash(&[sk]).to_vec().into(), epoch_file(path));
        Self { epoch: 0, gpk: channel.public.gpk.clone(), sk: sk.to_vec().into(), origin, file }
    }

    pub(crate) fn or_its_stored_form(self, channel: &Channel) -> Self {
        match Secret::read(channel, &self.file) {
            Ok(Secret::Updated { of, epoch, gpk, sk }) if *of == *self.origin => {
                Self { epoch, gpk, sk, ..self }
            }
            _ => self,
        }
    }

    /// After each of the GM's `updates` that it has not had. The scheme checks every one.
    pub(crate) fn updated(mut self, channel: &Channel, updates: &[u8]) -> Result<Self> {
        let damaged = || Error::Failed("the GM's updates are damaged".into());
        let (fields, scheme) = (wire::split_all(updates), channel.suite.revocation.as_ref());
        let (fields, scheme) = fields.zip(scheme).ok_or_else(damaged)?;
        for [next, update] in fields.as_chunks().0.iter().skip(self.epoch as usize) {
            self.epoch += 1;
            let sk = scheme.update(&self.gpk, next, update, &self.sk).map_err(|error| {
                Error::Failed(format!("the update to epoch {} was {error}", self.epoch))
            })?;
            (self.gpk, self.sk) = (next.to_vec().into(), sk.into());
        }
        Ok(self)
    }

    /// If it cannot be written, the next `get` only has more to do.
    pub(crate) fn store(&self, channel: &Channel) {
        let Self { epoch, gpk, sk, origin: of, file } = self.clone();
        Secret::Updated { of, epoch, gpk, sk }.replace(&channel.public, &file).ok();
    }
}
