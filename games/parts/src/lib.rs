//! The checks of each part, a folder for each, and the list of those parts.
//!
//! `docs/adding-a-part.md` shows how to add one.

mod blocks;
mod catalogue;
pub mod costs;
pub mod opening;
mod relay;
pub mod revocation;
mod sigma;

use veilcheck_properties::PartTests;

/// Every part that has checks, in the order of a report.
pub const PARTS: &[PartTests] = &[
    blocks::GS,
    blocks::IBE,
    sigma::TESTS,
    relay::TESTS,
    veilcheck_bbs_games::TESTS,
    opening::TESTS,
    revocation::TESTS,
];

pub use catalogue::{catalogue, standards, tests_of};
