//! IND-ID-CPA, on which Theorem 5.2 rests.

use std::rc::Rc;

use veilcheck_model::{Lengths, Part, Result};
use veilcheck_reports::Property;

use super::rules::Identities;
use crate::{Batch, Challenge, Challenger, Game, Goal, Party};

/// The challenger of the IND-ID-CPA game.
pub struct IndIdCpa {
    batch: Rc<Batch>,
    challenger: Party,
    params: Vec<u8>,
    msk: Vec<u8>,
    identities: Identities,
}

impl Challenger for IndIdCpa {
    const GAME: Game = Game {
        meaning: "A ciphertext shows something of its message to a party without that identity's key (IND-ID-CPA), so the protocol built on this IBE does not hide content.",
        stands_in: &[Part::GS],
        prefix: "ibe-",
        ..Game::new("ind-id-cpa", Property::SemanticSecurity, Goal::Guess, &[Part::IBE])
    };

    fn start(batch: &Rc<Batch>) -> Result<Box<Self>> {
        let challenger = batch.challenger();
        let (params, msk) = challenger.ibe_setup()?;
        batch.count_keys();
        Ok(Box::new(Self {
            batch: batch.clone(),
            challenger,
            params,
            msk,
            identities: Identities::new(batch, batch.limits().identity),
        }))
    }
}

impl IndIdCpa {
    /// The public parameters.
    pub fn params(&self) -> &[u8] {
        &self.params
    }

    /// The lengths of an identity.
    pub fn identities(&self) -> Lengths {
        self.batch.limits().identity
    }

    /// The lengths of a message.
    pub fn messages(&self) -> Lengths {
        self.batch.limits().plaintext
    }

    /// The key of an identity, which must not be challenged before or after.
    pub fn extract(&mut self, identity: &[u8]) -> Result<Vec<u8>> {
        self.identities.admit_query(identity)?;
        self.secret_key(identity)
    }

    /// An encryption of message b to `identity`. The two must be equally long.
    pub fn challenge(
        &mut self,
        identity: &[u8],
        messages: [&[u8]; 2],
    ) -> Result<Challenge<Vec<u8>>> {
        self.identities.admit_challenge(identity, messages)?;
        Challenge::flip(&self.batch, |b| {
            self.challenger.encrypt(&self.params, identity, messages[b])
        })
    }

    /// The key of any identity, which stays with the challenger.
    pub(super) fn secret_key(&self, identity: &[u8]) -> Result<Vec<u8>> {
        self.challenger.extract(&self.params, &self.msk, identity)
    }

    /// Restarts the challenger's process. Keys and lists stay.
    pub fn restart(&mut self) {
        self.challenger.restart();
    }
}
