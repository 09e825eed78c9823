//! The operations of Open, on a party's instance.

use veilcheck_challengers::Party;
use veilcheck_model::{Error, Op, Request, Result, lists};

/// A group with an opener, and its list of members.
#[derive(Clone)]
pub struct OpenGroup {
    /// The group key.
    pub gpk: Vec<u8>,
    /// The issuer's key.
    pub ik: Vec<u8>,
    pub(super) ok: Vec<u8>,
    pub(super) members: Vec<u8>,
}

impl OpenGroup {
    pub(super) fn new(own: &Party) -> Result<Self> {
        let [gpk, ik, ok] = own.ask(Op::OPEN_SETUP, &[])?;
        Ok(Self { gpk, ik, ok, members: Vec::new() })
    }

    /// Adds a member to the list, and gives its key.
    pub(super) fn join(&mut self, own: &Party) -> Result<Vec<u8>> {
        let [sk, members] = own.ask(Op::OPEN_JOIN, &[&self.gpk, &self.ik, &self.members])?;
        self.members = members;
        Ok(sk)
    }

    /// The request that has a signature opened.
    pub(super) fn opening(&self, message: &[u8], signature: &[u8]) -> Request {
        Request::new(Op::OPEN_OPEN, &[&self.gpk, &self.ok, &self.members, message, signature])
    }

    /// `Open`. A refusal names nobody.
    pub(super) fn open(
        &self,
        own: &Party,
        message: &[u8],
        signature: &[u8],
    ) -> Result<Option<usize>> {
        match own.call(&self.opening(message, signature)) {
            Err(Error::Refused(_)) => Ok(None),
            reply => Ok(lists::indexes(&reply?.concat()).pop()),
        }
    }
}
