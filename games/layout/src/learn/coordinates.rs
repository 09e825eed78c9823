//! Whether a short list or map holds the coordinates of one point.

use super::{envelopes, samples::Samples};
use crate::{
    endian::Endian,
    envelope::{Envelope, Frame},
    field::{Coordinates, Library, PointEncoding},
    shape::{Parts, Shape},
};

/// Six decimal numbers of 381 bits fit, with room for keys and indentation.
const LONGEST_POINT: usize = 2000;
/// A list, a list, a string and a number.
pub(super) const DEEPEST_NUMBER: usize = 4;

/// A subtree with every envelope taken off.
struct Peeled {
    shape: Shape,
    leaves: Vec<Column>,
}

/// One leaf in every sample.
struct Column {
    values: Vec<Vec<u8>>,
    is_number: bool,
}

/// The shape of x and y, which a constant z may follow.
pub(super) fn find(samples: &Samples) -> Option<(Shape, &'static PointEncoding)> {
    let peeled = (samples.longest() <= LONGEST_POINT).then(|| peel(samples, None, 0))??;
    let count = match peeled.leaves.len() {
        2 | 3 => 2,
        4 | 6 => 4,
        _ => return None,
    };
    let (numbers, others) = peeled.leaves.split_at(count);
    if !others.iter().all(|column| Samples::of(&column.values).are_equal()) {
        return None;
    }
    let (encoding, coordinates) = PointEncoding::all()
        .iter()
        .find_map(|encoding| Some((encoding, fitting(encoding, numbers)?)))?;
    Some((Shape::Coordinates(Box::new(peeled.shape), coordinates, encoding), encoding))
}

/// How `numbers` make a point of this encoding, if they do in every sample.
fn fitting(encoding: &PointEncoding, numbers: &[Column]) -> Option<Coordinates> {
    let style = encoding.style;
    let is_plain =
        style.library == Library::Bare && !style.compressed && style.endian == Endian::Big;
    if !is_plain || 2 * encoding.group.base_field()?.degree != numbers.len() {
        return None;
    }
    let width = encoding.length / numbers.len();
    let is_full =
        |column: &Column| !column.is_number && Samples::of(&column.values).length() == Some(width);
    let coordinates =
        Coordinates { count: numbers.len(), width, is_padded: numbers.iter().all(is_full) };
    let point = |sample: usize| {
        let row: Vec<_> = numbers.iter().map(|column| &column.values[sample][..]).collect();
        encoding.decode(&coordinates.join(&row)?)
    };
    let points: Vec<_> = (0..numbers[0].values.len()).map(point).collect::<Option<_>>()?;
    points.iter().any(|point| !point.is_identity()).then_some(coordinates)
}

/// None unless all samples have the same few parts under the same names.
fn peel(samples: &Samples, parent: Option<Envelope>, depth: usize) -> Option<Peeled> {
    let is_number = parent.is_some_and(Envelope::holds_a_number);
    let found = (depth < DEEPEST_NUMBER && !is_number).then(|| envelopes::find(samples)).flatten();
    let Some(envelope) = found else {
        let values = samples.iter().map(<[u8]>::to_vec).collect();
        return Some(Peeled { shape: Shape::OPAQUE, leaves: vec![Column { values, is_number }] });
    };
    let opened: Vec<_> =
        samples.iter().map(|sample| Frame::open(envelope, sample)).collect::<Option<_>>()?;
    let (count, names) = opened.first().map(|first| (first.parts.len(), &first.frame.names))?;
    if count > 4 || opened.iter().any(|one| one.parts.len() != count || one.frame.names != *names) {
        return None;
    }
    let (mut shapes, mut leaves) = (Vec::new(), Vec::new());
    for place in 0..count {
        let column = Samples::of(opened.iter().map(|one| &one.parts[place]));
        let part = peel(&column, Some(envelope), depth + 1)?;
        shapes.push(part.shape);
        leaves.extend(part.leaves);
    }
    Some(Peeled { shape: Shape::Wrapped(envelope, Parts::ByPlace(shapes)), leaves })
}
