//! The protocol on loopback.

mod attacks;
mod faults;
mod rig;
mod roles;
