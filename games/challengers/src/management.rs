//! Opening and revocation, on a party's instance.

use veilcheck_model::{
    Error, Result,
    bytes::{Op, Request, lists},
};

use crate::Party;

/// A group with an opener, and its list of members.
#[derive(Clone)]
pub struct OpenGroup {
    /// The group key.
    pub gpk: Vec<u8>,
    /// The issuer's key.
    pub ik: Vec<u8>,
    /// The opener's key.
    pub ok: Vec<u8>,
    /// The list.
    pub members: Vec<u8>,
}

impl OpenGroup {
    /// The request that has a signature opened.
    pub fn opening(&self, message: &[u8], signature: &[u8]) -> Request {
        Request::new(Op::OpenOpen, &[&self.gpk, &self.ok, &self.members, message, signature])
    }
}

/// All that a revocation makes public.
#[derive(Clone)]
pub struct Epoch {
    /// The group key before it.
    pub before: Vec<u8>,
    /// The group key after it.
    pub next: Vec<u8>,
    /// The update.
    pub update: Vec<u8>,
}

/// For the built-in checks. None of this is promised to a scheme's author.
#[doc(hidden)]
impl Party {
    /// A new group with an opener.
    pub fn open_setup(&self) -> Result<OpenGroup> {
        let [gpk, ik, ok] = self.ask(Op::OpenSetup, &[])?;
        Ok(OpenGroup { gpk, ik, ok, members: Vec::new() })
    }

    /// Adds a member to the list, and gives its key.
    pub fn join_and_list(&self, group: &mut OpenGroup) -> Result<Vec<u8>> {
        let [sk, members] = self.ask(Op::OpenJoin, &[&group.gpk, &group.ik, &group.members])?;
        group.members = members;
        Ok(sk)
    }

    /// `Open`. A refusal names nobody.
    pub fn open(
        &self,
        group: &OpenGroup,
        message: &[u8],
        signature: &[u8],
    ) -> Result<Option<usize>> {
        match self.call(&group.opening(message, signature)) {
            Err(Error::Refused(_)) => Ok(None),
            reply => Ok(lists::indexes(&reply?.concat()).pop()),
        }
    }

    /// Revokes the member who was issued `sk`, and moves `gpk` and `ik` to the next epoch.
    pub fn revoke(&self, gpk: &mut Vec<u8>, ik: &mut Vec<u8>, sk: &[u8]) -> Result<Epoch> {
        let [next, next_ik, update] = self.ask(Op::RevokeRevoke, &[gpk, ik, sk])?;
        *ik = next_ik;
        Ok(Epoch { before: std::mem::replace(gpk, next.clone()), next, update })
    }

    /// A member's key after `epoch`.
    pub fn updated(&self, sk: &[u8], epoch: &Epoch) -> Result<Vec<u8>> {
        self.ask(Op::RevokeUpdate, &[&epoch.before, &epoch.next, &epoch.update, sk]).map(|[sk]| sk)
    }
}
