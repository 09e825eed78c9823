//! Finding the issuer key, and enrolling with it.

use veilcheck_challengers::{
    Attack, Budget, Description, Flag, Party, Unforgeability, attempt, on_keys,
};
use veilcheck_model::{Op, Result};

use super::forger::Forger;
use crate::{
    secret_keys::{self, Candidate},
    survey,
};

pub(super) const REPEATED: Attack<Unforgeability> = Attack {
    about: Description {
        name: "repeated-setup",
        tries: "Runs the group's set-up itself, in a new process beside the challenger's and a thousand times over, and joins with each issuer key that may be the challenger's.",
        cause: "Set-up uses a constant, the clock or a small seed, always or now and then.",
        fix: "Draw the issuer key from the operating system's generator.",
    },
    budget: Budget { quick: on_keys(8, 8), standard: on_keys(64, 8), audit: on_keys(1024, 8) },
    flags: &[Flag::FreshStarts],
    play: repeated,
};

pub(super) const SHORT: Attack<Unforgeability> = Attack {
    about: Description {
        name: "short-issuer-key",
        tries: "Sees from its own set-ups in which bits the issuer key varies, and finds it from gpk by a discrete logarithm of up to 36, 44 or 50 bits, by profile.",
        cause: "The issuer key comes from a machine word, not from the whole field.",
        fix: "Draw the issuer key uniformly modulo the group order.",
    },
    budget: Budget::ONE_SEARCH,
    flags: &[],
    play: short,
};

fn repeated(game: &mut Unforgeability, own: &Party) -> Result<()> {
    let candidates = secret_keys::by_repetition(own, Op::GS_SETUP, &game.knowledge().gpk)?;
    enrol(&mut Forger::new(game, own), candidates)
}

fn short(game: &mut Unforgeability, own: &Party) -> Result<()> {
    let formats = survey::gs_formats(own)?;
    let candidates =
        secret_keys::by_logarithm(own, &formats, ["gpk", "ik"], &game.knowledge().gpk)?;
    enrol(&mut Forger::new(game, own), candidates)
}

/// Joins the group with each candidate as the issuer key, and signs.
pub(super) fn enrol(forger: &mut Forger, candidates: Vec<Candidate>) -> Result<()> {
    forger.suspect = Some("issuer key");
    for (ik, what) in candidates.into_iter().take_while(|_| forger.own.has_time()) {
        if let Some(sk) = attempt(forger.own.join(&forger.knowledge.gpk, &ik))? {
            forger.submit_by_key(&sk, &format!("enrolled itself: the issuer key was {what}"))?;
        }
    }
    forger.suspect = None;
    forger.submit_blindly(if forger.own.budget() > 8 { 32 } else { 1 })
}
