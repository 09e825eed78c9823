//! A length or a count in front of what it measures.

use crate::endian::Endian;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Prefix {
    Fixed {
        width: usize,
        endian: Endian,
    },
    /// Seven bits a byte, lowest first, as in Protocol Buffers.
    Varint,
}

impl Prefix {
    /// The widest come first, since a narrow one also matches a part of a wide one.
    pub const ALL: [Self; 8] = [
        Self::Fixed { width: 8, endian: Endian::Big },
        Self::Fixed { width: 8, endian: Endian::Little },
        Self::Fixed { width: 4, endian: Endian::Big },
        Self::Fixed { width: 4, endian: Endian::Little },
        Self::Fixed { width: 2, endian: Endian::Big },
        Self::Fixed { width: 2, endian: Endian::Little },
        Self::Fixed { width: 1, endian: Endian::Big },
        Self::Varint,
    ];

    /// The fewest bytes that it takes.
    pub fn width(self) -> usize {
        match self {
            Self::Fixed { width, .. } => width,
            Self::Varint => 1,
        }
    }

    /// The number at the start of `bytes`, and what follows it.
    pub fn read(self, bytes: &[u8]) -> Option<(usize, &[u8])> {
        let (width, endian, bits) = match self {
            Self::Fixed { width, endian } => (width, endian, 8),
            Self::Varint => {
                (1 + bytes.iter().take(4).position(|byte| *byte < 0x80)?, Endian::Little, 7)
            }
        };
        let (digits, rest) = bytes.split_at_checked(width)?;
        let append = |high: u64, byte: &u8| high << bits | u64::from(*byte) & ((1 << bits) - 1);
        let number = match endian {
            Endian::Big => digits.iter().fold(0, append),
            Endian::Little => digits.iter().rev().fold(0, append),
        };
        Some((number.try_into().ok()?, rest))
    }

    /// The bytes that the length at the start of `bytes` covers, and what follows them.
    pub fn take(self, bytes: &[u8]) -> Option<(&[u8], &[u8])> {
        let (length, rest) = self.read(bytes)?;
        rest.split_at_checked(length)
    }

    /// A number too large for it wraps around.
    pub fn write(self, number: usize) -> Vec<u8> {
        match self {
            Self::Fixed { width, endian } => endian.write_low(&number.into(), width),
            Self::Varint if number < 0x80 => vec![number as u8],
            Self::Varint => [vec![number as u8 | 0x80], self.write(number >> 7)].concat(),
        }
    }

    pub fn name(self) -> String {
        match self {
            Self::Fixed { width: 1, .. } => "1-byte".into(),
            Self::Fixed { width, endian } => format!("{width}-byte {}", endian.name()),
            Self::Varint => "varint".into(),
        }
    }
}
