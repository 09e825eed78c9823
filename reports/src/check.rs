use serde::{Deserialize, Serialize};

use crate::{Finding, Impact, Property, Reason, ReasonKind, Verdict, older_reports};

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
    /// For a skipped check: whether its property has therefore had too little play to catch a
    /// plain, certain fault. The run is then no pass.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub below_floor: bool,
    /// Why it was skipped or could not finish.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    /// The kind of that reason.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) reason_kind: Option<ReasonKind>,
    /// For the kind `not-provided`: the parts, any of which would let the check run.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) missing_parts: Vec<String>,
    /// What it noticed without winning. A note never changes a verdict.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<String>,
    /// For a failure, the evidence.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub finding: Option<Finding>,
    /// For a failure that the baseline accepts, its reason.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub accepted: Option<String>,
    /// For a failure that is worse than its entry in the baseline accepts, that entry's impact.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[doc(hidden)]
    pub worse_than_accepted: Option<Impact>,
    /// Whether it passed though the baseline lists it, which fails the run.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub stale: bool,
    /// In a shard's report, for a check whose other batches are in other shards.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[doc(hidden)]
    pub piece: Option<Piece>,
}

/// What the merge needs to know of a piece, which is one shard's part of a check.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Piece {
    /// How many shards play the check.
    pub of: u64,
    /// A guess that was right. It is no finding, but is shown if the pieces together win.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub right_guess: Option<Finding>,
}

impl CheckResult {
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
            below_floor: false,
            reason: None,
            reason_kind: None,
            missing_parts: Vec::new(),
            notes: Vec::new(),
            finding: None,
            advantage: None,
            accepted: None,
            worse_than_accepted: None,
            stale: false,
            piece: None,
        }
    }

    /// Why it was skipped or could not finish.
    #[doc(hidden)]
    pub fn why(&self) -> Option<Reason> {
        let words = self.reason.clone()?;
        Some(match self.reason_kind {
            Some(kind) => Reason { kind, words, missing_parts: self.missing_parts.clone() },
            None => older_reports::reason(&words),
        })
    }

    /// Whether it was skipped for a reason of this kind.
    #[doc(hidden)]
    pub fn was_skipped_as(&self, kind: ReasonKind) -> bool {
        self.verdict == Verdict::Skipped && self.why().is_some_and(|why| why.kind == kind)
    }

    /// Gives it a verdict and any reason for that, and drops the figures of an earlier verdict.
    #[doc(hidden)]
    pub fn set_verdict(&mut self, verdict: Verdict, why: Option<Reason>) {
        (self.verdict, self.bound, self.advantage, self.cut_short) = (verdict, None, None, false);
        self.reason_kind = why.as_ref().map(|why| why.kind);
        self.reason = why.as_ref().map(|why| why.words.clone());
        self.missing_parts = why.unwrap_or_default().missing_parts;
    }

    #[doc(hidden)]
    pub fn is_any_call(&self) -> bool {
        self.id == Self::ANY_CALL
    }

    /// The impact of its finding, or else the one that such a finding usually has.
    pub(crate) fn impact(&self) -> Impact {
        let usual = Impact::usual(self.property);
        match &self.finding {
            Some(Finding { impact: Some(impact), .. }) => *impact,
            Some(finding)
                if usual == Impact::Forgery
                    && older_reports::tells_of_malleability(&finding.story) =>
            {
                Impact::Malleability
            }
            _ => usual,
        }
    }

    /// [`Finding::severity`], also of a finding that has not been given its impact yet.
    pub(crate) fn severity(&self) -> (Impact, bool) {
        (self.impact(), self.finding.as_ref().is_some_and(|finding| finding.on_own_input))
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

impl Verdict {
    /// The verdict of several checks together.
    pub fn of<'a>(checks: impl IntoIterator<Item = &'a CheckResult>) -> Self {
        checks.into_iter().map(|check| check.verdict).max().unwrap_or(Self::Skipped)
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
