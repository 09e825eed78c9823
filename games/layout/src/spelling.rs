//! Other bytes for one part of a value.

/// How often decoders accept a kind of spelling.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Accepted {
    Often,
    Sometimes,
    Rarely,
}

pub(crate) struct Spelling {
    pub accepted: Accepted,
    /// Completes "an honest signature …". Spellings of one kind have the same words.
    pub words: String,
    pub bytes: Vec<u8>,
}

impl Accepted {
    pub fn spelling(self, words: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Spelling {
        Spelling { accepted: self, words: words.into(), bytes: bytes.into() }
    }
}
