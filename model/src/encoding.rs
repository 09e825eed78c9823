use crate::{Error, Result};

/// The byte form of a key, signature, ciphertext or proof message.
///
/// The games compare values as bytes, so a signature with two accepted encodings is forgeable.
///
/// ```
/// # use veilcheck_model::{Encoding, Result};
/// struct Counter(u32);
///
/// impl Encoding for Counter {
///     fn encode(&self) -> Vec<u8> {
///         self.0.to_be_bytes().to_vec()
///     }
///     fn decode(bytes: &[u8]) -> Result<Self> {
///         <[u8; 4]>::decode(bytes).map(|bytes| Self(u32::from_be_bytes(bytes)))
///     }
/// }
///
/// assert_eq!(Counter::decode(&Counter(7).encode()).unwrap().0, 7);
/// assert!(Counter::decode(&[0; 5]).is_err());
/// ```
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
