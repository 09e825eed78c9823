//! A hidden message stays hidden from the verifier.

use std::rc::Rc;

use veilcheck_challengers::{Batch, Challenge, Challenger, Game, Goal, Party};
use veilcheck_model::{Part, Result, bbs::Presentation};
use veilcheck_reports::Property;

use super::rules::same_disclosure;
use crate::calls::{self, IssuerKeys};

/// The challenger, which is the issuer and the holder. The adversary sees no signature.
pub struct Hiding {
    batch: Rc<Batch>,
    challenger: Party,
    keys: IssuerKeys,
}

impl Challenger for Hiding {
    const GAME: Game = Game {
        meaning: "A verifier can test a guess of the messages that a proof hides.",
        ..Game::new("bbs-hiding", Property::Anonymity, Goal::Guess, &[Part::BBS])
    };

    fn start(batch: &Rc<Batch>) -> Result<Box<Self>> {
        let challenger = batch.challenger();
        let keys = IssuerKeys::new(&challenger)?;
        batch.count_keys();
        Ok(Box::new(Self { batch: batch.clone(), challenger, keys }))
    }
}

impl Hiding {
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
            let held = self.keys.issue(&self.challenger, header, [first, second][b])?;
            calls::present(&self.challenger, &held, ph, disclosed)
        })
    }
}
