//! What a pairing-friendly curve must supply. BN254 is on arkworks, and BLS12-381 on blst.

pub mod bls12_381;
pub mod bn254;
mod curve;

pub use bls12_381::Bls12_381;
pub use bn254::{Bn254, one_pairing};
pub use curve::{Curve, Generators, Gt};
