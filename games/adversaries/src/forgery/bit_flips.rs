//! A bit that the verifier does not look at.

use veilcheck_challengers::{
    Attack, Budget, Description, Flag, Party, Play, Trials, Turns, definitions::UnforgeabilityGame,
};
use veilcheck_inputs::damage;
use veilcheck_model::Result;

use super::forger::Forger;

pub(super) const ATTACK: Attack = Attack {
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
        cpu_millis: 1200,
        turns: Turns { first: 0, second: 30 },
    },
    flags: &[Flag::BlamesTheVerifier],
    play: Play::Forgery(play),
};

fn play(game: &mut dyn UnforgeabilityGame, own: &Party) -> Result<()> {
    let mut forger = Forger::new(game, own);
    let honest = forger.any_signed()?;
    forger.show(&honest)?;
    forger.submit_all(&honest, damage::flips(&honest.token))
}
