//! If only n bytes of c are compared, an honest token fits one message in 256^n, and the hash finds it.

use veilcheck_challengers::{
    Attack, Budget, ByProfile, Description, Party, Play, Turns, definitions::UnforgeabilityGame,
};
use veilcheck_layout::{Family, GsFields, on_curve, to_bytes};
use veilcheck_model::Result;

use super::{
    challenge_hash::{ChallengeHash, UNKNOWN_HASH},
    forger::Forger,
};
use crate::survey;

pub(super) const ATTACK: Attack = Attack {
    about: Description {
        name: "partial-comparison",
        tries: "If it can guess the challenge hash, searches for a message whose challenge agrees with an honest one in its first or last two bytes (three at audit).",
        cause: "The verifier compares a prefix of the challenge, such as the size of a pointer or up to a zero byte.",
        fix: "Compare the whole challenge.",
    },
    budget: Budget { cpu_millis: 500, turns: Turns { first: 0, second: 8 }, ..Budget::ONE_SEARCH },
    flags: &[],
    play: Play::Forgery(play),
};

const BYTES_TO_MATCH: ByProfile<usize> = ByProfile { quick: 1, standard: 2, audit: 3 };

fn play(game: &mut dyn UnforgeabilityGame, own: &Party) -> Result<()> {
    let fields = survey::signature(own)?;
    on_curve!(fields.curve, C => attack::<C>(&mut Forger::new(game, own), &fields))
}

fn attack<C: Family>(forger: &mut Forger, fields: &GsFields) -> Result<()> {
    let (own, honest) = (forger.own, forger.any_signed()?);
    let hash = ChallengeHash::<C>::calibrate(fields, &forger.knowledge.gpk, &honest)
        .ok_or_else(|| own.skip(UNKNOWN_HASH))?;
    let start = hash.start(fields, &honest.token, hash.r).ok_or_else(|| own.skip(UNKNOWN_HASH))?;
    let challenge = |temp_id: &[u8]| to_bytes(hash.of(&start, temp_id), false);
    let (c, goal) = (challenge(&honest.temp_id), own.effort(BYTES_TO_MATCH));
    let mut longest = [0, 0];
    for _ in (0..12_u64 << (8 * goal)).take_while(|round| round % 1024 != 0 || own.has_time()) {
        let temp_id = forger.new_temp_id();
        for (longest, agree) in
            longest.iter_mut().zip(agreement_at_each_end(&c, &challenge(&temp_id)))
        {
            if agree > *longest {
                *longest = agree;
                let how = format!(
                    "searched for a message whose challenge agrees with an honest one in {agree} of its bytes"
                );
                forger.submit(&honest.token, &temp_id, &how)?;
            }
        }
        if longest.iter().all(|&agree| agree >= goal) {
            break;
        }
    }
    forger.submit_blindly(32)
}

fn agreement_at_each_end(a: &[u8], b: &[u8]) -> [usize; 2] {
    let (pairs, agrees) = (a.iter().zip(b), |(a, b): &(&u8, &u8)| a == b);
    [pairs.clone().take_while(agrees).count(), pairs.rev().take_while(agrees).count()]
}
