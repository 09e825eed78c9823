//! The groups whose points can be read, behind types that name no curve.

mod arithmetic;
mod cyclic;
mod edwards;
#[expect(unexpected_cfgs, reason = "arkworks derives code for a feature of its own")]
mod fp254bnb;
mod handles;
mod moduli;
mod operators;
mod pairing;
mod scalar;
mod sm9;
mod table;
mod target;
mod weierstrass;

pub use cyclic::Cyclic;
pub use handles::{Group, Point};
pub use moduli::moduli;
pub use pairing::Pairing;
pub use scalar::Scalar;
