use serde::{Deserialize, Serialize};

use crate::{Finding, Property, Verdict};

/// The outcome of one check.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct CheckResult {
    /// `property/name`.
    pub id: String,
    /// The property that a failure refutes.
    pub property: Property,
    /// How it ended.
    pub verdict: Verdict,
    /// Challenges, forgery attempts or cases.
    pub trials: u64,
    /// The game in which it is an adversary.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub game: Option<String>,
    /// How many sets of keys the trials used.
    #[serde(default)]
    pub key_sets: u64,
    /// For a guessing game, the trials in which the adversary did not abstain.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub guesses: Option<Guesses>,
    /// For a pass: the 99% upper limit on this adversary's average advantage, or on the rate at
    /// which this check's cases fail.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub bound: Option<f64>,
    /// For an adversary that passed or won.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub advantage: Option<Advantage>,
    /// For a pass: whether the run stopped before the check had all its trials.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub cut_short: bool,
    /// Why it was skipped or could not finish.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    /// What it noticed without winning. A note never changes a verdict.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<String>,
    /// For a failure, the evidence.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub finding: Option<Finding>,
    /// For a failure that the baseline accepts, its reason.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub accepted: Option<String>,
    /// Whether it passed though the baseline lists it, which fails the run.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub stale: bool,
}

impl CheckResult {
    /// How the reason starts when a check is skipped for a part that the implementation lacks.
    #[doc(hidden)]
    pub const NOT_PROVIDED: &str = "it provides no";

    /// The check that collects the crashes and hangs which the others meet.
    #[doc(hidden)]
    pub const ANY_CALL: &str = "robustness/any-call";

    /// A check that has not played yet.
    #[doc(hidden)]
    pub fn new(id: String, property: Property) -> Self {
        Self {
            id,
            property,
            verdict: Verdict::Skipped,
            trials: 0,
            game: None,
            key_sets: 0,
            guesses: None,
            bound: None,
            cut_short: false,
            reason: None,
            notes: Vec::new(),
            finding: None,
            advantage: None,
            accepted: None,
            stale: false,
        }
    }

    #[doc(hidden)]
    pub fn is_any_call(&self) -> bool {
        self.id == Self::ANY_CALL
    }

    /// What it means for the run, once the baseline is applied.
    pub(crate) fn standing(&self) -> Verdict {
        match (self.stale, &self.accepted) {
            (true, _) => Verdict::Fail,
            (_, Some(_)) => Verdict::Pass,
            _ => self.verdict,
        }
    }
}

/// An adversary's record in a guessing game.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Guesses {
    /// Guesses with b′ = b.
    pub right: u64,
    /// Guesses with b′ ≠ b.
    pub wrong: u64,
}

/// An adversary's average advantage over its trials, with a 99% interval.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Advantage {
    /// What it achieved: |Pr[b = b′] − ½|, or the share of its forgeries that were accepted.
    pub estimate: f64,
    /// The lower limit.
    pub low: f64,
    /// The upper limit.
    pub high: f64,
}
