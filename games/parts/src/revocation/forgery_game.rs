//! An adversary with all revoked keys and all updates cannot sign.

use std::{collections::BTreeSet, rc::Rc};

use veilcheck_challengers::{Batch, Challenger, Game, Goal, Party, attempt};
use veilcheck_model::{Part, Result};
use veilcheck_reports::{Finding, Property};

use super::epoch::Epoch;

/// The challenger: the manager, one honest member and a verifier.
pub struct Revocation {
    batch: Rc<Batch>,
    challenger: Party,
    gpk: Vec<u8>,
    ik: Vec<u8>,
    honest: Vec<u8>,
    /// The keys that the adversary was issued, and that are not yet revoked.
    corrupt: Vec<Vec<u8>>,
    signed: BTreeSet<Vec<u8>>,
    epoch: u64,
}

impl Challenger for Revocation {
    const GAME: Game = Game::new("revocation", Property::Revocation, Goal::Forge, &[Part::REVOKE]);

    fn start(batch: &Rc<Batch>) -> Result<Box<Self>> {
        let challenger = batch.challenger();
        let (gpk, ik) = challenger.gs_setup()?;
        let (honest, corrupt, signed) = (challenger.join(&gpk, &ik)?, Vec::new(), BTreeSet::new());
        batch.count_keys();
        Ok(Box::new(Self {
            batch: batch.clone(),
            challenger,
            gpk,
            ik,
            honest,
            corrupt,
            signed,
            epoch: 0,
        }))
    }
}

impl Revocation {
    /// The group key of this epoch.
    pub fn gpk(&self) -> &[u8] {
        &self.gpk
    }

    /// A member key for the adversary.
    pub fn enrol(&mut self) -> Result<Vec<u8>> {
        let sk = self.challenger.join(&self.gpk, &self.ik)?;
        self.corrupt.push(sk.clone());
        Ok(sk)
    }

    /// Revokes the adversary's oldest key that is still in force.
    pub fn revoke(&mut self) -> Result<Epoch> {
        let sk =
            self.corrupt.first().ok_or_else(|| self.batch.disqualify("it has no key to revoke"))?;
        let epoch = Epoch::revoke(&self.challenger, &mut self.gpk, &mut self.ik, sk)?;
        self.corrupt.remove(0);
        self.epoch += 1;
        self.honest = epoch.updated(&self.challenger, &self.honest)?;
        Ok(epoch)
    }

    /// The honest member's signature.
    pub fn sign(&mut self, message: &[u8]) -> Result<Vec<u8>> {
        self.signed.insert(message.into());
        self.challenger.sign(&self.gpk, &self.honest, message)
    }

    /// `Verify` in this epoch, on the instance that judges, since real verifiers have state.
    pub fn verify(&self, signature: &[u8], message: &[u8]) -> Result<bool> {
        Ok(attempt(self.challenger.verify(&self.gpk, message, signature))? == Some(true))
    }

    /// One trial, won if the signature verifies in this epoch. All the adversary's keys must be
    /// revoked, and the message new. `how` completes the sentence "The adversary …".
    pub fn forge(&mut self, signature: &[u8], message: &[u8], how: &str) -> Result<bool> {
        if !self.corrupt.is_empty() || self.signed.contains(message) {
            return Err(self.batch.disqualify("it is still a member, or the message was signed"));
        }
        let has_won = self.verify(signature, message)?;
        self.batch.count_trial();
        if has_won {
            let story = format!(
                "In epoch {}, the verifier accepted a signature from one whose keys were all revoked. The adversary {how}.",
                self.epoch
            );
            let finding = Finding::new(story).with("gpk", &self.gpk).with("message", message);
            self.batch.violated(finding.with("forged signature", signature).of_kind("signature"));
        }
        Ok(has_won)
    }
}
