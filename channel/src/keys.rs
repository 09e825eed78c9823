//! Key files: versioned, tied to one channel and one role, and readable by their owner alone.

use std::{ops::Deref, path::Path};

use serde::{Deserialize, Serialize};
use veilcheck_files::{Destination, FileError, json};
use zeroize::Zeroizing;

use crate::{Channel, Result, public::Public};

const FORMAT: u32 = 1;

/// Bytes that are written as hex, and wiped when dropped.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub(crate) struct Hex(Zeroizing<Vec<u8>>);

impl From<Vec<u8>> for Hex {
    fn from(bytes: Vec<u8>) -> Self {
        Self(bytes.into())
    }
}

impl TryFrom<String> for Hex {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        const_hex::decode(&*Zeroizing::new(text)).map(Self::from).map_err(|_| "a value is not hex")
    }
}

impl From<Hex> for String {
    fn from(bytes: Hex) -> Self {
        const_hex::encode(&*bytes)
    }
}

impl Deref for Hex {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &self.0
    }
}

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

impl Secret {
    pub(crate) fn write(self, public: &Public, destination: &Destination) -> Result<()> {
        let file = KeyFile { format: FORMAT, channel: public.fingerprint(), secret: self };
        let text = Zeroizing::new(
            serde_json::to_string_pretty(&file).expect("it has only text keys") + "\n",
        );
        Ok(destination.write(&text)?)
    }

    pub(crate) fn read(channel: &Channel, path: &Path) -> Result<Self> {
        let file: KeyFile = json::load(path, "a key file", FORMAT, 1)?;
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
