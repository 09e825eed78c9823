//! Lengths and contents that matter.

use veilcheck_challengers::{ByProfile, Party};
use veilcheck_model::Lengths;

/// The longest string that a search uses, by profile. All are past 64 KiB.
const LONGEST: ByProfile<usize> =
    ByProfile { quick: 70_001, standard: 140_001, audit: (4 << 20) + 1 };

/// The longest length to try.
pub fn longest(lengths: Lengths, own: &Party) -> usize {
    lengths.nearest(own.effort(LONGEST))
}

/// [`edge_lengths`] with the longest third, for a check that no floor waits on so early.
pub fn longest_early(lengths: Lengths, own: &Party) -> Vec<usize> {
    let (mut all, longest) = (edge_lengths(lengths, own), longest(lengths, own));
    all.retain(|&length| length != longest);
    all.insert(all.len().min(2), longest);
    all
}

/// Every length that matters, the most telling first: the limits, and those around block sizes.
/// The longest, which may be slow, follows one that shows how slow.
pub fn edge_lengths(lengths: Lengths, own: &Party) -> Vec<usize> {
    let mut all =
        vec![33, 0, 1, 1025, 32, 256, 4096, 16, 64, longest(lengths, own), 255, 31, 65_536, 100];
    if own.effort(ByProfile { quick: false, standard: true, audit: true }) {
        all.extend(2..16);
        let blocks = (4..=16)
            .map(|bits| 1 << bits)
            .chain([20, 24, 48, 56, 72, 96, 136, 168, 384, 1000, 1500]);
        all.extend(blocks.flat_map(|block| [block - 1, block, block + 1]));
    }
    all.extend(0..own.effort(ByProfile { quick: 0, standard: 0, audit: 600 }));
    let mut seen = std::collections::HashSet::new();
    let within = all.into_iter().map(|length| lengths.nearest(length));
    within.filter(|&length| seen.insert(length)).collect()
}

/// The number of [`contents`] styles.
pub const STYLES: usize = 10;

/// A string of one of the kinds that code trims, pads, compresses or takes for text.
pub fn contents(style: usize, length: usize, own: &Party) -> Vec<u8> {
    let mut bytes = own.random(length);
    let ends = length.min(1 + own.below(3));
    let cycle = |pattern: &[u8]| pattern.iter().copied().cycle().take(length).collect();
    let awkward = [0, b' ', b'\n', 0x80, 0xff, 1, b'=', b'\r', 16, b'0'][own.below(10)];
    match style % STYLES {
        1 => bytes.fill(0),
        2 => bytes[length - ends..].fill(0),
        3 => bytes = cycle("Some Text, é\r\n".as_bytes()),
        4 => bytes[..ends].fill(0),
        5 => bytes.fill(0xff),
        6 => bytes[length - ends..].fill(awkward),
        7 => bytes = cycle(&own.random(16)),
        8 => bytes[..ends].fill(awkward),
        9 => bytes = cycle(const_hex::encode(own.random(16)).as_bytes()),
        _ => {}
    }
    bytes
}
