//! IND-ID-CPA, on which Theorem 5.2 rests.

use std::rc::Rc;

use veilcheck_model::{Lengths, Result};

use super::{Challenge, rules::Identities};
use crate::{Party, lab::Lab};

/// The challenger of the IND-ID-CPA game.
pub struct IndIdCpa {
    lab: Rc<Lab>,
    challenger: Party,
    params: Vec<u8>,
    msk: Vec<u8>,
    identities: Identities,
}

impl IndIdCpa {
    pub(crate) fn new(lab: &Rc<Lab>) -> Result<Self> {
        let challenger = lab.challenger();
        let (params, msk) = challenger.ibe_setup()?;
        lab.count_keys();
        Ok(Self {
            lab: lab.clone(),
            challenger,
            params,
            msk,
            identities: Identities::new(lab, lab.info().ibe_identity),
        })
    }

    /// The public parameters.
    pub fn params(&self) -> &[u8] {
        &self.params
    }

    /// The lengths of an identity.
    pub fn identities(&self) -> Lengths {
        self.lab.info().ibe_identity
    }

    /// The lengths of a message.
    pub fn messages(&self) -> Lengths {
        self.lab.info().ibe_message
    }

    /// The key of an identity, which must not be challenged before or after.
    pub fn extract(&mut self, identity: &[u8]) -> Result<Vec<u8>> {
        self.identities.admit_query(identity)?;
        self.challenger.extract(&self.params, &self.msk, identity)
    }

    /// An encryption of message b to `identity`. The two must be equally long.
    pub fn challenge(
        &mut self,
        identity: &[u8],
        messages: [&[u8]; 2],
    ) -> Result<Challenge<Vec<u8>>> {
        self.identities.admit_challenge(identity, messages)?;
        Challenge::flip(&self.lab, |b| self.challenger.encrypt(&self.params, identity, messages[b]))
    }

    /// Restarts the challenger's process. Keys and lists stay.
    pub fn restart(&mut self) {
        self.challenger.restart();
    }
}
