//! The names of parts, operations and limits. Each part's file gives them their constants.

/// A building block that an implementation may provide, such as a group signature.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Part(pub(crate) &'static str);

/// An operation of the plug-in protocol.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Op(pub(crate) &'static str);

/// A size that an implementation may restrict, such as the length of a signed message.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Limit {
    /// Its key in the greeting's `limits`.
    pub name: &'static str,
    /// What it counts, in the singular.
    pub unit: &'static str,
}

impl Part {
    /// Its name in the plug-in protocol.
    pub fn name(self) -> &'static str {
        self.0
    }
}

impl Op {
    /// Its name in the plug-in protocol.
    pub fn name(self) -> &'static str {
        self.0
    }
}
