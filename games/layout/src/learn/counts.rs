//! A count that is the same in every sample, known by the equal items that follow it.

use super::samples::Samples;
use crate::{
    envelope::{Envelope, Prefix},
    shape::{Extent, Parts, Shape},
};

/// The most fields in one item.
const LONGEST_ITEM: usize = 4;

type Field = (Extent, Shape);

/// The row with each count and its items gathered into a list.
pub(super) fn gather(fields: &[Field], samples: &Samples) -> Option<Vec<Field>> {
    let (mut gathered, mut rest, mut place) = (Vec::new(), samples.clone(), 0);
    while let Some((extent, shape)) = fields.get(place) {
        let (bytes, _) = rest.cut(*extent)?;
        let list = (*shape == Shape::OPAQUE).then(|| list_after(&bytes, &fields[place + 1..]));
        let (new, used) = list.flatten().unwrap_or_else(|| (vec![fields[place].clone()], 0));
        for (extent, _) in &new {
            rest = rest.cut(*extent)?.1;
        }
        gathered.extend(new);
        place += 1 + used;
    }
    Some(gathered)
}

/// The fields that replace `opaque` if it ends in a count, and how many of `following` they cover.
fn list_after(opaque: &Samples, following: &[Field]) -> Option<(Vec<Field>, usize)> {
    let length = opaque.length()?;
    Prefix::ALL.into_iter().find_map(|prefix| {
        let before = length.checked_sub(prefix.width())?;
        let digits = Some(opaque.skip(before)).filter(Samples::are_equal)?;
        let (count, _) = prefix.read(digits.iter().next()?)?;
        // One byte that says 1 is more likely a version.
        let least = if prefix.width() == 1 { 2 } else { 1 };
        let item = repeated_item(following, count).filter(|_| count >= least)?;
        let width = item.iter().map(|(extent, _)| extent.fixed_width()).sum::<Option<usize>>()?;
        let shape = match item {
            [(_, only)] => only.clone(),
            fields => Shape::Row(fields.to_vec()),
        };
        let envelope = Envelope::List { count: Some(prefix), width };
        let list = Shape::Wrapped(envelope, Parts::Alike(Box::new(shape)));
        let header = (before > 0).then_some((Extent::Fixed(before), Shape::OPAQUE));
        let fields = header.into_iter().chain([(Extent::Prefixed(prefix, width), list)]);
        Some((fields.collect(), count * item.len()))
    })
}

/// The shortest run of points and scalars with which `fields` start `count` times.
fn repeated_item(fields: &[Field], count: usize) -> Option<&[Field]> {
    (1..=LONGEST_ITEM).find_map(|size| {
        let (item, all) = (fields.get(..size)?, fields.get(..size.checked_mul(count)?)?);
        let is_read = item.iter().all(|(_, shape)| shape.has_meaning());
        (is_read && all.chunks(size).all(|other| other == item)).then_some(item)
    })
}
