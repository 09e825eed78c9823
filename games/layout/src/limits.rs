//! How much of a plug-in's bytes is looked into. Past a limit, a value is opaque.

/// The longest value that is read, in bytes.
pub const MOST_BYTES: usize = 1 << 18;
/// The most envelopes that are opened around one leaf.
pub const MOST_DEPTH: usize = 16;
/// The most leaves in a value.
pub const MOST_LEAVES: usize = 4096;
/// The longest number that is read, in bytes.
pub(crate) const MOST_NUMBER_BYTES: usize = 2048;
