//! The moves that all forgers share.

use veilcheck_challengers::{
    Party, attempt,
    definitions::{OutsiderKnowledge, UnforgeabilityGame},
};
use veilcheck_inputs::damage::Damaged;
use veilcheck_model::Result;

/// An outsider. Its methods end the batch, through their error, once nothing more is due.
pub(super) struct Forger<'a> {
    pub(super) game: &'a mut dyn UnforgeabilityGame,
    pub(super) own: &'a Party,
    pub(super) knowledge: OutsiderKnowledge,
}

/// A TempID with the oracle's token on it.
pub(super) struct Signed {
    pub(super) temp_id: Vec<u8>,
    pub(super) token: Vec<u8>,
}

impl<'a> Forger<'a> {
    pub(super) fn new(game: &'a mut dyn UnforgeabilityGame, own: &'a Party) -> Self {
        Self { knowledge: game.knowledge().clone(), game, own }
    }

    pub(super) fn new_temp_id(&self) -> Vec<u8> {
        self.own.random_within(self.knowledge.temp_ids)
    }

    /// The oracle's token of `member`.
    pub(super) fn signed(&mut self, member: usize, temp_id: Vec<u8>) -> Result<Signed> {
        self.own.proceed()?;
        Ok(Signed { token: self.game.send_request(member, &temp_id)?, temp_id })
    }

    /// The oracle's token on a random TempID.
    pub(super) fn any_signed(&mut self) -> Result<Signed> {
        self.signed(0, self.new_temp_id())
    }

    /// Has the verifier see an honest token, which it may cache.
    pub(super) fn show(&mut self, honest: &Signed) -> Result<()> {
        attempt(self.game.validity_check(&honest.token, &honest.temp_id)).map(drop)
    }

    /// One attempt, unless the oracle gave this very pair. `how` completes "The adversary …".
    pub(super) fn submit(&mut self, token: &[u8], temp_id: &[u8], how: &str) -> Result<()> {
        self.own.proceed()?;
        if !self.game.was_issued(token, temp_id) {
            self.game.forge(token, temp_id, how)?;
        }
        Ok(())
    }

    /// Submits each changed form of an honest token, for its own TempID.
    pub(super) fn submit_all(
        &mut self,
        honest: &Signed,
        changed: impl IntoIterator<Item = Damaged>,
    ) -> Result<()> {
        changed.into_iter().try_for_each(|(token, what)| {
            self.submit(&token, &honest.temp_id, &format!("sent an honest signature {what}"))
        })
    }

    /// Signs with the scheme's own algorithm, if that takes the key.
    pub(super) fn submit_by_key(&mut self, gpk: &[u8], sk: &[u8], how: &str) -> Result<()> {
        self.own.proceed()?;
        let temp_id = self.new_temp_id();
        let Some(token) = attempt(self.own.sign(gpk, sk, &temp_id))? else { return Ok(()) };
        self.submit(&token, &temp_id, how)
    }

    /// The attempts of an adversary that has found nothing better: an honest token on other TempIDs.
    pub(super) fn submit_blindly(&mut self, times: usize) -> Result<()> {
        let honest = self.any_signed()?;
        (0..times).try_for_each(|_| {
            self.submit(
                &honest.token,
                &self.new_temp_id(),
                "sent an honest signature with another message",
            )
        })
    }
}
