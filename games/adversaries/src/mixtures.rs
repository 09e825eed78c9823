//! One value with fields of another, or with fields that are moved within their group.

use veilcheck_inputs::{damage::Damaged, in_turns, leaves};
use veilcheck_layout::Value;

use crate::survey::outermost;

/// `value` with each run of its fields taken from the same places of `other`, the shortest first.
/// `whose` names the other, as in "another member's".
pub fn spliced(value: &Value, other: &Value, whose: &str) -> Vec<Damaged> {
    const MOST_LEAVES: usize = 16;
    let all: Vec<_> =
        (0..value.leaves().len().min(other.leaves().len()).min(MOST_LEAVES)).collect();
    let with_run = |run: &[usize]| {
        let mixed = leaves::each(value, run, |value, leaf| {
            Some(value.with_bytes(leaf, other.leaf_bytes(leaf)?))
        })?;
        Some((mixed.bytes(), format!("with {whose} {}", leaves::named(value, run))))
    };
    (1..all.len()).flat_map(|length| all.windows(length)).filter_map(with_run).collect()
}

/// `value` with one field doubled or negated, and with the sum and the mean of its fields and `other`'s.
pub fn moved(value: &Value, other: &Value) -> Vec<Damaged> {
    let factors = [("doubled", leaves::TWO), ("negated", leaves::MINUS_ONE)];
    let points = value.points().into_iter().map(|(leaf, _)| leaf);
    let all = outermost(points.chain(value.scalars().into_iter().map(|(leaf, _)| leaf)).collect());
    let scaled = |(how, factor): (&str, leaves::Number)| -> Vec<Damaged> {
        let one = |&leaf: &usize| {
            let what = format!("with {} {how}", leaves::named(value, &[leaf]));
            Some((leaves::scaled(value, &[leaf], factor)?.bytes(), what))
        };
        all.iter().filter_map(one).collect()
    };
    let sum = leaves::each(value, &all, |value, leaf| match value.point(leaf) {
        Some(point) => value.with_point(leaf, &(point + other.point(leaf)?)),
        None => value.with_scalar(leaf, &(value.scalar(leaf)? + other.scalar(leaf)?)),
    });
    let mean = sum.as_ref().and_then(|sum| leaves::scaled(sum, &all, leaves::HALF));
    let combined = [(sum, "added to another"), (mean, "averaged with another")];
    let combined =
        combined.into_iter().filter_map(|(value, how)| Some((value?.bytes(), how.into())));
    in_turns(factors.map(scaled).into_iter().chain([combined.collect()]))
}
