//! A prover who can guess the challenge needs no key.

use std::rc::Rc;

use foldhash::HashSet;
use veilcheck_challengers::{Batch, Budget, ByProfile, Description, Party, attempt, on_keys};
use veilcheck_model::{Op, Part, Result};
use veilcheck_properties::{
    PropertyCheck,
    cases::{case, given},
};
use veilcheck_reports::Finding;

use super::transcripts::{is_accepted, with_transcript};
use crate::blocks::round_trips::group;

pub(crate) const CHECK: PropertyCheck = PropertyCheck {
    about: Description {
        name: "guessed-challenge",
        tries: "A prover with no key draws a challenge itself, simulates a transcript for it, and commits to that until the verifier draws the same one.",
        cause: "The verifier's challenge is constant, short, or the same in every process.",
        fix: "Draw the challenge uniformly modulo the group order, from the system's generator.",
    },
    budget: Budget {
        quick: on_keys(1, 1 << 14),
        standard: on_keys(1, 1 << 19),
        audit: on_keys(1, 1 << 22),
    },
    tests: &[Part::SIGMA],
    flags: &[],
    play: guessed_challenge,
};

const STORY: &str = "A prover with no key was accepted: it guessed the challenge, and committed to a simulated transcript for it.";

fn guessed_challenge(batch: &Rc<Batch>) -> Result<()> {
    let ((gpk, ..), verifier, prover) = (group(batch)?, batch.challenger(), batch.adversary());
    verifier.restart();
    prover.restart();
    let draws = |party: &Party, count| -> Result<Vec<Vec<u8>>> {
        let requests: Vec<_> =
            (0..count).map(|_| party.request(Op::SIGMA_CHALLENGE, &[&gpk])).collect();
        Ok(party.call_all(&requests)?.into_iter().flatten().flatten().collect())
    };
    let guess = given(batch, || prover.ask::<1>(Op::SIGMA_CHALLENGE, &[&gpk]))?.concat();
    let Some([commitment, response]) = attempt(prover.ask(Op::SIGMA_SIMULATE, &[&gpk, &guess]))?
    else {
        return Ok(());
    };
    let run = || {
        case(batch, || {
            let [c] = verifier.ask(Op::SIGMA_CHALLENGE, &[&gpk])?;
            let transcript = [&commitment[..], &c, &response];
            let finding = || with_transcript(Finding::new(STORY), &gpk, transcript);
            Ok((c == guess && is_accepted(&verifier, &gpk, transcript)?).then(finding))
        })
    };
    let has_repeats = |count| -> Result<bool> {
        let own = draws(&prover, count)?;
        Ok(own.iter().collect::<HashSet<_>>().len() < own.len())
    };
    // So soon a repeat promises a win, for which the other checks can wait.
    prover.without_pause(|| -> Result<()> {
        let runs = if has_repeats(40)? { 2048 } else { 8 };
        (0..runs).try_for_each(|_| run())
    })?;
    (8..64).try_for_each(|_| run())?;
    // Many more runs are worth playing only if challenges repeat at all.
    if has_repeats(prover.effort(ByProfile { quick: 256, standard: 1024, audit: 8192 }))? {
        loop {
            run()?;
        }
    }
    Ok(())
}
