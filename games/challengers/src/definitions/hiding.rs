//! A hidden message stays hidden from the verifier.

use std::rc::Rc;

use veilcheck_model::{Result, bbs::Presentation};

use super::rules::same_disclosure;
use crate::{Batch, Challenge, IssuerKeys, Party};

/// The challenger, which is the issuer and the holder. The adversary sees no signature.
pub struct Hiding {
    batch: Rc<Batch>,
    challenger: Party,
    keys: IssuerKeys,
}

impl Hiding {
    pub(crate) fn new(batch: &Rc<Batch>) -> Result<Self> {
        let challenger = batch.challenger();
        let keys = challenger.bbs_keygen()?;
        batch.count_keys();
        Ok(Self { batch: batch.clone(), challenger, keys })
    }

    /// A proof of a signature on list b. The lists must differ only in what stays hidden.
    pub fn challenge(
        &self,
        header: &[u8],
        [first, second]: &[Vec<Vec<u8>>; 2],
        ph: &[u8],
        disclosed: &[usize],
    ) -> Result<Challenge<Presentation>> {
        same_disclosure(&self.batch, [first, second], disclosed)?;
        Challenge::flip(&self.batch, |b| {
            let held = self.challenger.issue(&self.keys, header, [first, second][b])?;
            self.challenger.present(&held, ph, disclosed)
        })
    }
}
