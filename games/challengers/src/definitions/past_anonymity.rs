//! A revocation does not show which of the earlier signatures were the revoked member's.

use std::rc::Rc;

use veilcheck_model::Result;

use crate::{Batch, Challenge, Epoch, Party};

/// The challenger. The adversary holds no key.
pub struct PastAnonymity {
    batch: Rc<Batch>,
    challenger: Party,
    gpk: Vec<u8>,
    ik: Vec<u8>,
}

impl PastAnonymity {
    pub(crate) fn new(batch: &Rc<Batch>) -> Result<Self> {
        let challenger = batch.challenger();
        let (gpk, ik) = challenger.gs_setup()?;
        batch.count_keys();
        Ok(Self { batch: batch.clone(), challenger, gpk, ik })
    }

    /// Two members join, and member b signs. Then member 0 is revoked.
    pub fn challenge(&mut self, message: &[u8]) -> Result<Challenge<(Vec<u8>, Epoch)>> {
        let Self { batch, challenger, gpk, ik } = self;
        let keys = [challenger.join(gpk, ik)?, challenger.join(gpk, ik)?];
        Challenge::flip(batch, |b| {
            Ok((challenger.sign(gpk, &keys[b], message)?, challenger.revoke(gpk, ik, &keys[0])?))
        })
    }
}
