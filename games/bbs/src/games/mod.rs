//! The challengers of the three games on attributes.

mod hiding;
mod rules;
mod unforgeability;
mod unlinkability;

pub use hiding::Hiding;
pub use unforgeability::AttributeUnforgeability;
pub use unlinkability::Unlinkability;
