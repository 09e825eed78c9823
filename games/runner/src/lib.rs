//! Plays checks against any [`Implementation`], and turns their trials into a report.
//!
//! [`catalogue()`] lists the checks and [`run()`] plays them. The games know no implementation: they
//! see bytes, and the references that stand in for missing parts are handed to them.
//!
//! [`Implementation`]: veilcheck_model::bytes::Implementation

mod catalogue;
mod instances;
mod options;
mod replay;
mod run;
mod run_state;
mod schedule;
pub mod shards;
mod stats;
mod tally;
mod worker;

pub use catalogue::catalogue;
pub use options::Options;
pub use replay::replay;
pub use run::{play, run};
