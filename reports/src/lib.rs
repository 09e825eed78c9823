//! The report of a run as plain data, and one renderer a file.

mod baseline;
mod check;
mod finding;
#[cfg(feature = "renderers")]
pub mod html;
#[cfg(feature = "renderers")]
pub mod junit;
#[cfg(feature = "renderers")]
pub mod markdown;
#[cfg(feature = "renderers")]
mod outline;
mod report;
#[cfg(feature = "renderers")]
pub mod sarif;
mod summary;
pub mod terminal;
pub mod text;
mod verdict;

pub use baseline::{Accepted, Baseline};
pub use check::{Advantage, CheckResult, Guesses};
pub use finding::{Call, Exhibit, Finding, Witness};
pub use report::{Report, Shard, Target};
pub use verdict::{Property, Verdict};
