//! Nonces that are plainly no random numbers.

use veilcheck_layout::Scalar;

/// So many bytes do not agree by chance.
pub(super) const TELLING: usize = 12;

/// What one nonce shows by itself.
pub enum Pattern {
    /// It is zero.
    Zero,
    /// Its first 12 bytes are zero.
    Short,
    /// It or its negative has 12 equal bytes in a row.
    Run,
    /// Its last 12 bytes or more are also its first.
    Periodic,
}

impl Pattern {
    /// The first that `nonce` has.
    pub fn of(nonce: &Scalar) -> Option<Self> {
        let has_a_run = |bytes: &[u8]| bytes.windows(TELLING).any(|run| run == [run[0]; TELLING]);
        let bytes = nonce.to_bytes();
        if nonce.is_zero() {
            Some(Self::Zero)
        } else if bytes.starts_with(&[0; TELLING]) {
            Some(Self::Short)
        } else if has_a_run(&bytes) || has_a_run(&(-nonce).to_bytes()) {
            Some(Self::Run)
        } else {
            let mut starts = (TELLING..bytes.len()).map(|length| &bytes[..length]);
            starts.any(|start| bytes.ends_with(start)).then_some(Self::Periodic)
        }
    }
}
