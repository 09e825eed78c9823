//! The challengers, each a definition of the paper step by step.
//!
//! A challenger lives as long as its keys, and keeps its lists across the trials on them. It
//! disqualifies an adversary that breaks a rule, which is never a win. The three protocol games are
//! traits, so that a reduction can play the challenger's part.

mod anonymity;
mod attribute_unforgeability;
mod cca_anonymity;
mod gs_anonymity;
mod gs_unforgeability;
mod hiding;
mod ind_id_cca;
mod ind_id_cpa;
mod past_anonymity;
mod revocation;
mod rules;
mod semantic_security;
mod traceability;
mod transcripts;
mod unforgeability;
mod unlinkability;

pub(crate) use anonymity::Anonymity;
pub use anonymity::{AnonymityGame, ServiceKnowledge, ServiceView};
#[doc(hidden)]
pub use attribute_unforgeability::AttributeUnforgeability;
pub use gs_anonymity::GsAnonymity;
pub use gs_unforgeability::GsUnforgeability;
#[doc(hidden)]
pub use hiding::Hiding;
#[doc(hidden)]
pub use ind_id_cca::IndIdCca;
pub use ind_id_cpa::IndIdCpa;
pub(crate) use semantic_security::SemanticSecurity;
pub use semantic_security::{ProxyKnowledge, ProxyView, SemanticSecurityGame};
#[doc(hidden)]
pub use transcripts::Transcripts;
pub(crate) use unforgeability::Unforgeability;
pub use unforgeability::{OutsiderKnowledge, UnforgeabilityGame};
#[doc(hidden)]
pub use unlinkability::Unlinkability;

#[doc(hidden)]
pub use {
    cca_anonymity::CcaAnonymity, past_anonymity::PastAnonymity, revocation::Revocation,
    traceability::Traceability,
};

pub use crate::coin::Challenge;
