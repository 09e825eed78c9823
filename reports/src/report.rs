use std::fmt;

use serde::{Deserialize, Serialize};

use crate::Finding;

/// What a run found, and how far it looked. Its JSON form is the report file.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Report {
    /// The version of this format.
    pub format: u32,
    /// `fail` with any finding; else `error` if the run could not finish; else `pass`.
    pub verdict: Verdict,
    /// The seed, in hex.
    pub seed: String,
    /// The profile's name.
    pub profile: String,
    /// The version of veilcheck that made it.
    pub veilcheck: String,
    /// What was tested.
    pub target: Target,
    /// How long the run took.
    pub seconds: f64,
    /// Why the run as a whole could not finish.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub error: Option<String>,
    /// Whether the run was interrupted.
    #[serde(default)]
    pub partial: bool,
    /// Each check, in the catalogue's order.
    pub checks: Vec<CheckResult>,
}

impl Report {
    /// The format that this release writes.
    pub const FORMAT: u32 = 1;

    /// A report with no checks yet, which is an error until [`conclude`](Self::conclude) says otherwise.
    pub fn new(seed: String, profile: &str, target: Target) -> Self {
        Self {
            format: Self::FORMAT,
            seed,
            profile: profile.into(),
            veilcheck: env!("CARGO_PKG_VERSION").into(),
            target,
            ..Self::default()
        }
    }

    /// Sets the verdict from the checks. A run that played nothing is an error.
    pub fn conclude(&mut self) {
        self.verdict = match Verdict::of(&self.checks) {
            Verdict::Fail => Verdict::Fail,
            Verdict::Pass if self.error.is_none() && !self.partial => Verdict::Pass,
            Verdict::Skipped => {
                self.error
                    .get_or_insert_with(|| "no check could run, so nothing was tested".into());
                Verdict::Error
            }
            _ => Verdict::Error,
        };
    }

    /// The checks of one property.
    pub fn checks_of(&self, property: Property) -> impl Iterator<Item = &CheckResult> {
        self.checks.iter().filter(move |check| check.property == property)
    }

    /// The report file.
    pub fn to_json(&self) -> String {
        serde_json::to_string_pretty(self).expect("a report has only text keys") + "\n"
    }
}

/// The implementation under test, as it describes itself.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Target {
    /// Its name.
    pub name: String,
    /// Its version.
    pub version: String,
    /// The parts that it implements.
    pub provides: Vec<String>,
    /// The parts for which the reference stood in.
    pub stand_ins: Vec<String>,
    /// `own`, `seeded` or `suite`.
    pub randomness: String,
    /// The suites that it claims.
    pub suites: Vec<String>,
}

/// The outcome of one check.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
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
}

impl CheckResult {
    /// How the reason starts when a check is skipped for a part that the implementation lacks.
    #[doc(hidden)]
    pub const NOT_PROVIDED: &str = "it provides no";

    /// A check that has not played yet.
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
        }
    }
}

/// An adversary's record in a guessing game.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Guesses {
    /// Guesses with b′ = b.
    pub right: u64,
    /// Guesses with b′ ≠ b.
    pub wrong: u64,
}

/// How a check or a run ended. The order is that of precedence.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    /// It could not run.
    Skipped,
    /// It found nothing.
    Pass,
    /// It could not finish.
    #[default]
    Error,
    /// It has a finding.
    Fail,
}

impl Verdict {
    /// The verdict of several checks together.
    pub fn of<'a>(checks: impl IntoIterator<Item = &'a CheckResult>) -> Self {
        checks.into_iter().map(|check| check.verdict).max().unwrap_or(Self::Skipped)
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Skipped => "skipped",
            Self::Pass => "pass",
            Self::Error => "error",
            Self::Fail => "fail",
        })
    }
}

/// What a scheme can be shown to lack.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Property {
    /// Honest sessions work, and leave no address behind (Definition 3.2).
    Correctness,
    /// The service cannot tell two members apart (Definitions 3.3 and 4.1).
    Anonymity,
    /// The proxy learns nothing of the content (Definition 3.4, and IND-ID-CPA).
    SemanticSecurity,
    /// Nobody without a key is accepted (Definitions 3.5 and 4.2).
    Unforgeability,
    /// Simulated proofs look like real ones.
    ZeroKnowledge,
    /// Two accepted answers give a working key.
    Extraction,
    /// The bytes are those of the claimed suite.
    KnownAnswers,
    /// No input causes a crash or a hang.
    Robustness,
}

impl Property {
    /// Every property, in the order of a report.
    pub const ALL: &[Self] = &[
        Self::Correctness,
        Self::Anonymity,
        Self::SemanticSecurity,
        Self::Unforgeability,
        Self::ZeroKnowledge,
        Self::Extraction,
        Self::KnownAnswers,
        Self::Robustness,
    ];

    /// Its name, with which the ids of its checks start.
    pub fn name(self) -> &'static str {
        match self {
            Self::Correctness => "correctness",
            Self::Anonymity => "anonymity",
            Self::SemanticSecurity => "semantic-security",
            Self::Unforgeability => "unforgeability",
            Self::ZeroKnowledge => "zero-knowledge",
            Self::Extraction => "extraction",
            Self::KnownAnswers => "known-answers",
            Self::Robustness => "robustness",
        }
    }
}

impl fmt::Display for Property {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
