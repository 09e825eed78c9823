//! Changes to a signature that keep its equations true, such as D^r = (1/D)^(−r). They pass if the
//! challenge misses the point that changes.

use veilcheck_inputs::{
    damage::Damaged,
    in_turns,
    leaves::{self, HALF, MINUS_ONE, Number, TWO, named, scaled},
};
use veilcheck_layout::{Point, Value};
use veilcheck_model::Result;

use super::forger::{Forger, Signed};

/// Submits each symmetry of `honest`, which reads as `value`. It plays under the id of `reshaped-proof`.
pub(super) fn submit_all(forger: &mut Forger, honest: &Signed, value: &Value) -> Result<()> {
    let subsets = subsets(value);
    let (likely, rest) = subsets.split_at(subsets.len().min(4));
    let likely = likely.iter().filter_map(|subset| negated(value, subset)).collect();
    let first = in_turns([likely, with_small_orders_added(value), value.recompressed_points()]);
    forger.submit_all(honest, first)?;
    forger.submit_all(honest, rest.iter().filter_map(|subset| negated(value, subset)))?;
    forger.submit_all(honest, swapped(value))?;
    for (factor, done) in [(HALF, "halved"), (TWO, "doubled")] {
        let squares = subsets.iter().filter_map(|subset| squared(value, subset, factor, done));
        forger.submit_all(honest, squares)?;
    }
    Ok(())
}

/// Some points and some scalars, by the numbers of their leaves.
struct Subset {
    points: Vec<usize>,
    scalars: Vec<usize>,
}

/// The likeliest first: points alone, then one point with a few responses.
fn subsets(value: &Value) -> Vec<Subset> {
    const MOST_POINTS: usize = 4;
    const MOST_SCALARS: usize = 7;
    let with_the_empty = |leaves: Vec<usize>| [vec![Vec::new()], leaves::subsets(&leaves)].concat();
    let points =
        with_the_empty(value.points().iter().take(MOST_POINTS).map(|point| point.0).collect());
    let scalars =
        with_the_empty(value.scalars().iter().take(MOST_SCALARS).map(|scalar| scalar.0).collect());
    let pairs = scalars.iter().flat_map(|scalars| {
        points.iter().map(|points| Subset { points: points.clone(), scalars: scalars.clone() })
    });
    let mut all: Vec<_> = pairs.skip(1).collect();
    all.sort_by_key(|Subset { points, scalars }| match (points.len(), scalars.len()) {
        (_, 0) => 0,
        (0 | 1, few @ ..=2) => few,
        (points, scalars) => points + scalars,
    });
    all
}

fn negated(value: &Value, Subset { points, scalars }: &Subset) -> Option<Damaged> {
    let leaves = [&points[..], scalars].concat();
    let changed = scaled(value, &leaves, MINUS_ONE)?;
    Some((changed.bytes(), format!("with {} negated", named(value, &leaves))))
}

/// (D²)^(r/2) = D^r, and so does a response follow a commitment that is squared.
fn squared(
    value: &Value,
    Subset { points, scalars }: &Subset,
    factor: Number,
    done: &str,
) -> Option<Damaged> {
    let changed = scaled(value, points, TWO).filter(|_| !points.is_empty())?;
    let changed = scaled(&changed, scalars, factor)?;
    let mut what = format!("with {} squared", named(value, points));
    if !scalars.is_empty() {
        what += &format!(" and {} {done}", named(value, scalars));
    }
    Some((changed.bytes(), what))
}

/// A pairing does not see the part of a point that has small order.
fn with_small_orders_added(value: &Value) -> Vec<Damaged> {
    let added = |(leaf, point): (usize, Point)| {
        let sum = point.plus(point.group().small_order_points().first()?)?;
        let what = format!("with a point of small order added to {}", named(value, &[leaf]));
        Some((value.with_point(leaf, &sum)?.bytes(), what))
    };
    value.points().into_iter().take(8).filter_map(added).collect()
}

fn swapped(value: &Value) -> Vec<Damaged> {
    let count = value.leaves().len().min(10);
    let pairs = (0..count).flat_map(|a| (0..a).map(move |b| (a, b)));
    let swap = |(a, b)| {
        let changed = value.with_copy(a, value, b)?.with_copy(b, value, a)?;
        Some((changed.bytes(), format!("with {} swapped", named(value, &[b, a]))))
    };
    pairs.filter_map(swap).collect()
}
