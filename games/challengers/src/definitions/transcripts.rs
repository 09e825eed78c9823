//! Honest-verifier zero knowledge (section 5.2): real transcripts against simulated ones.

use std::rc::Rc;

use veilcheck_model::{Result, bytes::Op};

use crate::{Batch, Challenge, Party};

/// The challenger. The distinguisher is given `gpk` and the prover's own key.
pub struct Transcripts {
    batch: Rc<Batch>,
    challenger: Party,
    /// The group key.
    pub gpk: Vec<u8>,
    /// The prover's key.
    pub sk: Vec<u8>,
}

impl Transcripts {
    pub(crate) fn new(batch: &Rc<Batch>) -> Result<Self> {
        let challenger = batch.challenger();
        let (gpk, ik) = challenger.gs_setup()?;
        let sk = challenger.join(&gpk, &ik)?;
        batch.count_keys();
        Ok(Self { batch: batch.clone(), challenger, gpk, sk })
    }

    /// (commitment, challenge, response): from the prover if b = 0, from the simulator if b = 1.
    pub fn challenge(&self) -> Result<Challenge<[Vec<u8>; 3]>> {
        let Self { challenger, gpk, sk, .. } = self;
        let [c] = challenger.ask(Op::SigmaChallenge, &[gpk])?;
        Challenge::flip(&self.batch, |b| {
            let [commitment, response] = if b == 0 {
                let [commitment, state] = challenger.ask(Op::SigmaCommit, &[gpk, sk])?;
                let [response] = challenger.ask(Op::SigmaRespond, &[gpk, &state, &c])?;
                [commitment, response]
            } else {
                challenger.ask(Op::SigmaSimulate, &[gpk, &c])?
            };
            Ok([commitment, c, response])
        })
    }
}
