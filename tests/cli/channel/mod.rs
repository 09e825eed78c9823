//! The protocol on loopback.

mod attacks;
mod faults;
mod revocation;
pub mod rig;
mod roles;
