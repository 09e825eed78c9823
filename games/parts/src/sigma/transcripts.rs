//! Honest and simulated transcripts of the three-move proof are both accepted.

use std::rc::Rc;

use veilcheck_challengers::{Batch, Budget, Description, Flag, Floor, Party, on_keys};
use veilcheck_model::{Op, Part, Result};
use veilcheck_properties::{
    PropertyCheck,
    cases::{Outcome, case},
};
use veilcheck_reports::Finding;

use crate::blocks::round_trips::group;

pub(crate) const HONEST: PropertyCheck = PropertyCheck {
    about: Description {
        name: "proofs-verify",
        tries: "Runs the three-move proof between an honest prover and a verifier in another process.",
        cause: "Prover and verifier disagree on an equation, or a rare value is mishandled.",
        fix: "Check the responses s = r + c·w against the verifier's equation, and write every number at its full width.",
    },
    budget: Budget { quick: on_keys(1, 32), standard: on_keys(4, 128), audit: on_keys(64, 256) },
    tests: &[Part::SIGMA],
    flags: &[Flag::Floor(Floor::FirstTurn)],
    play: honest,
};

pub(crate) const SIMULATED: PropertyCheck = PropertyCheck {
    about: Description {
        name: "simulations-verify",
        tries: "Has the simulator answer honest challenges without a key, and gives each transcript to the verifier.",
        cause: "The simulator does not solve the verifier's equation for R, or ignores the challenge that it is given.",
        fix: "Draw T and the responses at random, and compute R as the verifier does.",
    },
    budget: Budget { quick: on_keys(1, 48), standard: on_keys(4, 192), audit: on_keys(64, 256) },
    tests: &[Part::SIGMA],
    flags: &[Flag::Floor(Floor::FirstTurn)],
    play: simulated,
};

/// (commitment, challenge, response).
pub(crate) type Transcript<'a> = [&'a [u8]; 3];

pub(crate) fn with_transcript(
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

pub(crate) fn is_accepted(
    verifier: &Party,
    gpk: &[u8],
    [commitment, c, response]: Transcript,
) -> Result<bool> {
    verifier.accepts(Op::SIGMA_CHECK, &[gpk, commitment, c, response])
}

pub(crate) fn rejected(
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

/// One run of the proof between two processes. `is_crowded` has another proof begin meanwhile.
pub(crate) fn proves(batch: &Rc<Batch>, gpk: &[u8], sk: &[u8], is_crowded: bool) -> Outcome {
    let (prover, verifier) = (batch.challenger(), batch.adversary());
    let [commitment, state] = prover.ask(Op::SIGMA_COMMIT, &[gpk, sk])?;
    if is_crowded {
        prover.ask::<2>(Op::SIGMA_COMMIT, &[gpk, sk])?;
    }
    let [c] = verifier.ask(Op::SIGMA_CHALLENGE, &[gpk])?;
    let [response] = prover.ask(Op::SIGMA_RESPOND, &[gpk, &state, &c])?;
    rejected(&verifier, gpk, [&commitment, &c, &response], "an honest prover's")
}

fn honest(batch: &Rc<Batch>) -> Result<()> {
    let (gpk, _, sk) = group(batch)?;
    (0..).try_for_each(|round: u64| case(batch, || proves(batch, &gpk, &sk, round % 8 == 1)))
}

fn simulated(batch: &Rc<Batch>) -> Result<()> {
    // The simulator runs in a process that has not seen this group's keys.
    let ((gpk, ..), verifier, simulator) = (group(batch)?, batch.challenger(), batch.adversary());
    loop {
        case(batch, || {
            let [c] = verifier.ask(Op::SIGMA_CHALLENGE, &[&gpk])?;
            let [commitment, response] = simulator.ask(Op::SIGMA_SIMULATE, &[&gpk, &c])?;
            rejected(&verifier, &gpk, [&commitment, &c, &response], "the simulator's")
        })?;
    }
}
