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

/// The words for two kinds of a point's spellings, which can be asked for alone.
pub(crate) const UNREDUCED: &str = "with the field's prime added to a coordinate of the point";
pub(crate) const RECOMPRESSED: &str = "with the other compression of the point";
