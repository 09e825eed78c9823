//! The games, and what each one tests.

use veilcheck_model::bytes::Part;
use veilcheck_reports::Property;

/// A game between a challenger and an adversary.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Game {
    /// Definition 3.3.
    Anonymity,
    /// Definition 3.4.
    SemanticSecurity,
    /// Definition 3.5.
    Unforgeability,
    /// Definition 4.1.
    GsAnonymity,
    /// Definition 4.2.
    GsUnforgeability,
    /// Boneh and Franklin's notion for IBE.
    IndIdCpa,
    /// Real transcripts against simulated ones (section 5.2).
    ZeroKnowledge,
}

impl Game {
    /// Every game.
    pub const ALL: &[Self] = &[
        Self::Anonymity,
        Self::SemanticSecurity,
        Self::Unforgeability,
        Self::GsAnonymity,
        Self::GsUnforgeability,
        Self::IndIdCpa,
        Self::ZeroKnowledge,
    ];

    /// (its name, the property that rests on it, what its checks' names start with, the parts that it tests).
    pub(crate) fn facts(self) -> (&'static str, Property, &'static str, &'static [Part]) {
        match self {
            Self::Anonymity => ("anonymity", Property::Anonymity, "", &[Part::Gs, Part::Relay]),
            Self::SemanticSecurity => {
                ("semantic-security", Property::SemanticSecurity, "", &[Part::Ibe])
            }
            Self::Unforgeability => ("unforgeability", Property::Unforgeability, "", &[Part::Gs]),
            Self::GsAnonymity => ("gs-anonymity", Property::Anonymity, "gs-", &[Part::Gs]),
            Self::GsUnforgeability => {
                ("gs-unforgeability", Property::Unforgeability, "gs-", &[Part::Gs])
            }
            Self::IndIdCpa => ("ind-id-cpa", Property::SemanticSecurity, "ibe-", &[Part::Ibe]),
            Self::ZeroKnowledge => ("zero-knowledge", Property::ZeroKnowledge, "", &[Part::Sigma]),
        }
    }

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        self.facts().0
    }

    pub(crate) fn is_on_the_protocol(self) -> bool {
        matches!(self, Self::Anonymity | Self::SemanticSecurity | Self::Unforgeability)
    }
}
