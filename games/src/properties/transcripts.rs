//! Honest and simulated transcripts of the three-move proof are both accepted.

use std::rc::Rc;

use veilcheck_model::{Result, bytes::Op};
use veilcheck_reports::Finding;

use super::{Outcome, PropertyCheck, case, group};
use crate::{About, Party, check::Entry, lab::Lab, plan::Plan};

pub(crate) const HONEST: PropertyCheck = Entry {
    about: About {
        name: "proofs-verify",
        tries: "Runs the three-move proof between an honest prover and a verifier in another process.",
        cause: "Prover and verifier disagree on an equation, or a rare value is mishandled.",
        fix: "Check the responses s = r + c·w against the verifier's equation, and write every number at its full width.",
    },
    plan: Plan::each([(1, 32), (4, 128), (64, 256)], 8, 3),
    play: honest,
};

pub(crate) const SIMULATED: PropertyCheck = Entry {
    about: About {
        name: "simulations-verify",
        tries: "Has the simulator answer honest challenges without a key, and gives each transcript to the verifier.",
        cause: "The simulator does not solve the verifier's equation for R, or ignores the challenge that it is given.",
        fix: "Draw T and the responses at random, and compute R as the verifier does.",
    },
    plan: Plan::each([(1, 48), (4, 192), (64, 256)], 20, 2),
    play: simulated,
};

/// (commitment, challenge, response).
pub(super) type Transcript<'a> = [&'a [u8]; 3];

pub(super) fn with_transcript(
    finding: Finding,
    gpk: &[u8],
    [commitment, c, response]: Transcript,
) -> Finding {
    finding
        .with("gpk", gpk)
        .with("commitment", commitment)
        .with("challenge", c)
        .with("response", response)
}

pub(super) fn is_accepted(
    verifier: &Party,
    gpk: &[u8],
    [commitment, c, response]: Transcript,
) -> Result<bool> {
    verifier.accepts(Op::SigmaCheck, &[gpk, commitment, c, response])
}

pub(super) fn rejected(
    verifier: &Party,
    gpk: &[u8],
    transcript: Transcript,
    whose: &str,
) -> Outcome {
    Ok((!is_accepted(verifier, gpk, transcript)?).then(|| {
        with_transcript(
            Finding::new(format!("The verifier rejected {whose} transcript.")),
            gpk,
            transcript,
        )
    }))
}

fn honest(lab: &Rc<Lab>) -> Result<()> {
    let ((gpk, _, sk), prover, verifier) = (group(lab)?, lab.challenger(), lab.adversary());
    for round in 0.. {
        case(lab, || {
            let [commitment, state] = prover.ask(Op::SigmaCommit, &[&gpk, &sk])?;
            if round % 8 == 1 {
                // Another proof begins meanwhile.
                prover.ask::<2>(Op::SigmaCommit, &[&gpk, &sk])?;
            }
            let [c] = verifier.ask(Op::SigmaChallenge, &[&gpk])?;
            let [response] = prover.ask(Op::SigmaRespond, &[&gpk, &state, &c])?;
            rejected(&verifier, &gpk, [&commitment, &c, &response], "an honest prover's")
        })?;
    }
    Ok(())
}

fn simulated(lab: &Rc<Lab>) -> Result<()> {
    // The simulator runs in a process that has not seen this group's keys.
    let ((gpk, ..), verifier, simulator) = (group(lab)?, lab.challenger(), lab.adversary());
    loop {
        case(lab, || {
            let [c] = verifier.ask(Op::SigmaChallenge, &[&gpk])?;
            let [commitment, response] = simulator.ask(Op::SigmaSimulate, &[&gpk, &c])?;
            rejected(&verifier, &gpk, [&commitment, &c, &response], "the simulator's")
        })?;
    }
}
