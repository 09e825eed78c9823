//! How a value was read, as plain data.

use num_bigint::BigUint;
use serde::Serialize;

use super::node::{Inside, Place};
use crate::{field::Codec, group::Group};

/// An envelope or a field of a value.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Description {
    /// As in [`Leaf`](crate::Leaf).
    pub path: String,
    /// Its bytes, inside the envelopes around it.
    pub length: usize,
    /// What it was read as.
    #[serde(flatten)]
    pub reading: Reading,
}

/// What a part of a value was read as.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum Reading {
    /// A branch.
    Envelope {
        /// Its name, such as `DER SEQUENCE`.
        envelope: String,
        /// What is inside.
        parts: Vec<Description>,
    },
    /// A point.
    Point {
        /// The name of its group.
        group: String,
        /// Its compression, byte order and flags.
        encoding: String,
    },
    /// A scalar.
    Scalar {
        /// The curves that have its order, or the size of a declared order.
        group: String,
        /// Its byte order and padding.
        encoding: String,
    },
    /// Anything else.
    #[default]
    Opaque,
}

impl Description {
    pub(super) fn of(place: &Place) -> Self {
        let branch = |envelope| {
            let parts = place.children().iter().map(Self::of).collect();
            Reading::Envelope { envelope, parts }
        };
        let reading = match &place.node.inside {
            Inside::Branch(frame, _) => branch(frame.envelope.name()),
            Inside::Coordinates { .. } => branch("separate coordinates".into()),
            Inside::Leaf(Codec::Point(point), _) => Reading::Point {
                group: point.group.name().into(),
                encoding: point.style.name(point.group),
            },
            Inside::Leaf(Codec::Scalar(scalar), _) => {
                Reading::Scalar { group: name_of(&scalar.order), encoding: scalar.name() }
            }
            Inside::Leaf(Codec::Opaque, _) => Reading::Opaque,
        };
        Self { path: place.path.clone(), length: place.node.bytes().len(), reading }
    }
}

fn name_of(order: &BigUint) -> String {
    let groups = Group::all().into_iter().filter(|group| group.order() == order);
    let mut curves: Vec<_> = groups.map(Group::curve).collect();
    curves.dedup();
    if curves.is_empty() {
        return format!("a declared order of {} bits", order.bits());
    }
    curves.join(" or ")
}
