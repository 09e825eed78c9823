//! The paper's games and the other checks, played against any [`Implementation`].
//!
//! [`catalogue`] lists the checks and [`run`] plays them. This crate knows no implementation: it
//! sees bytes, and the references that stand in for missing parts are handed to it.
//!
//! [`Implementation`]: veilcheck_model::bytes::Implementation

mod adversaries;
mod catalogue;
pub mod challengers;
mod check;
mod fields;
mod game;
mod inputs;
mod lab;
mod options;
mod plan;
mod properties;
mod reductions;
mod replay;
mod runner;
pub mod shards;
mod stats;
mod watchers;
mod witness;

pub use catalogue::catalogue;
pub use check::{About, Check};
pub use game::Game;
pub use lab::Party;
pub use options::{Options, Profile, Seed};
pub use replay::replay;
pub use runner::{Subject, run};
