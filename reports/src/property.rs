use std::fmt;

use serde::{Deserialize, Serialize};

/// What a scheme can be shown to lack.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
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
    /// A valid signature opens to its signer, and no coalition can evade that or frame a member.
    Traceability,
    /// A revoked member cannot sign, and the others still can.
    Revocation,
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
        Self::Traceability,
        Self::Revocation,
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
            Self::Traceability => "traceability",
            Self::Revocation => "revocation",
        }
    }
}

impl fmt::Display for Property {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
