//! Bytes in the channel's files.

use std::ops::Deref;

use serde::{Deserialize, Serialize};
use zeroize::Zeroizing;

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
