//! Signing with the scheme's own algorithms, and keys that an outsider can get.

use veilcheck_model::{Result, bytes::Op};

use super::{Adversary, Forger};
use crate::{
    About, Party,
    adversaries::setups::{self, Candidate, in_plain_sight},
    challengers::UnforgeabilityGame,
    check::Entry,
    fields::GsReading,
    inputs::damage,
    lab::attempt,
    plan::Plan,
};

pub(crate) const WRONG_KEYS: Adversary = Entry {
    about: About {
        name: "wrong-keys",
        tries: "Signs as a member of its own group, with degenerate keys, and with member or issuer keys cut out of gpk, the IBE's master key and honest signatures.",
        cause: "The verifier does not tie a signature to W, or a public value contains a secret one, or two set-ups share their randomness.",
        fix: "Verify against the group key that was given, and keep secrets out of all that is sent.",
    },
    plan: Plan::each([(1, 64), (2, 400), (16, 400)], 4, 1),
    play: wrong_keys,
};

pub(crate) const REPEATED: Adversary = Entry {
    about: About {
        name: "repeated-setup",
        tries: "Runs the group's set-up itself, in a new process beside the challenger's and a thousand times over, and joins with each issuer key that may be the challenger's.",
        cause: "Set-up uses a constant, the clock or a small seed, always or now and then.",
        fix: "Draw the issuer key from the operating system's generator.",
    },
    plan: Plan::each([(8, 8), (64, 8), (1024, 8)], 7, 1),
    play: |game, own| {
        let candidates = setups::by_repetition(own, Op::GsSetup, &game.knowledge().gpk)?;
        with_issuer_keys(&mut Forger::new(game, own), candidates)
    },
};

pub(crate) const SHORT: Adversary = Entry {
    about: About {
        name: "short-issuer-key",
        tries: "Sees from its own set-ups in which bits the issuer key varies, and finds it from gpk by a discrete logarithm of up to 36, 44 or 50 bits, by profile.",
        cause: "The issuer key comes from a machine word, not from the whole field.",
        fix: "Draw the issuer key uniformly modulo the group order.",
    },
    plan: Plan::each([(1, 32); 3], 1, 4),
    play: |game, own| {
        let candidate =
            setups::by_logarithm(own, &GsReading::of(own)?.issuer, &game.knowledge().gpk)?;
        with_issuer_keys(&mut Forger::new(game, own), candidate.into_iter().collect())
    },
};

fn with_issuer_keys(forger: &mut Forger, candidates: Vec<Candidate>) -> Result<()> {
    let gpk = forger.knowledge.gpk.clone();
    for (ik, what) in candidates.into_iter().take_while(|_| forger.own.has_time()) {
        if let Some(sk) = attempt(forger.own.join(&gpk, &ik))? {
            forger.submit_by_key(
                &gpk,
                &sk,
                &format!("enrolled itself: the issuer key was {what}"),
            )?;
        }
    }
    forger.submit_blindly(if forger.own.budget() > 8 { 32 } else { 1 })
}

fn wrong_keys(game: &mut dyn UnforgeabilityGame, own: &Party) -> Result<()> {
    let mut forger = Forger::new(game, own);
    let (gpk, msk) = (forger.knowledge.gpk.clone(), forger.knowledge.msk.clone());
    let (own_gpk, own_ik) = own.gs_setup()?;
    let own_sk = own.join(&own_gpk, &own_ik)?;
    forger.submit_by_key(&own_gpk, &own_sk, "signed as a member of a group of its own")?;
    forger.submit_by_key(
        &gpk,
        &own_sk,
        "signed for the group with a key from a group of its own",
    )?;
    // A verifier that uses only part of gpk accepts a group that shares that part.
    for cut in (16..gpk.len().min(own_gpk.len()))
        .filter(|cut| cut % 16 == 0 || (gpk.len() - cut) % 32 == 0)
        .take(12)
    {
        for mixed in
            [[&gpk[..cut], &own_gpk[cut..]].concat(), [&own_gpk[..cut], &gpk[cut..]].concat()]
        {
            if let Some(sk) = attempt(own.join(&mixed, &own_ik))? {
                forger.submit_by_key(
                    &mixed,
                    &sk,
                    "signed in a group of its own that shares part of gpk",
                )?;
            }
        }
    }
    let honest = forger.any_signed()?;
    let sources =
        [("the IBE's master key", &msk[..]), ("gpk", &gpk), ("an honest signature", &honest.token)];
    with_issuer_keys(&mut forger, in_plain_sight(&own_ik, &sources))?;
    let degenerate = damage::replaced(&own_sk, own)
        .into_iter()
        .map(|(sk, what)| (sk, format!("its own group's, {what}")));
    for (sk, what) in in_plain_sight(&own_sk, &sources)
        .into_iter()
        .chain(degenerate)
        .take_while(|_| own.has_time())
    {
        forger.submit_by_key(&gpk, &sk, &format!("signed with a member key that was {what}"))?;
    }
    Ok(())
}
