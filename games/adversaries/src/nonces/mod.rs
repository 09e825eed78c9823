//! The mathematics of weak nonces: from numbers modulo any order to a sign that they are not uniform
//! and independent, or to the secret that they hide. It knows no scheme and no game.
//!
//! A sign is a type, and the caller has the words for it. The tests on a [`Nonce`]'s words are fast
//! and err now and then, so they suit a guess in a game. The others are sure enough for a finding.

mod bias;
mod lattice;
mod patterns;
mod repeats;
pub mod secrets;
mod sequence;
mod window;
mod words;

pub use bias::{Feature, Tally};
pub use patterns::Pattern;
pub use repeats::Repeats;
pub use sequence::{Rule, Sequence};
pub use window::Window;
pub use words::{Nonce, words};
