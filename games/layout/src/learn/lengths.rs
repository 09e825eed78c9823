//! Whether samples start with a length or with a count that varies.

use super::samples::Samples;
use crate::{envelope::Prefix, shape::Extent};

/// A smaller number is more likely a version or a tag.
const SHORTEST_CONTENT: usize = 4;
/// No point or scalar of a known group is shorter.
const SHORTEST_ITEM: usize = 16;
/// How many lengths in a row are followed in search of the end.
const LONGEST_CHAIN: usize = 64;

/// What the rest of the search can recognise.
pub(super) trait Witness {
    /// Whether the samples are exactly one point, scalar or envelope.
    fn is_one_field(&self, samples: &Samples) -> bool;
    fn starts_with_a_point(&self, samples: &Samples) -> bool;
}

/// The length prefix at the start of each sample, `gap` bytes after the last field.
pub(super) fn length(samples: &Samples, gap: usize, witness: &impl Witness) -> Option<Prefix> {
    let with_contents = |prefix| Some((prefix, contents(prefix, samples, gap)?));
    let readable: Vec<_> = Prefix::ALL.into_iter().filter_map(with_contents).collect();
    let explaining = readable.iter().find(|(prefix, _)| explains_the_lengths(*prefix, samples));
    let is_plausible = |(prefix, contents): &&(Prefix, Samples)| {
        witness.is_one_field(contents)
            || (contents.length().is_none() && may_vary(*prefix, samples, witness))
    };
    explaining.or_else(|| readable.iter().find(is_plausible)).map(|(prefix, _)| *prefix)
}

/// What the prefix covers in each sample.
fn contents<'a>(prefix: Prefix, samples: &Samples<'a>, gap: usize) -> Option<Samples<'a>> {
    let covered = samples.iter().map(|sample| Some(prefix.take(sample)?.0));
    let contents = Samples(covered.collect::<Option<_>>()?);
    // Among many constant bytes, one equals the distance to the end by chance.
    let is_chance = prefix.width() == 1 && gap > 8 && contents.first(1).are_equal();
    // Random bytes fit as a short length too, and only their place tells them from one.
    let is_noise =
        (0..prefix.width()).all(|place| !samples.agree_at(place)) && !follows_fields(gap);
    (contents.longest() >= SHORTEST_CONTENT && !is_chance && !is_noise).then_some(contents)
}

/// Whether a gap may be a header, or a few scalars or tags.
fn follows_fields(gap: usize) -> bool {
    gap <= 8 || (gap <= 512 && gap.is_multiple_of(16))
}

/// Whether a number that varies is a length: the samples' own lengths vary, or a point follows.
fn may_vary(prefix: Prefix, samples: &Samples, witness: &impl Witness) -> bool {
    let rest = || samples.cut(Extent::Prefixed(prefix, 1)).map(|(_, rest)| rest);
    (prefix.width() > 1 && samples.length().is_none())
        || rest().is_some_and(|rest| witness.starts_with_a_point(&rest))
}

/// Whether a run of such prefixes reaches the end, or leaves equally much of unequal samples.
fn explains_the_lengths(prefix: Prefix, samples: &Samples) -> bool {
    let mut rest = samples.clone();
    for _ in 0..LONGEST_CHAIN {
        let Some((_, after)) = rest.cut(Extent::Prefixed(prefix, 1)) else { return false };
        if after.longest() == 0 || (samples.length().is_none() && after.length().is_some()) {
            return true;
        }
        rest = after;
    }
    prefix.width() > 1
}

/// A count that differs between samples, with the width of item that explains their lengths.
pub(super) fn varying_count(samples: &Samples) -> Option<(Prefix, usize)> {
    if samples.length().is_some() {
        return None;
    }
    Prefix::ALL.into_iter().find_map(|prefix| {
        let (fewest, short) = prefix.read(samples.iter().min_by_key(|sample| sample.len())?)?;
        let (most, long) = prefix.read(samples.iter().max_by_key(|sample| sample.len())?)?;
        let width = long.len().checked_sub(short.len())?.checked_div(most.checked_sub(fewest)?)?;
        let (_, rest) = samples.cut(Extent::Prefixed(prefix, width))?;
        (width >= SHORTEST_ITEM && rest.length().is_some()).then_some((prefix, width))
    })
}

/// The width of item of which each sample is a whole number, if their lengths differ.
pub(super) fn common_width(samples: &Samples) -> Option<usize> {
    let width = samples.iter().map(<[u8]>::len).fold(0, greatest_common_divisor);
    (samples.length().is_none() && width >= SHORTEST_ITEM).then_some(width)
}

fn greatest_common_divisor(a: usize, b: usize) -> usize {
    if b == 0 { a } else { greatest_common_divisor(b, a % b) }
}
