//! A secret that is a constant, or a piece of a public value.

use super::Candidate;

/// Every piece of the named values that is as long as `example`, and the smallest numbers.
pub(crate) fn in_plain_sight(example: &[u8], values: &[(&str, &[u8])]) -> Vec<Candidate> {
    let length = example.len().max(1);
    let mut candidates = Vec::new();
    for (name, value) in values {
        let mut offsets: Vec<_> = (0..(value.len() + 1).saturating_sub(length)).collect();
        offsets
            .sort_by_key(|offset| (offset % 16 != 0 && (value.len() - offset) % 16 != 0, *offset));
        candidates.extend(offsets.into_iter().take(160).map(|at| {
            (value[at..][..length].to_vec(), format!("the {length} bytes at offset {at} of {name}"))
        }));
    }
    for number in [1, 0, 2] {
        for at in [0, length - 1] {
            let mut secret = vec![0; length];
            secret[at] = number;
            candidates.insert(0, (secret, format!("the number {number}")));
        }
    }
    candidates
}
