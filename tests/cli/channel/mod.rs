//! The protocol on loopback.

mod attacks;
mod faults;
pub mod rig;
mod roles;
