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
    /// IND-ID-CPA with a decryption oracle.
    IndIdCca,
    /// The issuer of two BBS credentials tells their holders apart.
    BbsUnlinkability,
    /// A verifier tells which messages a BBS proof hides.
    BbsHiding,
    /// A holder of BBS signatures proves what none of them signs.
    BbsUnforgeability,
    /// A coalition evades Open, or frames a member.
    Traceability,
    /// Anonymity with an opening oracle.
    CcaAnonymity,
    /// Revoked members sign.
    Revocation,
    /// A revocation gives earlier signatures away.
    PastAnonymity,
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
        Self::IndIdCca,
        Self::ZeroKnowledge,
        Self::BbsUnlinkability,
        Self::BbsHiding,
        Self::BbsUnforgeability,
        Self::Traceability,
        Self::CcaAnonymity,
        Self::Revocation,
        Self::PastAnonymity,
    ];

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Anonymity => "anonymity",
            Self::SemanticSecurity => "semantic-security",
            Self::Unforgeability => "unforgeability",
            Self::GsAnonymity => "gs-anonymity",
            Self::GsUnforgeability => "gs-unforgeability",
            Self::IndIdCpa => "ind-id-cpa",
            Self::IndIdCca => "ind-id-cca",
            Self::ZeroKnowledge => "zero-knowledge",
            Self::BbsUnlinkability => "bbs-unlinkability",
            Self::BbsHiding => "bbs-hiding",
            Self::BbsUnforgeability => "bbs-unforgeability",
            Self::Traceability => "traceability",
            Self::CcaAnonymity => "cca-anonymity",
            Self::Revocation => "revocation",
            Self::PastAnonymity => "past-anonymity",
        }
    }

    /// Whether it is against the whole protocol.
    pub fn is_on_the_protocol(self) -> bool {
        self.block().is_some()
    }

    /// Whether it is against a building block, to which a protocol game reduces.
    pub fn is_on_a_block(self) -> bool {
        !self.prefix().is_empty()
    }

    /// For a protocol game, the building block's game to which it reduces.
    pub fn block(self) -> Option<Self> {
        match self {
            Self::Anonymity => Some(Self::GsAnonymity),
            Self::SemanticSecurity => Some(Self::IndIdCpa),
            Self::Unforgeability => Some(Self::GsUnforgeability),
            _ => None,
        }
    }

    /// The building block on which, by its theorem, it does not rest.
    pub(crate) fn other_block(self) -> &'static [Part] {
        if self.property() == Property::SemanticSecurity { &[Part::Gs] } else { &[Part::Ibe] }
    }

    /// The property that rests on it.
    pub(crate) fn property(self) -> Property {
        match self {
            Self::Anonymity | Self::GsAnonymity | Self::BbsUnlinkability | Self::BbsHiding => {
                Property::Anonymity
            }
            Self::SemanticSecurity | Self::IndIdCpa | Self::IndIdCca => Property::SemanticSecurity,
            Self::Unforgeability | Self::GsUnforgeability | Self::BbsUnforgeability => {
                Property::Unforgeability
            }
            Self::ZeroKnowledge => Property::ZeroKnowledge,
            Self::CcaAnonymity | Self::PastAnonymity => Property::Anonymity,
            Self::Traceability => Property::Traceability,
            Self::Revocation => Property::Revocation,
        }
    }

    /// What the names of its checks start with.
    pub(crate) fn prefix(self) -> &'static str {
        match self {
            Self::GsAnonymity | Self::GsUnforgeability => "gs-",
            Self::IndIdCpa => "ibe-",
            Self::IndIdCca => "cca-",
            _ => "",
        }
    }

    /// The parts that it tests.
    pub(crate) fn parts(self) -> &'static [Part] {
        match self {
            Self::Anonymity => &[Part::Gs, Part::Relay],
            Self::SemanticSecurity | Self::IndIdCpa | Self::IndIdCca => &[Part::Ibe],
            Self::Unforgeability | Self::GsAnonymity | Self::GsUnforgeability => &[Part::Gs],
            Self::ZeroKnowledge => &[Part::Sigma],
            Self::Traceability | Self::CcaAnonymity => &[Part::Open],
            Self::Revocation | Self::PastAnonymity => &[Part::Revoke],
            Self::BbsUnlinkability | Self::BbsHiding | Self::BbsUnforgeability => &[Part::Bbs],
        }
    }
}
