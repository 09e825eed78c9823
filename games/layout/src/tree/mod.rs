//! A value as a tree, whose branches are envelopes.

mod description;
mod node;
mod read;
mod value;
mod variants;

pub use description::{Description, Reading};
pub(crate) use read::read;
pub use value::{Leaf, Value};
