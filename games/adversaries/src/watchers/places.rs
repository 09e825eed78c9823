//! Places in a view that are the same from one challenge to the next.

use veilcheck_challengers::View;

const HEAD: usize = 416;
const TAIL: usize = 32;
/// No view has more than three parts.
pub(super) const PLACES: usize = 3 * (HEAD + TAIL);

/// A part's number, and an offset in it.
pub(super) type Place = (usize, usize);

/// The bytes near either end of each part, as (place, offset, byte). A place is below [`PLACES`].
pub(super) fn places(view: &View) -> impl Iterator<Item = (usize, usize, u8)> {
    view.parts.iter().enumerate().flat_map(move |(part, (_, span))| {
        let head = span.clone().take(HEAD).zip(0..);
        let tail = span.clone().rev().take(TAIL).zip(HEAD..);
        head.chain(tail)
            .map(move |(offset, place)| (part * (HEAD + TAIL) + place, offset, view.bytes[offset]))
    })
}

/// Each run of `size` bytes within a part, as (place, offset, the bytes as a number).
pub(super) fn runs(view: &View, size: usize) -> impl Iterator<Item = (Place, usize, u64)> {
    view.parts.iter().enumerate().flat_map(move |(part, (_, span))| {
        let runs = windows(&view.bytes[span.clone()], size).enumerate();
        runs.map(move |(at, window)| ((part, at), span.start + at, window))
    })
}

/// Each run of `size` bytes, at most eight, as a number.
pub(crate) fn windows(bytes: &[u8], size: usize) -> impl Iterator<Item = u64> {
    let mask = u64::MAX >> (64 - 8 * size);
    let rolling = bytes.iter().scan(0, move |window: &mut u64, &byte| {
        *window = (*window << 8 | u64::from(byte)) & mask;
        Some(*window)
    });
    rolling.skip(size - 1)
}
