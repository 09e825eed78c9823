//! A run in parts, on machines that do not talk to each other.

mod deal;
mod merge;
mod one_run;
mod pieces;

pub use deal::{mark, split};
pub use merge::merge;
