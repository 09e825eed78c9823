//! What goes into an envelope, and what comes out.

/// The inside of an envelope.
#[derive(Default)]
pub(crate) struct Split {
    pub parts: Vec<Vec<u8>>,
    /// The parts' names, in a map.
    pub names: Vec<String>,
    /// The envelope's own bytes, such as keys and separators, which it takes to write it as it was.
    /// Each kind says what it keeps here.
    pub syntax: Vec<Vec<u8>>,
}

impl Split {
    pub fn single(part: impl Into<Vec<u8>>) -> Self {
        Self::list([part])
    }

    pub fn list(parts: impl IntoIterator<Item: Into<Vec<u8>>>) -> Self {
        Self { parts: parts.into_iter().map(Into::into).collect(), ..Self::default() }
    }
}

/// A written envelope.
#[derive(Clone, Debug, Default)]
pub(crate) struct Joined {
    pub bytes: Vec<u8>,
    /// Where each part starts. It is empty if the parts do not appear as they are.
    pub starts: Vec<usize>,
}

impl Joined {
    pub fn from(bytes: impl Into<Vec<u8>>) -> Self {
        Self { bytes: bytes.into(), starts: Vec::new() }
    }

    /// A header, and the parts one after another.
    pub fn after(header: impl Into<Vec<u8>>, parts: &[&[u8]]) -> Self {
        parts.iter().fold(Self::from(header), |joined, part| joined.part(part))
    }

    /// Each part after its syntax, and then any syntax that is left.
    pub fn between(mut self, syntax: &[Vec<u8>], parts: &[&[u8]]) -> Self {
        let mut syntax = syntax.iter();
        for part in parts {
            self = self.syntax(syntax.next().map_or(&[], Vec::as_slice)).part(part);
        }
        syntax.fold(self, |joined, rest| joined.syntax(rest))
    }

    pub fn syntax(mut self, bytes: &[u8]) -> Self {
        self.bytes.extend(bytes);
        self
    }

    pub fn part(mut self, bytes: &[u8]) -> Self {
        self.starts.push(self.bytes.len());
        self.syntax(bytes)
    }
}
