//! Whether samples start with a point.
//!
//! Evidence is counted in bits: random bytes would pass with probability 2^−bits.

use super::samples::Samples;
use crate::{
    field::{Library, PointEncoding},
    group::Point,
};

/// Enough where a field is likely to start, or for an encoding that the scheme uses elsewhere.
const SOME_EVIDENCE: u64 = 12;
/// Enough anywhere.
const STRONG_EVIDENCE: u64 = 28;
/// The most points that are tested for lying in the subgroup.
const SUBGROUP_TESTS: usize = 4;
/// So many different values tell one library's flags from another's.
const SURE_VALUES: usize = 8;

pub(super) struct Found {
    pub encoding: &'static PointEncoding,
    pub is_sure: bool,
}

/// The first of `encodings` in which each sample starts with a point.
///
/// `gap` counts the bytes since the last field. Far from one, slow tests are made every 16 bytes.
pub(super) fn find(
    encodings: &[(&'static PointEncoding, bool)],
    samples: &Samples,
    gap: usize,
) -> Option<Found> {
    let shortest = samples.shortest();
    let is_round = gap <= 8 || gap.is_multiple_of(16);
    if !is_round && samples.first(32).are_equal() {
        return None;
    }
    let is_thorough = is_round || gap <= 64;
    encodings.iter().find_map(|&(encoding, is_expected)| {
        let is_tried = is_thorough || is_expected || encoding.is_quick_to_rule_out();
        let may_be = |sample: &[u8]| encoding.may_be(&sample[..encoding.length]);
        if !is_tried || encoding.length > shortest || !samples.iter().all(may_be) {
            return None;
        }
        let needed = match (gap == 0, is_expected) {
            (true, true) => 1,
            (true, false) | (false, true) => SOME_EVIDENCE,
            (false, false) if gap.is_multiple_of(32) => SOME_EVIDENCE,
            (false, false) => STRONG_EVIDENCE,
        };
        test(encoding, &samples.first(encoding.length), needed)
    })
}

fn test(encoding: &'static PointEncoding, samples: &Samples, needed: u64) -> Option<Found> {
    let decoded = samples.distinct().0.into_iter().map(|sample| encoding.decode(sample));
    let mut points: Vec<Point> = decoded.collect::<Option<_>>()?;
    points.retain(|point| !point.is_identity());
    let found = Found { encoding, is_sure: points.len() >= SURE_VALUES };
    has_evidence(encoding, &points, needed).then_some(found)
}

fn has_evidence(encoding: &PointEncoding, points: &[Point], needed: u64) -> bool {
    let on_curve = points.len() as u64 * bits_of_one(encoding);
    if on_curve >= STRONG_EVIDENCE || points.contains(&encoding.group.generator()) {
        return true;
    }
    let tested = &points[..points.len().min(SUBGROUP_TESTS)];
    let in_subgroup = tested.len() as u64 * (encoding.group.cofactor().bits() - 1);
    on_curve + in_subgroup >= needed && tested.iter().all(Point::is_in_subgroup)
}

/// The evidence in one point's decoding. Half of all x have a y, and flags or ranges add more.
fn bits_of_one(encoding: &PointEncoding) -> u64 {
    match encoding.style.library {
        _ if !encoding.style.compressed => 200,
        Library::Bare => 1,
        Library::Native if encoding.group.cofactor().bits() > 1 => 1,
        _ => 2,
    }
}
