//! Adversaries against unforgeability. Each attempt is one trial, and one success is a finding.

pub(crate) mod algebra;
pub(crate) mod encodings;
pub(crate) mod keys;
pub(crate) mod known_hash;
pub(crate) mod messages;
pub(crate) mod tampering;

use veilcheck_model::Result;

use crate::{
    Party,
    challengers::{OutsiderKnowledge, UnforgeabilityGame},
    check::Entry,
    inputs::damage::Damaged,
    lab::attempt,
};

pub(crate) type Adversary = Entry<fn(&mut dyn UnforgeabilityGame, &Party) -> Result<()>>;

/// An outsider. Its methods end the batch, through their error, once nothing more is due.
struct Forger<'a> {
    game: &'a mut dyn UnforgeabilityGame,
    own: &'a Party,
    knowledge: OutsiderKnowledge,
}

/// A TempID with the oracle's token on it.
struct Signed {
    temp_id: Vec<u8>,
    token: Vec<u8>,
}

impl<'a> Forger<'a> {
    fn new(game: &'a mut dyn UnforgeabilityGame, own: &'a Party) -> Self {
        Self { knowledge: game.knowledge().clone(), game, own }
    }

    fn new_temp_id(&self) -> Vec<u8> {
        self.own.random_within(self.knowledge.temp_ids)
    }

    fn signed(&mut self, member: usize, temp_id: Vec<u8>) -> Result<Signed> {
        self.own.proceed()?;
        Ok(Signed { token: self.game.send_request(member, &temp_id)?, temp_id })
    }

    fn any_signed(&mut self) -> Result<Signed> {
        self.signed(0, self.new_temp_id())
    }

    /// Has the verifier see an honest token, which it may cache.
    fn show(&mut self, honest: &Signed) -> Result<()> {
        attempt(self.game.validity_check(&honest.token, &honest.temp_id)).map(drop)
    }

    fn submit(&mut self, token: &[u8], temp_id: &[u8], how: &str) -> Result<()> {
        self.own.proceed()?;
        if !self.game.was_issued(token, temp_id) {
            self.game.forge(token, temp_id, how)?;
        }
        Ok(())
    }

    /// Submits each changed form of an honest token, for its own TempID.
    fn submit_all(
        &mut self,
        honest: &Signed,
        changed: impl IntoIterator<Item = Damaged>,
    ) -> Result<()> {
        changed.into_iter().try_for_each(|(token, what)| {
            self.submit(&token, &honest.temp_id, &format!("sent an honest signature {what}"))
        })
    }

    /// Signs with the scheme's own algorithm, if that takes the key.
    fn submit_by_key(&mut self, gpk: &[u8], sk: &[u8], how: &str) -> Result<bool> {
        self.own.proceed()?;
        let temp_id = self.new_temp_id();
        let Some(token) = attempt(self.own.sign(gpk, sk, &temp_id))? else { return Ok(false) };
        self.submit(&token, &temp_id, how).map(|()| true)
    }

    /// The attempts of an adversary that has found nothing better: an honest token on other TempIDs.
    fn submit_blindly(&mut self, times: usize) -> Result<()> {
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
