//! Reading numbers and points out of bytes whose format nobody has declared.
//!
//! Given samples of one kind of value, it looks for places that always hold a point of a known
//! curve, or a number below its order. It knows no game, and a wrong guess only makes an adversary lose.

mod curves;
pub mod hashes;
mod layout;
mod logarithm;
mod schemes;
mod slots;

pub use curves::{Bls12_381, Bn254, Curve, Family, G1, Scalar, moduli};
pub use layout::{Layout, Values};
pub use logarithm::{Logarithms, bits_to_search, fingerprint, shifts};
pub use schemes::{GsFields, GsSamples, IbeFields, IbeSamples, KeyPairs, SAMPLES};
pub use slots::{PointSlot, ScalarSlot, to_bytes};
