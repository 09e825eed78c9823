//! The suites' encodings: arkworks' compressed forms, read so that each value has exactly one.

use ark_serialize::{CanonicalDeserialize, CanonicalSerialize};
use veilcheck_model::{Encoding, Error, Result};
use zeroize::Zeroize;

use crate::{
    algebra::{Exponent, Group, Value},
    curves::Curve,
};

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
        T::deserialize_compressed(&mut self.0).map_err(|_| malformed(name))
    }

    /// The same for G2 and GT, whose own test of the subgroup is faster than that of arkworks.
    pub(crate) fn member<G: Group>(&mut self, name: &str) -> Result<G> {
        let element = G::deserialize_compressed_unchecked(&mut self.0).ok();
        element.filter(|element| element.is_member()).ok_or_else(|| malformed(name))
    }

    /// The next point, which must not be the identity.
    pub fn point<P: Value>(&mut self, name: &str) -> Result<P> {
        unless_the_identity(self.value(name)?, name)
    }

    /// The same, in G2.
    pub(crate) fn point_of_g2<C: Curve>(&mut self, name: &str) -> Result<C::G2Affine> {
        unless_the_identity(self.member::<C::G2>(name)?, name).map(Into::into)
    }
}

fn malformed(name: &str) -> Error {
    Error::refused(format!("{name} is cut short, out of range or outside its group"))
}

fn unless_the_identity<P: Value>(point: P, name: &str) -> Result<P> {
    if point == P::default() {
        return Err(Error::refused(format!("{name} is the identity")));
    }
    Ok(point)
}

/// A lone scalar: a challenge, an issuer key or a master key. Wiped when dropped.
pub struct Scalar<F: Zeroize>(pub F);

impl<F: Zeroize> Drop for Scalar<F> {
    fn drop(&mut self) {
        self.0.zeroize();
    }
}

impl<F: Exponent> Encoding for Scalar<F> {
    fn encode(&self) -> Vec<u8> {
        encode(&self.0)
    }

    fn decode(bytes: &[u8]) -> Result<Self> {
        Reader::whole(bytes, |reader| reader.value("the scalar").map(Self))
    }
}
