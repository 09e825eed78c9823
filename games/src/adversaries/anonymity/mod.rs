//! Adversaries against anonymity.

pub(crate) mod challenges;
pub(crate) mod hostile_keys;
pub(crate) mod relayed_again;
pub(crate) mod short_nonces;

use veilcheck_model::Result;

use crate::{Party, challengers::AnonymityGame, check::Entry};

pub(crate) type Adversary = Entry<fn(&mut dyn AnonymityGame, &Party) -> Result<()>>;
