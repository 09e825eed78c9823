//! From bytes to a tree, by a shape.

use std::sync::Arc;

use super::{
    node::{Inside, Node, Place},
    value::Value,
};
use crate::{
    envelope::{Envelope, Frame, Joined},
    field::Codec,
    limits::{MOST_BYTES, MOST_LEAVES},
    shape::{Extent, Parts, Shape},
};

/// None if the bytes do not have the shape. Past a limit they are one opaque leaf.
pub(crate) fn read(shape: &Shape, bytes: &[u8]) -> Option<Value> {
    let mut reader = Reader { leaves: 0 };
    let root = if bytes.len() > MOST_BYTES { None } else { reader.node(shape, bytes) };
    let is_past_a_limit = bytes.len() > MOST_BYTES || reader.leaves > MOST_LEAVES;
    if is_past_a_limit { Some(Node::opaque(bytes)) } else { root }.map(Value::new)
}

struct Reader {
    leaves: usize,
}

impl Reader {
    fn node(&mut self, shape: &Shape, bytes: &[u8]) -> Option<Node> {
        match shape {
            Shape::Leaf(codec) => {
                self.count_leaf()?;
                Some(Node::leaf(codec.clone(), codec.decode(bytes)?, bytes))
            }
            Shape::Coordinates(fields, coordinates, encoding) => {
                let fields = Reader { leaves: 0 }.node(fields, bytes)?;
                let numbers: Vec<_> =
                    Place::leaves(&fields).map(|leaf| leaf.node.bytes()).collect();
                let point =
                    self.node(&Shape::Leaf(Codec::Point(encoding)), &coordinates.join(&numbers)?)?;
                Some(Node::of_coordinates(*coordinates, Arc::new(fields), point))
            }
            Shape::Row(fields) => self.row(fields, bytes),
            Shape::Wrapped(envelope, parts) => self.wrapped(*envelope, parts, bytes),
        }
    }

    fn count_leaf(&mut self) -> Option<()> {
        self.leaves += 1;
        (self.leaves <= MOST_LEAVES).then_some(())
    }

    fn row(&mut self, fields: &[(Extent, Shape)], mut rest: &[u8]) -> Option<Node> {
        let (mut written, mut children) = (Joined::default(), Vec::new());
        for (extent, shape) in fields {
            let (field, after) = extent.cut(rest)?;
            children.push(Arc::new(self.node(shape, field)?));
            written = written.part(field);
            rest = after;
        }
        let inside = Inside::Branch(Arc::new(Frame::concatenation()), children);
        rest.is_empty().then_some(Node { written, inside })
    }

    fn wrapped(&mut self, envelope: Envelope, shapes: &Parts, bytes: &[u8]) -> Option<Node> {
        let opened = Frame::open(envelope, bytes)?;
        if matches!(shapes, Parts::ByPlace(shapes) if shapes.len() != opened.parts.len()) {
            return None;
        }
        if opened.parts.is_empty() {
            self.count_leaf()?;
        }
        let mut children = Vec::new();
        for (place, part) in opened.parts.iter().enumerate() {
            let shape = match shapes {
                Parts::Alike(shape) => Some(&**shape),
                Parts::ByPlace(shapes) => shapes.get(place),
                Parts::ByName(shapes) => shapes.get(opened.frame.names.get(place)?),
            };
            children.push(Arc::new(self.node(shape.unwrap_or(&Shape::OPAQUE), part)?));
        }
        let written = Joined { bytes: bytes.into(), starts: opened.starts };
        Some(Node { written, inside: Inside::Branch(Arc::new(opened.frame), children) })
    }
}
