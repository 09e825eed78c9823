//! The suites' encodings: arkworks' compressed forms, read so that each value has exactly one.

use ark_ec::AffineRepr;
use ark_serialize::{CanonicalDeserialize, CanonicalSerialize};
use veilcheck_model::{Encoding, Error, Result};
use zeroize::Zeroize;

/// The encoding of a scalar, a point or a pairing value, or of a tuple of them in order.
pub fn encode(value: &impl CanonicalSerialize) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(value.compressed_size());
    value.serialize_compressed(&mut bytes).expect("writing to memory cannot fail");
    bytes
}

/// Reads values one after another from untrusted bytes.
pub struct Reader<'a>(pub &'a [u8]);

impl Reader<'_> {
    /// Runs `read` on `bytes`, and refuses what it leaves over.
    pub fn whole<T>(bytes: &[u8], read: impl FnOnce(&mut Reader) -> Result<T>) -> Result<T> {
        let mut reader = Reader(bytes);
        let value = read(&mut reader)?;
        match reader.0.len() {
            0 => Ok(value),
            extra => Err(Error::refused(format!("{extra} bytes too long"))),
        }
    }

    /// The next value, in range and in the order-r subgroup.
    pub fn value<T: CanonicalDeserialize>(&mut self, name: &str) -> Result<T> {
        T::deserialize_compressed(&mut self.0).map_err(|_| {
            Error::refused(format!("{name} is cut short, out of range or outside its group"))
        })
    }

    /// The next point, which must not be the identity.
    pub fn point<P: AffineRepr>(&mut self, name: &str) -> Result<P> {
        let point: P = self.value(name)?;
        if point.is_zero() {
            return Err(Error::refused(format!("{name} is the identity")));
        }
        Ok(point)
    }
}

/// A lone scalar: a challenge, an issuer key or a master key. Wiped when dropped.
pub struct Scalar<F: Zeroize>(pub F);

impl<F: Zeroize> Drop for Scalar<F> {
    fn drop(&mut self) {
        self.0.zeroize();
    }
}

impl<F: ark_ff::PrimeField> Encoding for Scalar<F> {
    fn encode(&self) -> Vec<u8> {
        encode(&self.0)
    }

    fn decode(bytes: &[u8]) -> Result<Self> {
        Reader::whole(bytes, |reader| reader.value("the scalar").map(Self))
    }
}
