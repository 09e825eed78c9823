//! Finding the master key itself.

use veilcheck_model::{Result, bytes::Op};

use super::{Adversary, Proxy};
use crate::{
    About,
    adversaries::setups::{self, Candidate},
    check::Entry,
    fields::IbeReading,
    lab::attempt,
    plan::Plan,
};

pub(crate) const REPEATED: Adversary = Entry {
    about: About {
        name: "repeated-setup",
        tries: "Runs the key centre's set-up itself, in a new process beside the challenger's and a thousand times over, and tries each master key that may be the challenger's.",
        cause: "Set-up uses a constant, the clock or a small seed, always or now and then.",
        fix: "Draw the master key from the operating system's generator.",
    },
    plan: Plan::each([(6, 2), (64, 1), (1024, 1)], 8, 2),
    play: |game, own| {
        let candidates = setups::by_repetition(own, Op::IbeSetup, &game.knowledge().params)?;
        with_master_keys(Proxy::new(game, own)?, candidates)
    },
};

pub(crate) const SHORT: Adversary = Entry {
    about: About {
        name: "short-master-key",
        tries: "Sees from its own set-ups in which bits the master key varies, and finds it from params by a discrete logarithm of up to 36, 44 or 50 bits, by profile.",
        cause: "The master key comes from a machine word, not from the whole field.",
        fix: "Draw the master key uniformly modulo the group order.",
    },
    plan: Plan::each([(1, 32); 3], 1, 4),
    play: |game, own| {
        let candidate =
            setups::by_logarithm(own, &IbeReading::of(own)?.master, &game.knowledge().params)?;
        with_master_keys(Proxy::new(game, own)?, candidate.into_iter().collect())
    },
};

fn with_master_keys(mut proxy: Proxy, candidates: Vec<Candidate>) -> Result<()> {
    let probe = proxy.probe(&proxy.new_temp_id(), 32)?;
    for (msk, what) in candidates {
        if let Some(dk) = attempt(proxy.own.extract(&proxy.knowledge.params, &msk, &probe.temp_id))?
            && proxy.exploit_key(
                &probe,
                &dk,
                &format!("with a key that it extracted itself: the master key was {what}"),
                &[("master key", &msk)],
            )?
        {
            return Ok(());
        }
    }
    proxy.abstain()
}
