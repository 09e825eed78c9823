//! Key files: versioned, tied to one channel and one role, and readable by their owner alone.

use std::path::Path;

use serde::{Deserialize, Serialize};
use veilcheck_files::{Destination, FileError, json};
use zeroize::Zeroizing;

use crate::{Channel, Result, hex::Hex, public::Public};

const FORMAT: u32 = 1;

#[derive(Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub(crate) enum Secret {
    Gm {
        ik: Hex,
        tls_key: Hex,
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
    },
    /// An enrolment token that has not been used. The file's name is its hash.
    Enrolment,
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
        json::load(path, "a key file", FORMAT, 1)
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

    pub(crate) fn read(channel: &Channel, path: &Path) -> Result<Self> {
        let file = KeyFile::load(path)?;
        if file.channel != channel.public.fingerprint() {
            return Err(FileError::new(
                path,
                format!("it belongs to another channel than {}", channel.file().display()),
            )
            .into());
        }
        Ok(file.secret)
    }
}

/// The error for a key file of another role, or a damaged one.
pub(crate) fn not_the_key(path: &Path, whose: &str) -> crate::Error {
    FileError::new(path, format!("this is not the key of {whose} of this channel")).into()
}

#[cfg(test)]
mod laws;
