//! What one batch produced.

use veilcheck_model::{Error, bytes::Request};
use veilcheck_reports::Finding;

use crate::{Briefing, Sighting};

/// The trials of one batch, and what came of them.
#[derive(Default)]
pub struct Record {
    /// Challenges, forgery attempts or cases.
    pub trials: u64,
    /// The sets of keys that they used.
    pub key_sets: u64,
    /// The operations of both parties.
    pub calls: u64,
    /// Each guess: its trial, and the evidence if it was right.
    pub guesses: Vec<(u64, Option<Finding>)>,
    /// The challenges left for the watchers, each with its coin.
    pub(crate) sightings: Vec<(Sighting, bool)>,
    /// What the watchers are told before they see them.
    pub briefing: Briefing,
    /// A forgery or a counterexample.
    pub violation: Option<Finding>,
    /// The first crash or hang.
    pub incident: Option<Finding>,
    pub(crate) crashes: u32,
    /// The rule that the adversary broke.
    pub disqualified: Option<String>,
    /// Why the check cannot run.
    pub skipped: Option<String>,
    /// What it noticed without winning.
    pub notes: Vec<String>,
    /// Whether the time limit ended it.
    pub cut_short: bool,
    /// The last call that gave no output.
    pub last_failure: Option<(Request, Error)>,
    /// The error that ended it.
    pub error: Option<Error>,
}

impl Record {
    /// How many challenges were left for the watchers.
    pub fn watched(&self) -> u64 {
        self.sightings.len() as u64
    }
}
