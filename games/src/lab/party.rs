//! One side of a game.

use std::{cell::RefMut, rc::Rc, time::Duration};

use rand::{Rng, RngCore};
use rand_chacha::ChaCha12Rng;
use veilcheck_model::{
    Coins, Error, Lengths, Result,
    bytes::{Op, Reply, Request},
};

use super::{Batch, Lab};
use crate::fields::Surveys;

#[derive(Clone, Copy)]
pub(super) enum Role {
    Challenger,
    Adversary,
}

/// A party's own instance of the scheme under test, and its own random stream.
///
/// It may run any algorithm on any input. Seeds are drawn for it.
#[derive(Clone)]
pub struct Party {
    lab: Rc<Lab>,
    role: Role,
}

impl Party {
    /// `GS.Setup`: gives (gpk, ik).
    pub fn gs_setup(&self) -> Result<(Vec<u8>, Vec<u8>)> {
        self.ask(Op::GsSetup, &[]).map(|[gpk, ik]| (gpk, ik))
    }

    /// `GS.Join`: gives sk.
    pub fn join(&self, gpk: &[u8], ik: &[u8]) -> Result<Vec<u8>> {
        self.ask(Op::GsJoin, &[gpk, ik]).map(|[sk]| sk)
    }

    /// `Sign`.
    pub fn sign(&self, gpk: &[u8], sk: &[u8], message: &[u8]) -> Result<Vec<u8>> {
        self.ask(Op::GsSign, &[gpk, sk, message]).map(|[signature]| signature)
    }

    /// `Verify`. A refusal is `false`.
    pub fn verify(&self, gpk: &[u8], message: &[u8], signature: &[u8]) -> Result<bool> {
        self.accepts(Op::GsVerify, &[gpk, message, signature])
    }

    /// `IBE.Setup`: gives (params, msk).
    pub fn ibe_setup(&self) -> Result<(Vec<u8>, Vec<u8>)> {
        self.ask(Op::IbeSetup, &[]).map(|[params, msk]| (params, msk))
    }

    /// `Extract`: gives dk.
    pub fn extract(&self, params: &[u8], msk: &[u8], identity: &[u8]) -> Result<Vec<u8>> {
        self.ask(Op::IbeExtract, &[params, msk, identity]).map(|[dk]| dk)
    }

    /// `IBE.Enc`.
    pub fn encrypt(&self, params: &[u8], identity: &[u8], message: &[u8]) -> Result<Vec<u8>> {
        self.ask(Op::IbeEncrypt, &[params, identity, message]).map(|[ciphertext]| ciphertext)
    }

    /// `IBE.Dec`.
    pub fn decrypt(
        &self,
        params: &[u8],
        identity: &[u8],
        dk: &[u8],
        ciphertext: &[u8],
    ) -> Result<Vec<u8>> {
        self.ask(Op::IbeDecrypt, &[params, identity, dk, ciphertext]).map(|[message]| message)
    }

    /// Replaces the instance with a new one, as when a process restarts.
    pub fn restart(&self) {
        self.lab.desk.seats[self.role as usize].borrow_mut().restart();
    }

    /// Random bytes.
    pub fn random(&self, length: usize) -> Vec<u8> {
        let mut bytes = vec![0; length];
        self.rng().fill_bytes(&mut bytes);
        bytes
    }

    /// A random string of 32 bytes, or of the nearest length that `lengths` takes.
    pub fn random_within(&self, lengths: Lengths) -> Vec<u8> {
        self.random(lengths.nearest(32))
    }

