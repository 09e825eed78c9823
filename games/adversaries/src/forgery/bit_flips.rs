//! A bit that the verifier does not look at.

use veilcheck_challengers::{
    Attack, Budget, Description, Flag, Party, Trials, definitions::Unforgeability,
};
use veilcheck_inputs::damage;
use veilcheck_model::Result;

use super::forger::Forger;

pub(super) const ATTACK: Attack<Unforgeability> = Attack {
    about: Description {
        name: "bit-flips",
        tries: "Flips each bit of an honest signature in turn.",
        cause: "A field or a flag is not covered by the verification, or the challenge hash misses R.",
        fix: "Compare the whole challenge, hash gpk, T, R and the message into it, and refuse unused bits that are set.",
    },
    budget: Budget {
        quick: Trials::Even { key_sets: 1, each: 400 },
        standard: Trials::Even { key_sets: 1, each: 4096 },
        audit: Trials::Even { key_sets: 16, each: 4096 },
    },
    flags: &[Flag::BlamesTheVerifier],
    play,
};

fn play(game: &mut Unforgeability, own: &Party) -> Result<()> {
    let mut forger = Forger::new(game, own);
    let honest = forger.any_signed()?;
    forger.show(&honest)?;
    forger.submit_all(&honest, damage::flips(&honest.token))
}
