//! Plays checks against any [`Implementation`], and turns their trials into a report.
//!
//! [`catalogue()`] lists the checks and [`run()`] plays them. The games know no implementation: they
//! see bytes, and the references that stand in for missing parts are handed to them.
//!
//! [`Implementation`]: veilcheck_model::bytes::Implementation

mod catalogue;
mod claims;
mod fields;
mod fitting;
mod floors;
mod hangs;
mod incidents;
mod instances;
mod judge;
mod options;
mod pace;
mod player;
mod replay;
mod results;
mod round_trip;
mod rounds;
mod run;
mod run_state;
mod schedule;
pub mod shards;
mod stats;
mod story;
mod tally;
mod track;
mod verdict;
mod worker;

pub use catalogue::catalogue;
pub use options::Options;
pub use replay::replay;
pub use run::{play, run};
