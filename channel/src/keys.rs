//! Key files: versioned, tied to one channel and one role, and readable by their owner alone.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use veilcheck_files::{Destination, FileError, json};
use zeroize::Zeroizing;

use crate::{Channel, Error, Result, hex::Hex, public::Public};

const FORMAT: u32 = 1;
/// The GM's record of 100,000 revocations has about 50.
const MOST_MEBIBYTES: u64 = 64;

#[derive(Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub(crate) enum Secret {
    Gm {
        ik: Hex,
        tls_key: Hex,
        /// With revocation: the seed of the Ed25519 key that signs each new epoch.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        epoch_key: Option<Hex>,
    },
    Kgc {
        msk: Hex,
        tls_key: Hex,
    },
    Sp {
        hpke_key: Hex,
    },
    Member {
        sk: Hex,
    },
    /// A request that was signed offline.
    Request {
        temp_id: Hex,
        token: Hex,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        epoch: Option<u64>,
    },
    /// An enrolment code that has not been used. The file's name is its hash.
    Enrolment {
        #[serde(default, skip_serializing_if = "Option::is_none")]
        name: Option<String>,
    },
    /// The GM's record of a key that it has issued.
    Enrolled {
        name: String,
        sk: Hex,
    },
    /// The GM's record of all revocations, and the issuer key after them.
    Revocations {
        ik: Hex,
        steps: Vec<Step>,
    },
    /// The last epoch that every service has taken up, and whose update users may therefore see.
    Published {
        epoch: u64,
    },
    /// The epoch that a service is in.
    Epoch {
        epoch: u64,
        gpk: Hex,
    },
    /// The member key with the hash `of`, carried into a later epoch.
    Updated {
        of: Hex,
        epoch: u64,
        gpk: Hex,
        sk: Hex,
    },
}

/// One revocation.
#[derive(Serialize, Deserialize)]
pub(crate) struct Step {
    /// The hash of the enrolment code for which the revoked key was issued.
    pub(crate) member: String,
    pub(crate) gpk: Hex,
    pub(crate) update: Hex,
}

#[derive(Serialize, Deserialize)]
struct KeyFile {
    format: u32,
    channel: String,
    #[serde(flatten)]
    secret: Secret,
}

impl KeyFile {
    fn load(path: &Path) -> Result<Self, FileError> {
        json::load(path, "a key file", FORMAT, MOST_MEBIBYTES)
    }
}

impl Secret {
    pub(crate) fn write(self, public: &Public, destination: &Destination) -> Result<()> {
        let file = KeyFile { format: FORMAT, channel: public.fingerprint(), secret: self };
        let text = Zeroizing::new(
            serde_json::to_string_pretty(&file).expect("it has only text keys") + "\n",
        );
        Ok(destination.write(&text)?)
    }

    /// Puts it in the place of the file at `path`, whole or not at all.
    pub(crate) fn replace(self, public: &Public, path: &Path) -> Result<()> {
        self.write(public, &Destination::secret(path)?)
    }

    /// `None` for a file of another channel, which an earlier `init` in this folder has left.
    pub(crate) fn read_if_ours(channel: &Channel, path: &Path) -> Result<Option<Self>> {
        let file = KeyFile::load(path)?;
        Ok((file.channel == channel.public.fingerprint()).then_some(file.secret))
    }

    pub(crate) fn read(channel: &Channel, path: &Path) -> Result<Self> {
        Self::read_if_ours(channel, path)?.ok_or_else(|| {
            let why = format!("it belongs to another channel than {}", channel.file().display());
            Error::file(path, why)
        })
    }
}

/// Where the holder of the key at `key` keeps its epoch.
pub(crate) fn epoch_file(key: &Path) -> PathBuf {
    key.with_added_extension("epoch")
}

/// The error for a key file of another role, or a damaged one.
pub(crate) fn not_the_key(path: &Path, whose: &str) -> Error {
    Error::file(path, format!("this is not the key of {whose} of this channel"))
}

#[cfg(test)]
mod laws;
