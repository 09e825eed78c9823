//! An honest token, with a TempID that nobody signed.

use veilcheck_challengers::{
    Attack, Budget, Description, Flag, Floor, Party, Unforgeability, on_keys,
};
use veilcheck_model::Result;

use super::forger::Forger;

pub(super) const ATTACK: Attack<Unforgeability> = Attack {
    about: Description {
        name: "other-message",
        tries: "Sends an honest signature with random other messages: before and after the verifier has seen the honest pair, and each twice in a row now and then.",
        cause: "The challenge hash misses the message or takes only a short digest of it, or the verifier caches by signature.",
        fix: "Hash the whole message into the challenge, and key any cache by group key, message and signature together.",
    },
    budget: Budget { quick: on_keys(1, 64), standard: on_keys(2, 640), audit: on_keys(16, 4096) },
    flags: &[Flag::Floor(Floor::FirstTurn), Flag::BlamesTheVerifier],
    play,
};

fn play(game: &mut Unforgeability, own: &Party) -> Result<()> {
    let mut forger = Forger::new(game, own);
    let honest = forger.any_signed()?;
    let mut how = "sent an honest signature with another message";
    for round in 0..own.budget() {
        if round == 2 {
            forger.show(&honest)?;
            how = "had an honest signature verified, and then sent it with another message";
        }
        let temp_id = forger.new_temp_id();
        forger.submit(&honest.token, &temp_id, how)?;
        if round % 64 == 1 {
            forger.submit(&honest.token, &temp_id, "sent an honest signature with another message twice, and the second time it passed")?;
        }
    }
    Ok(())
}
