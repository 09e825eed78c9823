//! A request to an operation, and its reply.

use std::net::SocketAddr;

use super::{Field, Form, Op};
use crate::{Error, Result};

impl Op {
    /// Whether its last input is a seed.
    pub fn is_seeded(self) -> bool {
        self.inputs().last() == Some(&Field::SEED)
    }

    /// Whether it answers yes or no, so that a refusal means no.
    pub fn is_verification(self) -> bool {
        self.outputs() == [Field::VALID]
    }

    /// The outputs in `reply`, which must be `N`.
    pub fn unpack<const N: usize>(self, reply: Reply) -> Result<[Vec<u8>; N]> {
        reply.try_into().map_err(|_| {
            Error::Unavailable(format!("{} gave a wrong number of outputs", self.name()))
        })
    }

    /// Whether `reply` is a verification's no.
    pub fn says_no(self, reply: &Reply) -> bool {
        self.is_verification() && *reply != [[1]]
    }
}

/// The outputs of an operation, in the order of [`Op::outputs`].
pub type Reply = Vec<Vec<u8>>;

/// An operation with a value for each of its inputs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Request {
    op: Op,
    inputs: Vec<Vec<u8>>,
}

impl Request {
    /// The size from which an input may take noticeably longer than a short one.
    pub const LONG: usize = 4096;

    /// The length of its longest input.
    pub fn size(&self) -> usize {
        self.fields().map(|(_, value)| value.len()).max().unwrap_or(0)
    }

    /// The length of its longest input, if that makes it slower than the scheme's usual request. A
    /// large key does not: Waters' parameters have 12 KB, and go with every call.
    pub fn unusual_size(&self) -> Option<usize> {
        const LONG_KEY: usize = 1 << 16;
        let is_long = |(field, value): &(Field, &[u8])| {
            value.len() >= if field.form == Form::Key { LONG_KEY } else { Self::LONG }
        };
        self.fields().filter(is_long).map(|(_, value)| value.len()).max()
    }

    /// A request with its values in the order of [`Op::inputs`].
    ///
    /// # Panics
    /// If their number is wrong, which is a mistake in the calling code.
    pub fn new(op: Op, inputs: &[&[u8]]) -> Self {
        assert_eq!(inputs.len(), op.inputs().len(), "inputs of {}", op.name());
        Self { op, inputs: inputs.iter().map(|input| input.to_vec()).collect() }
    }

    /// A request whose values are looked up by field.
    pub fn collect<E>(op: Op, value: impl FnMut(Field) -> Result<Vec<u8>, E>) -> Result<Self, E> {
        let inputs = op.inputs().iter().copied().map(value).collect::<Result<_, _>>()?;
        Ok(Self { op, inputs })
    }

    /// Its operation.
    pub fn op(&self) -> Op {
        self.op
    }

    /// Its fields with their values.
    pub fn fields(&self) -> impl Iterator<Item = (Field, &[u8])> {
        self.op.inputs().iter().copied().zip(self.inputs.iter().map(Vec::as_slice))
    }

    /// The value of the field `name`, empty if the operation has no such field.
    pub fn get(&self, name: &str) -> &[u8] {
        self.fields().find(|(field, _)| field.name == name).map_or(&[], |(_, value)| value)
    }

    /// The address in the field `name`.
    pub fn address(&self, name: &str) -> Result<SocketAddr> {
        let address = str::from_utf8(self.get(name)).ok().and_then(|text| text.parse().ok());
        address.ok_or_else(|| Error::refused(format!("{name}: not an address")))
    }

    /// The same request with another value in the field `name`, if it has that field.
    #[must_use]
    pub fn with(mut self, name: &str, value: &[u8]) -> Self {
        if let Some(index) = self.op.inputs().iter().position(|field| field.name == name) {
            self.inputs[index] = value.to_vec();
        }
        self
    }
}
