//! Numbers as bytes.

use num_bigint::BigUint;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Endian {
    Big,
    Little,
}

impl Endian {
    pub fn name(self) -> &'static str {
        match self {
            Self::Big => "big-endian",
            Self::Little => "little-endian",
        }
    }

    pub fn read(self, bytes: &[u8]) -> BigUint {
        match self {
            Self::Big => BigUint::from_bytes_be(bytes),
            Self::Little => BigUint::from_bytes_le(bytes),
        }
    }

    /// The number in `width` bytes, if it fits.
    pub fn write(self, number: &BigUint, width: usize) -> Option<Vec<u8>> {
        (byte_length(number) <= width).then(|| self.write_low(number, width))
    }

    /// The low `width` bytes of the number.
    pub fn write_low(self, number: &BigUint, width: usize) -> Vec<u8> {
        let mut bytes = number.to_bytes_le();
        bytes.resize(width, 0);
        if self == Self::Big {
            bytes.reverse();
        }
        bytes
    }

    /// The place of the highest byte among `width`.
    pub fn top(self, width: usize) -> usize {
        match self {
            Self::Big => 0,
            Self::Little => width.saturating_sub(1),
        }
    }
}

pub(crate) fn byte_length(number: &BigUint) -> usize {
    number.bits().div_ceil(8) as usize
}
