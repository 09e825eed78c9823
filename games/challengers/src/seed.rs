//! The seed of a run, and the generators that come from it.

use std::{fmt, str::FromStr};

use rand::SeedableRng;
use rand_chacha::ChaCha12Rng;
use sha3::{Digest, Sha3_256};

/// The source of all randomness in a run: 1 to 64 bytes, written in hex.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Seed(Vec<u8>);

impl Seed {
    /// A new seed, short enough to type.
    pub fn random() -> Self {
        Self(rand::random::<[u8; 8]>().to_vec())
    }

    /// A seed for another run, which this one determines.
    #[doc(hidden)]
    #[must_use]
    pub fn next(&self) -> Self {
        Self(Sha3_256::digest(&self.0)[..8].to_vec())
    }

    /// The generator of one role in one batch of a stream. No two of them are related.
    pub(crate) fn rng(&self, stream: &str, batch: u64, role: &str) -> ChaCha12Rng {
        ChaCha12Rng::from_seed(Sha3_256::digest(format!("{self} {stream} {batch} {role}")).into())
    }
}

impl FromStr for Seed {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let digits = text.strip_prefix("0x").or(text.strip_prefix("0X")).unwrap_or(text);
        match const_hex::decode(format!("0x{}{digits}", "0".repeat(digits.len() % 2))) {
            Ok(bytes) if (1..=64).contains(&bytes.len()) => Ok(Self(bytes)),
            _ => Err("a seed is 1 to 128 hex digits".into()),
        }
    }
}

impl fmt::Display for Seed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&const_hex::encode(&self.0))
    }
}
