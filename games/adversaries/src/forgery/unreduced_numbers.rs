//! n + q for n, where the decoder reduces modulo q and should refuse.

use foldhash::HashSet;
use veilcheck_challengers::{
    Attack, Budget, Description, Flag, Party, Play, Trials, Turns, definitions::UnforgeabilityGame,
};
use veilcheck_inputs::leaves::{self, Scalar, named};
use veilcheck_model::Result;

use super::forger::Forger;
use crate::survey;

pub(super) const ATTACK: Attack = Attack {
    about: Description {
        name: "unreduced-numbers",
        tries: "Adds the group's order, once and twice, to each scalar of an honest signature.",
        cause: "The decoder reduces a number instead of refusing it.",
        fix: "Refuse every number that is not below its modulus.",
    },
    budget: Budget {
        quick: Trials::Even { key_sets: 1, each: 64 },
        standard: Trials::Even { key_sets: 1, each: 400 },
        audit: Trials::Even { key_sets: 8, each: 400 },
        cpu_millis: 100,
        turns: Turns { first: 12, second: 30 },
    },
    flags: &[Flag::BlamesTheVerifier],
    play: Play::Forgery(play),
};

/// A sum fits its field in only some signatures.
const SIGNATURES: usize = 32;
const MULTIPLES: [(u8, &str); 2] = [(1, "added"), (2, "added twice")];

fn play(game: &mut dyn UnforgeabilityGame, own: &Party) -> Result<()> {
    let (formats, mut forger) = (survey::gs_formats(own)?, Forger::new(game, own));
    let (mut tried, mut has_scalars) = (HashSet::default(), false);
    for _ in 0..SIGNATURES {
        let honest = forger.any_signed()?;
        let Some(signature) = formats.read("signature", &honest.token) else { continue };
        let scalars = leaves::scalars(&signature);
        for (times, added) in MULTIPLES {
            for Scalar { leaf, value, order } in &scalars {
                let Some(sum) = signature.with_number(*leaf, &(value + order * times)) else {
                    continue;
                };
                if tried.insert((*leaf, times)) {
                    let what = format!(
                        "with the group's order {added} to {}",
                        named(&signature, &[*leaf])
                    );
                    forger.submit_all(&honest, [(sum.bytes(), what)])?;
                }
            }
        }
        has_scalars |= !scalars.is_empty();
        if tried.len() == MULTIPLES.len() * scalars.len() {
            break;
        }
    }
    match (has_scalars, tried.is_empty()) {
        (false, _) => Err(own.skip("its signatures show no number modulo a group order that the adversary knows; declare `orders`")),
        (true, true) => Err(own.skip("its scalars have no room for the group's order to be added")),
        (true, false) => forger.submit_blindly(8),
    }
}
