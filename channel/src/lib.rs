//! The protocol on a real network, for any group signature and any IBE.
//!
//! `docs/channel.md` gives the roles, and `docs/channel-protocol.md` the bytes.

pub mod audit;
mod error;
pub mod gm;
mod hex;
mod keys;
pub mod kgc;
pub mod loopback;
pub mod net;
mod pool;
pub mod proxy;
mod public;
pub mod revocation;
mod seal;
mod setup;
pub mod sp;
mod suite;
pub mod user;
pub mod wire;

pub use error::{Error, Result};
pub use public::Channel;
pub use setup::{Layout, init};
pub use suite::Suite;

/// Which protocol a role speaks. The two do not mix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// With the additions against replay, key theft and content replacement.
    Protected,
    /// Construction 3.1 exactly.
    AsPrinted,
}
