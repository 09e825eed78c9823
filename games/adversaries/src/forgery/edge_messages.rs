//! An honest token, with TempIDs for which a verifier may have a short cut.

use veilcheck_challengers::{Attack, Budget, Description, Flag, Party, Unforgeability, on_keys};
use veilcheck_inputs::{STYLES, contents, longest_early};
use veilcheck_model::Result;

use super::forger::Forger;

pub(super) const ATTACK: Attack<Unforgeability> = Attack {
    about: Description {
        name: "edge-messages",
        tries: "Sends an honest signature with unrelated messages of every length that matters, and with messages of zeros, ones and text.",
        cause: "The verifier has a short cut for an empty, long or otherwise special message, or fails open when hashing it goes wrong.",
        fix: "Treat every message alike.",
    },
    budget: Budget { quick: on_keys(1, 64), standard: on_keys(2, 400), audit: on_keys(8, 2000) },
    flags: &[Flag::BlamesTheVerifier],
    play,
};

fn play(game: &mut Unforgeability, own: &Party) -> Result<()> {
    let mut forger = Forger::new(game, own);
    let honest = forger.any_signed()?;
    for (index, length) in longest_early(forger.knowledge.temp_ids, own).into_iter().enumerate() {
        let styles = if length == 32 { (0..STYLES).collect() } else { vec![index + own.key_set()] };
        for style in styles {
            let temp_id = contents(style, length, own);
            let how =
                format!("sent an honest signature with an unrelated message of {length} bytes");
            forger.submit(&honest.token, &temp_id, &how)?;
            if index < 8 {
                let how = format!("sent an empty signature with a message of {length} bytes");
                forger.submit(&[], &temp_id, &how)?;
            }
        }
    }
    Ok(())
}
