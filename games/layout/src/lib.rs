//! Reading numbers and points out of bytes whose format nobody has declared.
//!
//! A [`Format`] is learned from samples of one kind of value. It reads a [`Value`]: a tree whose
//! branches are envelopes, such as JSON or DER, and whose leaves are points of a [`Group`], scalars
//! and opaque bytes. A [`Layout`] is the flat form, for two curves at fixed offsets.
//!
//! It knows no game, and a wrong guess only makes an adversary lose.

mod curves;
mod endian;
mod envelope;
mod field;
mod format;
mod group;
pub mod hashes;
mod layout;
mod learn;
mod limits;
mod logarithm;
mod schemes;
mod shape;
mod slots;
mod spelling;
mod tree;

pub use curves::{Bls12_381, Bn254, Curve, Family, G1, Scalar, moduli};
pub use field::Content;
pub use format::{Format, orders};
pub use group::{Group, Pairing, Point};
pub use layout::{Layout, Values};
pub use limits::{MOST_BYTES, MOST_DEPTH, MOST_LEAVES};
pub use logarithm::{Logarithms, bits_to_search, fingerprint, shifts};
pub use schemes::{GsFields, GsSamples, IbeFields, IbeSamples, KeyPairs, SAMPLES};
pub use slots::{PointSlot, ScalarSlot, to_bytes};
pub use tree::{Description, Leaf, Reading, Value};
