//! The report of a run as plain data, and one renderer a file.

mod finding;
mod report;
pub mod terminal;
pub mod text;

pub use finding::{Exhibit, Finding};
pub use report::{CheckResult, Guesses, Property, Report, Target, Verdict};
