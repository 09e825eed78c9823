//! The groups whose points can be read, behind types that name no curve.

mod arithmetic;
mod edwards;
mod handles;
mod sm9;
mod table;
mod weierstrass;

pub use handles::{Group, Pairing, Point};
