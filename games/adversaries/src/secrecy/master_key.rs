//! Finding the master key itself.

use veilcheck_challengers::{
    Attack, Budget, Description, Flag, Party, SemanticSecurity, attempt, on_keys,
};
use veilcheck_model::{Op, Result};

use super::{
    foreign_keys::{MASTER_KEY, exploit_after_control},
    master_points,
    proxy::{Method, Probe, Proxy},
};
use crate::{
    secret_keys::{self, Candidate},
    survey,
};

pub(super) const REPEATED: Attack<SemanticSecurity> = Attack {
    about: Description {
        name: "repeated-setup",
        tries: "Runs the key centre's set-up itself, in a new process beside the challenger's and a thousand times over, and tries each master key that may be the challenger's.",
        cause: "Set-up uses a constant, the clock or a small seed, always or now and then.",
        fix: "Draw the master key from the operating system's generator.",
    },
    budget: Budget { quick: on_keys(6, 2), standard: on_keys(64, 1), audit: on_keys(1024, 1) },
    flags: &[Flag::FreshStarts],
    play: repeated,
};

pub(super) const SHORT: Attack<SemanticSecurity> = Attack {
    about: Description {
        name: "short-master-key",
        tries: "Sees from its own set-ups in which bits the master key varies, and finds it from params by a discrete logarithm of up to 36, 44 or 50 bits, by profile.",
        cause: "The master key comes from a machine word, not from the whole field.",
        fix: "Draw the master key uniformly modulo the group order.",
    },
    budget: Budget::ONE_SEARCH,
    flags: &[],
    play: short,
};

fn repeated(game: &mut SemanticSecurity, own: &Party) -> Result<()> {
    let candidates = secret_keys::by_repetition(own, Op::IBE_SETUP, &game.knowledge().params)?;
    play_with(Proxy::new(game, own)?, candidates)
}

fn short(game: &mut SemanticSecurity, own: &Party) -> Result<()> {
    let (formats, params) = (survey::ibe_formats(own)?, game.knowledge().params.clone());
    let mut proxy = Proxy::new(game, own)?;
    // One short scalar of several gives no master key, and may still give the master point.
    if master_points::applies(&formats)
        && let Some(public) = formats.read("params", &params)
    {
        let probe = proxy.probe(&proxy.new_temp_id(), 32)?;
        let powers = secret_keys::short_powers(&formats, &public);
        let what = "is a short power of a public point";
        if master_points::exploit(&mut proxy, &formats, &probe, &powers, what)? {
            return Ok(());
        }
    }
    play_with(proxy, secret_keys::by_logarithm(own, &formats, ["params", "msk"], &params)?)
}

fn play_with(mut proxy: Proxy, candidates: Vec<Candidate>) -> Result<()> {
    let probe = proxy.probe(&proxy.new_temp_id(), 32)?;
    if exploit_master_keys(&mut proxy, &probe, candidates)? { Ok(()) } else { proxy.abstain() }
}

/// Plays to win with whichever candidate extracts a key that reads the probe, and says whether one did.
pub(super) fn exploit_master_keys(
    proxy: &mut Proxy,
    probe: &Probe,
    candidates: Vec<Candidate>,
) -> Result<bool> {
    let own = proxy.own;
    for (msk, what) in candidates {
        let dk = attempt(own.extract(&proxy.knowledge.params, &msk, &probe.temp_id))?;
        let Some(dk) = dk else { continue };
        let how = format!("with a key that it extracted itself: the master key was {what}");
        let method = Method::new(&how).showing_master_key(&msk).showing_key(&dk);
        let read = proxy.with_key(&probe.temp_id, &dk);
        if exploit_after_control(proxy, probe, &method.suspecting(MASTER_KEY), &read)? {
            return Ok(true);
        }
    }
    Ok(false)
}
