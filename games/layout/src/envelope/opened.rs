//! One envelope as it was found in one value.

use super::{kinds::Envelope, parts::Joined, text::Hex};

/// An envelope without its parts.
#[derive(Clone, Debug)]
pub(crate) struct Frame {
    pub envelope: Envelope,
    /// The parts' names, in a map.
    pub names: Vec<String>,
    pub(super) syntax: Vec<Vec<u8>>,
}

pub(crate) struct Opened {
    pub frame: Frame,
    pub parts: Vec<Vec<u8>>,
    /// As in [`Joined`].
    pub starts: Vec<usize>,
}

impl Frame {
    pub fn concatenation() -> Self {
        Self { envelope: Envelope::Concatenation, names: Vec::new(), syntax: Vec::new() }
    }

    /// Opens `bytes` if all of them are one such envelope, which [`close`](Self::close) can write.
    pub fn open(envelope: Envelope, bytes: &[u8]) -> Option<Opened> {
        let envelope = match envelope {
            // Samples of a number may all have had an even count of digits by chance.
            Envelope::Hex(hex) if bytes.len() % 2 == 1 => {
                Envelope::Hex(Hex { trimmed: true, ..hex })
            }
            other => other,
        };
        let split = envelope.split(bytes)?;
        let frame = Self { envelope, names: split.names, syntax: split.syntax };
        let joined = frame.close(&split.parts.iter().map(Vec::as_slice).collect::<Vec<_>>());
        let starts = match envelope {
            _ if joined.bytes == bytes => joined.starts,
            // Writers differ in what they escape and how they indent.
            Envelope::JsonString | Envelope::JsonBytes => Vec::new(),
            _ => return None,
        };
        Some(Opened { frame, parts: split.parts, starts })
    }

    /// Writes as many parts as it was opened with.
    pub fn close(&self, parts: &[&[u8]]) -> Joined {
        self.envelope.join(&self.syntax, parts)
    }
}
