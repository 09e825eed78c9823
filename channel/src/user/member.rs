//! A member's key: getting it, loading it, and signing requests with it ahead of time.

use std::path::{Path, PathBuf};

use veilcheck_files::Destination;

use crate::{
    Channel, Error, Mode, Result,
    error::Context,
    keys::{Secret, not_the_key},
    net::{Dialer, Far, tls::Pin},
    pool::{Pool, UNUSED, files},
    revocation::CurrentKey,
    suite::Signer,
    wire::{self, MOST_REQUEST_BYTES},
};

/// A user who has enrolled.
#[derive(Clone)]
pub struct Member {
    pub(super) channel: Channel,
    signer: Signer,
    pub(super) key: CurrentKey,
}

impl Member {
    /// Where the key is kept unless another file is named.
    pub fn usual_file(channel: &Channel) -> PathBuf {
        channel.folder.join("member.key")
    }

    /// `Join`: trades a one-time enrolment code for a key, and writes that to `path`.
    pub async fn join(channel: &Channel, dialer: &Dialer, code: &str, path: &Path) -> Result<Self> {
        // Before the code is spent.
        let destination = Destination::new_secret(path)?;
        let pin = Pin::new(&channel.public.gm.certificate);
        let (gm, code) = (Far::gm(channel.gm(), &pin), code.trim().to_ascii_lowercase().into());
        let sk =
            dialer.ask(gm, wire::path::JOIN, Mode::Protected, code, MOST_REQUEST_BYTES).await?;
        let member =
            Self::with_key(channel, CurrentKey::issued(channel, path, &sk)).filter(|member| {
                member.sign(&[0; 33]).is_ok_and(|token| channel.algorithms.verify(&[0; 33], &token))
            });
        let member = member
            .ok_or_else(|| Error::Failed("the GM sent a key that is not of this group".into()))?;
        Secret::Member { sk: sk.into() }.write(&channel.public, &destination)?;
        Ok(member)
    }

    /// Reads the key at `path`.
    pub fn open(channel: &Channel, path: &Path) -> Result<Self> {
        if !path.exists() {
            return Err(Error::file(path, "there is no such file; `channel join` makes it"));
        }
        let Secret::Member { sk } = Secret::read(channel, path)? else {
            return Err(not_the_key(path, "a member"));
        };
        let key = CurrentKey::issued(channel, path, &sk).or_its_stored_form(channel);
        Self::with_key(channel, key).ok_or_else(|| not_the_key(path, "a member"))
    }

    pub(super) fn with_key(channel: &Channel, key: CurrentKey) -> Option<Self> {
        let algorithms = if key.epoch == 0 {
            channel.algorithms.clone()
        } else {
            channel.under(&key.gpk).ok()?
        };
        Some(Self { channel: channel.clone(), signer: algorithms.signer(&key.sk).ok()?, key })
    }

    /// A group signature on `message`.
    pub fn sign(&self, message: &[u8]) -> Result<Vec<u8>> {
        (self.signer)(message).context("signing")
    }

    /// `SendRequest` ahead of time: adds a TempID with its token to the folder `pool`.
    pub fn sign_offline(&self, pool: &Path) -> Result<()> {
        let temp_id = wire::random();
        let request = Secret::Request {
            temp_id: temp_id.to_vec().into(),
            token: self.sign(&temp_id)?.into(),
            epoch: self.channel.can_revoke().then_some(self.key.epoch),
        };
        Pool(pool.into()).add(&self.channel, &wire::random()[..8], request)
    }

    /// A (TempID, token) from `pool`. It is gone from there before it is sent, since a second use
    /// would link two requests.
    pub(super) fn take_offline(&self, pool: &Path) -> Result<(Vec<u8>, Vec<u8>)> {
        let pool = Pool(pool.into());
        for path in files(&pool.0, UNUSED)?.flatten() {
            // Another process may take a file at any moment.
            match Secret::read(&self.channel, &path) {
                // One of an earlier epoch is only thrown away: it would show when it was signed.
                Ok(Secret::Request { temp_id, token, epoch })
                    if pool.spend(&path).context(path.display())?
                        && epoch.unwrap_or(0) == self.key.epoch =>
                {
                    return Ok((temp_id.to_vec(), token.to_vec()));
                }
                Err(error) if path.exists() => return Err(error),
                _ => {}
            }
        }
        let why =
            "no signed request is left in it, or none of this epoch; `channel sign` makes more";
        Err(Error::file(&pool.0, why))
    }
}
