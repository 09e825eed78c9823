//! Values that send a careless parser round in a circle, or too deep.

use crate::damage::overwritten;

/// Deeper than any stack that a parser recurses on.
const DEPTH: usize = 100_000;

/// `value` with a negative length where one may stand, and deep nests in the usual envelopes.
pub fn traps(value: &[u8]) -> Vec<Vec<u8>> {
    let nests = [&b"["[..], b"{\"a\":", &[0x81], &[0x30, 0x80]].map(|level| level.repeat(DEPTH));
    crate::in_turns([nests.into(), with_negative_lengths(value)])
}

/// A length that is read with a sign leads back to its own start, with or without a tag before it.
fn with_negative_lengths(value: &[u8]) -> Vec<Vec<u8>> {
    let mut all = Vec::new();
    for (at, width) in [(0, 4), (0, 2), (0, 8), (1, 4), (1, 2)] {
        let little = (-((at + width) as i64)).to_le_bytes()[..width].to_vec();
        let big: Vec<_> = little.iter().rev().copied().collect();
        if at + width <= value.len() {
            all.extend([big, little].map(|length| overwritten(value, at, &length)));
        }
    }
    all
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_signed_length_leads_back_to_itself() {
        let traps = traps(&[0, 0, 0, 1, 7]);
        assert!(traps.contains(&[&(-4_i32).to_be_bytes()[..], &[7]].concat()));
        assert!(traps.contains(&vec![b'['; DEPTH]));
    }
}
