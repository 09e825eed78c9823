//! The syntax of Emura, Kanaoka, Ohta and Takahashi (SAC 2014), as traits.
//!
//! An author implements [`GroupSignature`], [`Ibe`], [`Relay`] or [`SigmaProof`] with types of
//! their own. [`Construction`] joins any such parts into a [`Protocol`], and [`Scheme`] turns them
//! into the bytes-in, bytes-out form of [`bytes`], which is all that a check sees.

pub mod bbs;
pub mod bytes;
pub mod claims;
mod coins;
mod encoding;
mod error;
mod group_signature;
mod ibe;
mod kem;
mod lengths;
mod opening;
mod protocol;
mod relay;
mod revocation;
mod sigma;

pub use bytes::scheme::Scheme;
pub use coins::Coins;
pub use encoding::Encoding;
pub use error::{Error, Result};
pub use group_signature::GroupSignature;
pub use ibe::Ibe;
pub use kem::Kem;
pub use lengths::Lengths;
pub use opening::Opening;
pub use protocol::{Construction, Protocol, UserRequest};
pub use relay::{Delivery, Forwarded, Relay, Route};
pub use revocation::Revocation;
pub use sigma::SigmaProof;
