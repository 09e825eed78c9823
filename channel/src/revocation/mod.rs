//! Revoking members of a running channel.
//!
//! An update is a member key of the epoch that it ends. So the GM takes three steps, each of which
//! can be taken again after a crash: it records the revocation, has every service take up the new
//! gpk, and only then lets users see the update.

mod announcement;
mod current_key;
mod gate;
mod manager;
mod roll;
mod scheme;

pub(crate) use announcement::{EpochSigner, epoch_in};
pub(crate) use current_key::CurrentKey;
pub(crate) use gate::Gate;
pub use manager::{Manager, Revoked};
pub use roll::{Codes, Standing};
pub(crate) use roll::{MOST_EPOCHS, Roll, checked_name, companions};
pub(crate) use scheme::Revoking;
