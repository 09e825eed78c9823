use crate::{Error, Result};

/// The byte form of a key, signature, ciphertext or proof message.
///
/// The games compare values as bytes, so a signature with two accepted encodings is forgeable.
pub trait Encoding: Sized {
    /// The value's bytes.
    fn encode(&self) -> Vec<u8>;

    /// Reads a value from untrusted bytes, or refuses them.
    fn decode(bytes: &[u8]) -> Result<Self>;
}

impl Encoding for Vec<u8> {
    fn encode(&self) -> Vec<u8> {
        self.clone()
    }

    fn decode(bytes: &[u8]) -> Result<Self> {
        Ok(bytes.to_vec())
    }
}

impl<const N: usize> Encoding for [u8; N] {
    fn encode(&self) -> Vec<u8> {
        self.to_vec()
    }

    fn decode(bytes: &[u8]) -> Result<Self> {
        bytes.try_into().map_err(|_| Error::refused(format!("{} bytes, not {N}", bytes.len())))
    }
}
