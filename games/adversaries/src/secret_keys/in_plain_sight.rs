//! A secret that is a constant, or a piece of a public value.

use super::Candidate;

/// The smallest numbers, and every piece of the named values that is as long as `example`. The
/// pieces that lie where a field may come first.
pub(crate) fn in_plain_sight(example: &[u8], values: &[(&str, &[u8])]) -> Vec<Candidate> {
    const MOST_PIECES: usize = 160;
    let length = example.len().max(1);
    let mut pieces = Vec::new();
    for (name, value) in values {
        let mut offsets: Vec<_> = (0..(value.len() + 1).saturating_sub(length)).collect();
        let oddness = |at: usize| match at.min(value.len() - length - at) {
            0 => 0,
            _ if at.is_multiple_of(16) || (value.len() - at).is_multiple_of(16) => 1,
            _ => 2,
        };
        offsets.sort_by_key(|&at| oddness(at));
        for at in offsets.into_iter().take(MOST_PIECES) {
            let what = format!("the {length} bytes at offset {at} of {name}");
            pieces.push((oddness(at), (value[at..][..length].to_vec(), what)));
        }
    }
    pieces.sort_by_key(|(oddness, _)| *oddness);
    small_numbers(length).chain(pieces.into_iter().map(|(_, piece)| piece)).collect()
}

/// Each in both byte orders.
fn small_numbers(length: usize) -> impl Iterator<Item = Candidate> {
    [1, 0, 2].into_iter().flat_map(move |number| {
        [0, length - 1].map(|at| {
            let mut secret = vec![0; length];
            secret[at] = number;
            (secret, format!("the number {number}"))
        })
    })
}
