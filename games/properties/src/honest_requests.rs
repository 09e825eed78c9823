//! The honest requests that the robustness checks damage.

use veilcheck_challengers::Party;
use veilcheck_model::{Op, Request, Result};

/// Makes new keys, and gives an honest request for each operation of a part that takes any input
/// but a seed. Those that take the least trusted input come first.
pub type HonestRequests = fn(&Party) -> Result<Vec<Request>>;

/// Runs operations and keeps their requests, the latest first.
pub struct Recorder<'a> {
    own: &'a Party,
    /// The requests so far.
    pub requests: Vec<Request>,
}

impl<'a> Recorder<'a> {
    /// One that runs the operations on the instance of `own`.
    pub fn new(own: &'a Party) -> Self {
        Self { own, requests: Vec::new() }
    }

    /// The outputs of an operation. The seed may be left out.
    pub fn ask<const N: usize>(&mut self, op: Op, inputs: &[&[u8]]) -> Result<[Vec<u8>; N]> {
        self.requests.insert(0, self.own.request(op, inputs));
        op.unpack(self.own.call(&self.requests[0])?)
    }
}
