//! What a leaf holds, and how.

use num_bigint::BigUint;

use super::{odd_points, point::PointEncoding, scalar::ScalarEncoding};
use crate::{group::Point, limits::MOST_NUMBER_BYTES, spelling::Spelling};

/// What a leaf holds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Content {
    /// A point on a known curve.
    Point(Point),
    /// A number that counts modulo a group's order.
    Scalar {
        /// The number as it is written, which may be unreduced.
        value: BigUint,
        /// The group's order.
        order: BigUint,
    },
    /// Anything else, with every envelope taken off.
    Opaque(Vec<u8>),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Codec {
    Point(&'static PointEncoding),
    Scalar(ScalarEncoding),
    Opaque,
}

impl Codec {
    pub fn decode(&self, bytes: &[u8]) -> Option<Content> {
        match self {
            Self::Point(encoding) => encoding.decode(bytes).map(Content::Point),
            Self::Scalar(_) if bytes.len() > MOST_NUMBER_BYTES => None,
            Self::Scalar(ScalarEncoding { order, endian, .. }) => {
                Some(Content::Scalar { value: endian.read(bytes), order: order.clone() })
            }
            Self::Opaque => Some(Content::Opaque(bytes.to_vec())),
        }
    }

    /// Other spellings of `content`, which was decoded from `bytes`.
    pub fn respellings(
        &self,
        content: &Content,
        bytes: &[u8],
        is_delimited: bool,
    ) -> Vec<Spelling> {
        match (self, content) {
            (Self::Point(encoding), Content::Point(point)) => {
                odd_points::respellings(encoding, point, bytes)
            }
            (Self::Scalar(encoding), Content::Scalar { value, .. }) => {
                encoding.respellings(value, is_delimited)
            }
            _ => Vec::new(),
        }
    }
}