    /// Counts out the trials that are due on this set of keys. It ends early if the time is up.
    pub fn rounds(&self) -> impl Iterator<Item = u64> + '_ {
        /// Rounds after which a scheme that has refused them all is not asked again.
        const PATIENCE: u64 = 8;
        (0..self.budget()).take_while(|&round| {
            (round < PATIENCE || self.lab.record().trials > 0) && self.lab.goes_on(false)
        })
    }

    /// Puts a remark in the report. It changes no verdict.
    pub fn note(&self, text: impl Into<String>) {
        self.lab.record().notes.push(text.into());
    }

    pub(super) fn new(lab: &Rc<Lab>, role: Role) -> Self {
        Self { lab: lab.clone(), role }
    }

    /// The rounds of an adversary that has a lead: as many as it takes to prove a good one.
    pub(crate) fn rounds_to_win(&self) -> impl Iterator<Item = u64> + '_ {
        (0..self.budget().max(96)).take_while(|_| {
            let (right, all) = {
                let guesses = &self.lab.record().guesses;
                (guesses.iter().filter(|(_, evidence)| evidence.is_some()).count(), guesses.len())
            };
            right < 40 + 4 * (all - right) && self.lab.goes_on(true)
        })
    }

    /// The trials that are due on this set of keys.
    pub(crate) fn budget(&self) -> u64 {
        self.lab.batch.trials
    }

    /// The number of this set of keys, from 0, by which a check varies what it tries.
    pub(crate) fn key_set(&self) -> usize {
        self.lab.batch.index as usize
    }

    /// The value for the run's profile.
    pub(crate) fn effort<T: Copy>(&self, by_profile: [T; 3]) -> T {
        self.lab.bench.options.profile.pick(by_profile)
    }

    /// Leave for one more forgery or case. Once the budget or the time is spent, or something is
    /// found, it gives an error that ends the batch and counts as none.
    pub(crate) fn proceed(&self) -> Result<()> {
        let spent = self.lab.record().trials >= self.budget();
        if !spent && self.lab.goes_on(false) { Ok(()) } else { Err(Error::Stopped) }
    }

    /// Whether this batch's share of the time leaves room for more preparation.
    pub(crate) fn has_time(&self) -> bool {
        let late = self.lab.batch.slice.is_some_and(|(end, _)| std::time::Instant::now() > end)
            && self.lab.bench.is_pressed();
        self.lab.record().cut_short |= late;
        !late && !self.lab.is_over()
    }

    /// Whether this many operations would take only a small part of the time that is left.
    pub(crate) fn affords(&self, calls: u32) -> bool {
        self.lab.bench.time_left().is_none_or(|left| self.lab.bench.pace() * calls < left / 8)
    }

    /// Marks the check as one that cannot run. Pass the error on.
    pub(crate) fn skip(&self, reason: impl Into<String>) -> Error {
        let reason = reason.into();
        self.lab.record().skipped = Some(reason.clone());
        Error::Refused(reason)
    }

    pub(crate) fn surveys(&self) -> &Surveys {
        &self.lab.bench.surveys
    }

    /// The limits that the implementation has declared: (signed message, identity, encrypted message).
    pub(crate) fn limits(&self) -> (Lengths, Lengths, Lengths) {
        let info = self.lab.info();
        (info.gs_message, info.ibe_identity, info.ibe_message)
    }

    /// Runs `work` on a random stream of its own, so that it is the same whoever needs it first.
    pub(crate) fn aside<T>(&self, stream: &str, work: impl FnOnce(&Party) -> T) -> T {
        let batch =
            Batch { stream: stream.into(), index: 0, slice: None, ..self.lab.batch.clone() };
        let lab = Lab::new(&self.lab.bench, &self.lab.desk, batch);
        let result = work(&Self::new(&lab, self.role));
        if let Some(incident) = lab.record().incident.take() {
            self.lab.record().incident.get_or_insert(incident);
        }
        result
    }

    pub(crate) fn rng(&self) -> RefMut<'_, ChaCha12Rng> {
        self.lab.rngs[self.role as usize].borrow_mut()
    }

    pub(crate) fn below(&self, bound: usize) -> usize {
        self.rng().gen_range(0..bound as u64) as usize
    }

    pub(crate) fn coins(&self) -> Coins {
        Coins::draw(&mut *self.rng())
    }

    /// A request, with a fresh seed added if the operation takes one and `inputs` has none.
    pub(crate) fn request(&self, op: Op, inputs: &[&[u8]]) -> Request {
        if inputs.len() == op.inputs().len() {
            return Request::new(op, inputs);
        }
        Request::new(op, &[inputs, &[&self.random(32)]].concat())
    }

    pub(crate) fn ask<const N: usize>(&self, op: Op, inputs: &[&[u8]]) -> Result<[Vec<u8>; N]> {
        op.unpack(self.call(&self.request(op, inputs))?)
    }

    pub(crate) fn accepts(&self, op: Op, inputs: &[&[u8]]) -> Result<bool> {
        match self.ask(op, inputs) {
            Err(Error::Refused(_)) => Ok(false),
            reply => reply.map(|[valid]| valid == [1]),
        }
    }

    pub(crate) fn call(&self, request: &Request) -> Result<Reply> {
        self.call_some(std::slice::from_ref(request)).swap_remove(0)
    }

    /// The reply to each request, pipelined; `None` for a refusal or a crash. Under a time
    /// limit it may answer only the first few.
    pub(crate) fn call_all(&self, requests: &[Request]) -> Result<Vec<Option<Reply>>> {
        /// The work in flight at once, which is also how far a time limit can be overrun.
        const PIPELINE: Duration = Duration::from_millis(20);
        let mut replies = Vec::with_capacity(requests.len());
        while replies.len() < requests.len() && (replies.is_empty() || self.has_time()) {
            let depth = (PIPELINE.as_nanos() / self.lab.bench.pace().as_nanos().max(1)).clamp(1, 64)
                as usize;
            let rest = &requests[replies.len()..];
            for reply in self.call_some(&rest[..depth.min(rest.len())]) {
                replies.push(super::attempt(reply)?);
            }
        }
        Ok(replies)
    }

    fn call_some(&self, requests: &[Request]) -> Vec<Result<Reply>> {
        let Lab { bench, desk, .. } = &*self.lab;
        if self.lab.is_over() {
            return vec![Err(self.lab.failed(&requests[0], Error::Stopped))];
        }
        let replies =
            desk.seats[self.role as usize].borrow_mut().call(bench, &desk.in_flight, requests);
        self.lab.record().calls += replies.len() as u64;
        replies
            .into_iter()
            .zip(requests)
            .map(|(reply, request)| reply.map_err(|error| self.lab.failed(request, error)))
            .collect()
    }
}
