//! A bit that the verifier does not look at.

use veilcheck_challengers::{Attack, Budget, Description, Flag, Party, Unforgeability, on_keys};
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
    budget: Budget { quick: on_keys(1, 400), standard: on_keys(1, 4096), audit: on_keys(16, 4096) },
    flags: &[Flag::BlamesTheVerifier],
    play,
};

fn play(game: &mut Unforgeability, own: &Party) -> Result<()> {
    let mut forger = Forger::new(game, own);
    let honest = forger.any_signed()?;
    forger.show(&honest)?;
    forger.submit_all(&honest, damage::flips(&honest.token))
}
