//! The list of parts. Each has a file with its description, its trait and its adapter to bytes.

pub mod bbs;
mod gs;
mod ibe;
mod kem;
mod opening;
mod relay;
mod revocation;
mod sigma;

pub use gs::GroupSignature;
pub use ibe::Ibe;
pub use kem::Kem;
pub use opening::Opening;
pub use relay::{Delivery, Forwarded, Relay, Route};
pub use revocation::Revocation;
pub use sigma::SigmaProof;

use crate::{Part, PartDescription};

impl Part {
    /// Every part, in the order of a report.
    pub(crate) const LIST: &[PartDescription] = &[
        gs::PART,
        ibe::PART,
        sigma::PART,
        relay::PART,
        bbs::PART,
        opening::PART,
        revocation::PART,
        kem::PART,
    ];
}
