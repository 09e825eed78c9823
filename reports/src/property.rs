use std::fmt;

use serde::{Deserialize, Serialize};

use crate::Impact;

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
        self.facts().name
    }

    #[doc(hidden)]
    pub fn facts(self) -> Facts {
        let (name, usual_impact, promise, failure) = match self {
            Self::Correctness => (
                "correctness",
                Impact::WrongResult,
                "Honest sessions work, and leave no address behind.",
                "An honest user can be turned away or get the wrong content (Definition 3.2), or the proxy keeps an address after its session.",
            ),
            Self::Anonymity => (
                "anonymity",
                Impact::Disclosure,
                "A service cannot tell which member sent a request.",
                "A service provider that holds the members' keys can tell which of two members sent a request (Definition 3.3).",
            ),
            Self::SemanticSecurity => (
                "semantic-security",
                Impact::Disclosure,
                "The proxy learns nothing of the content.",
                "A proxy can learn something of the content without the TempID's key (Definition 3.4).",
            ),
            Self::Unforgeability => (
                "unforgeability",
                Impact::Forgery,
                "Nobody without a member's key gets a request accepted.",
                "An outsider can get a request accepted that no member made (Definition 3.5). Other bytes for an honest signature count, since the notion is strong unforgeability.",
            ),
            Self::ZeroKnowledge => (
                "zero-knowledge",
                Impact::Disclosure,
                "Proofs that are simulated without a key look like real ones.",
                "Simulated transcripts fail or can be told from real ones, so the argument for anonymity in section 5.2 does not hold for this code.",
            ),
            Self::Extraction => (
                "extraction",
                Impact::WrongResult,
                "Two accepted answers to one commitment give a working key.",
                "The verifier accepts without a key that could be extracted, so the argument for unforgeability in section 5.2 does not hold for this code.",
            ),
            Self::Traceability => (
                "traceability",
                Impact::Forgery,
                "Every valid signature opens to one of those who made it.",
                "The opener names the wrong member or nobody, for a signature that verifies.",
            ),
            Self::Revocation => (
                "revocation",
                Impact::Forgery,
                "Revoked members cannot sign, and the others can.",
                "A revoked member can still sign, or one who stays cannot.",
            ),
            Self::KnownAnswers => (
                "known-answers",
                Impact::WrongResult,
                "The bytes are those of the suite that is claimed.",
                "The implementation claims a suite and does not speak it, so it will not work with others that do, or accepts what they refuse.",
            ),
            Self::Robustness => (
                "robustness",
                Impact::Crash,
                "Every input gets an answer or a refusal.",
                "Some input makes the implementation crash or hang.",
            ),
        };
        Facts { name, usual_impact, promise, failure }
    }
}

/// What reports and `explain` say of a property.
pub struct Facts {
    name: &'static str,
    usual_impact: Impact,
    /// What it promises.
    pub promise: &'static str,
    /// What a failure means.
    pub failure: &'static str,
}

impl Impact {
    /// The impact of a finding against `property` that names no other.
    pub fn usual(property: Property) -> Self {
        property.facts().usual_impact
    }
}

impl fmt::Display for Property {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
