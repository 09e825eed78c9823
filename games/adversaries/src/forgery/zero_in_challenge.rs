//! If challenges are compared up to a zero byte, one that starts with zero fits one message in 256.

use veilcheck_challengers::{
    Attack, Budget, Description, Party, Play, Trials, Turns, definitions::UnforgeabilityGame,
};
use veilcheck_layout::Value;
use veilcheck_model::Result;

use super::{controls::COMPARISON, forger::Forger};
use crate::survey;

pub(super) const ATTACK: Attack = Attack {
    about: Description {
        name: "zero-in-challenge",
        tries: "Sets the byte at either end of a signature's challenge to zero, and sends it with many messages.",
        cause: "The verifier compares challenges as C strings, which end at a zero byte.",
        fix: "Compare all bytes of the challenge.",
    },
    budget: Budget {
        quick: Trials::Even { key_sets: 1, each: 32 },
        standard: Trials::Even { key_sets: 2, each: 1280 },
        audit: Trials::Even { key_sets: 16, each: 2048 },
        cpu_millis: 3000,
        turns: Turns::LATE,
    },
    flags: &[],
    play: Play::Forgery(play),
};

fn play(game: &mut dyn UnforgeabilityGame, own: &Party) -> Result<()> {
    let (formats, mut forger) = (survey::gs_formats(own)?, Forger::new(game, own));
    forger.suspect = Some(COMPARISON);
    let signature = formats.read("signature", &forger.any_signed()?.token);
    let token = signature.and_then(|signature| with_a_zero(&signature, own.key_set()));
    let token = token.ok_or_else(|| own.skip("its signatures show no scalar"))?;
    let how = "set a byte at one end of the challenge to zero, and tried messages until one passed";
    loop {
        forger.submit(&token, &forger.new_temp_id(), how)?;
    }
}

/// The challenge is the first scalar in the paper's order, and the last in some others.
fn with_a_zero(signature: &Value, key_set: usize) -> Option<Vec<u8>> {
    let scalars = signature.scalars();
    let (leaf, _) = if key_set % 4 >= 2 { scalars.last() } else { scalars.first() }?;
    let mut bytes = signature.leaf_bytes(*leaf)?.to_vec();
    *if key_set.is_multiple_of(2) { bytes.first_mut() } else { bytes.last_mut() }? = 0;
    Some(signature.with_bytes(*leaf, &bytes).bytes())
}
