//! The proof is one of knowledge: any two accepted answers to one commitment give a working key.

use std::rc::Rc;

use foldhash::HashSet;
use veilcheck_model::{Result, bytes::Op};
use veilcheck_reports::Finding;

use super::{
    Outcome, PropertyCheck, case, given, group,
    transcripts::{is_accepted, rejected, with_transcript},
};
use crate::{
    About, Party,
    check::Entry,
    fields::{GsReading, on_curve},
    inputs::damage,
    lab::{Lab, attempt},
    plan::Plan,
};

pub(crate) const REWINDING: PropertyCheck = Entry {
    about: About {
        name: "rewinding",
        tries: "Rewinds an honest prover to answer two challenges, extracts a key in another process, and signs with it.",
        cause: "A sign or a term in the extractor's formulas is wrong, or it mishandles some pairs of challenges.",
        fix: "Divide each difference of responses by the difference of the challenges, modulo the group order; then y = β·x − δ and A = T/h^β.",
    },
    plan: Plan::each([(1, 32), (4, 128), (64, 256)], 25, 2),
    play: rewinding,
};

pub(crate) const WRONG_ANSWERS: PropertyCheck = Entry {
    about: About {
        name: "wrong-answers",
        tries: "Gives the verifier stale, negated, damaged and empty responses and commitments. If it accepts answers to two challenges, the extractor must get a working key from them.",
        cause: "The verifier leaves out part of its equation or of the challenge, or fails open.",
        fix: "Recompute R from the whole challenge and all responses, compare all of it, and reject what does not decode.",
    },
    plan: Plan::each([(1, 48), (2, 400), (32, 400)], 15, 3),
    play: wrong_answers,
};

pub(crate) const GUESSED_CHALLENGE: PropertyCheck = Entry {
    about: About {
        name: "guessed-challenge",
        tries: "A prover with no key draws a challenge itself, simulates a transcript for it, and commits to that until the verifier draws the same one.",
        cause: "The verifier's challenge is constant, short, or the same in every process.",
        fix: "Draw the challenge uniformly modulo the group order, from the system's generator.",
    },
    plan: Plan::each([(1, 1 << 14), (1, 1 << 19), (1, 1 << 22)], 1, 4),
    play: guessed_challenge,
};

/// Whether the extractor gets a working key from two (challenge, response) pairs.
fn extracts(
    lab: &Rc<Lab>,
    gpk: &[u8],
    commitment: &[u8],
    [[c0, s0], [c1, s1]]: [[&[u8]; 2]; 2],
    how: &str,
) -> Outcome {
    let own = lab.adversary();
    let message = own.random_within(own.limits().0);
    let sk = attempt(own.ask(Op::SigmaExtract, &[gpk, commitment, c0, s0, c1, s1]))?.map(|[sk]| sk);
    let signature = sk.as_ref().map_or(Ok(None), |sk| attempt(own.sign(gpk, sk, &message)))?;
    let outcome = match (&sk, signature) {
        (None, _) => "the extractor gave no key",
        (_, None) => "the signer refused the extracted key",
        (_, Some(signature)) if !own.verify(gpk, &message, &signature)? => {
            "a signature by the extracted key was rejected"
        }
        _ => return Ok(None),
    };
    let finding =
        with_transcript(Finding::new(format!("{how}, but {outcome}.")), gpk, [commitment, c0, s0])
            .with("second challenge", c1)
            .with_changed("second response", s1, s0);
    Ok(Some(sk.iter().fold(finding, |finding, sk| finding.with("extracted key", sk))))
}

/// A challenge and its response.
type Answer = [Vec<u8>; 2];

/// Rewinds the prover for a second challenge that is zero, or differs from the first in one bit.
fn close_challenges(lab: &Rc<Lab>, gpk: &[u8], sk: &[u8], byte: usize) -> Outcome {
    let (prover, verifier) = (lab.challenger(), lab.adversary());
    let [commitment, state] = prover.ask(Op::SigmaCommit, &[gpk, sk])?;
    let [c0] = prover.ask(Op::SigmaChallenge, &[gpk])?;
    let [s0] = prover.ask(Op::SigmaRespond, &[gpk, &state, &c0])?;
    let mut c1 = c0.clone();
    match c1.get_mut(byte % (c0.len() + 1)) {
        Some(byte) => *byte ^= 1,
        None => c1.fill(0),
    }
    let Some([s1]) = attempt(prover.ask(Op::SigmaRespond, &[gpk, &state, &c1]))? else {
        return Ok(None);
    };
    let accepts = |c: &[u8], s: &[u8]| attempt(is_accepted(&verifier, gpk, [&commitment, c, s]));
    // A scheme may refuse the changed challenge, or read it as the same one.
    if [accepts(&c1, &s1)?, accepts(&c1, &s0)?] != [Some(true), Some(false)] {
        return Ok(None);
    }
    extracts(
        lab,
        gpk,
        &commitment,
        [[&c0, &s0], [&c1, &s1]],
        "An honest prover answered a random challenge and a chosen one",
    )
}

/// An honest prover's commitment, and its answers to two challenges.
fn rewound(lab: &Rc<Lab>, gpk: &[u8], sk: &[u8]) -> Result<(Vec<u8>, [Answer; 2])> {
    let prover = lab.challenger();
    let [commitment, state] = prover.ask(Op::SigmaCommit, &[gpk, sk])?;
    let answer = || -> Result<_> {
        let [c] = prover.ask(Op::SigmaChallenge, &[gpk])?;
        let [response] = prover.ask(Op::SigmaRespond, &[gpk, &state, &c])?;
        Ok([c, response])
    };
    Ok((commitment, [answer()?, answer()?]))
}

fn rewinding(lab: &Rc<Lab>) -> Result<()> {
    let (gpk, ik, mut sk) = group(lab)?;
    for round in 0.. {
        if round % 32 == 31 {
            sk = given(lab, || lab.challenger().join(&gpk, &ik))?;
        }
        case(lab, || {
            if round % 8 == 7 {
                return close_challenges(
                    lab,
                    &gpk,
                    &sk,
                    round / 8 * 4 + lab.challenger().key_set() % 4,
                );
            }
            let (commitment, [[c0, s0], [c1, s1]]) = rewound(lab, &gpk, &sk)?;
            if c0 == c1 {
                // Nothing can be extracted from one challenge. `guessed-challenge` is about that.
                return Ok(None);
            }
            if round % 16 == 0
                && let Some(finding) =
                    rejected(&lab.adversary(), &gpk, [&commitment, &c1, &s1], "a rewound prover's")?
            {
                return Ok(Some(finding));
            }
            let how = "An honest prover answered two challenges for one commitment";
            match extracts(lab, &gpk, &commitment, [[&c0, &s0], [&c1, &s1]], how)? {
                None if round % 16 == 1 => extracts(
                    lab,
                    &gpk,
                    &commitment,
                    [[&c1, &s1], [&c0, &s0]],
                    &format!(
                        "{how}, and they were extracted from a second time, in the other order"
                    ),
                ),
                outcome => Ok(outcome),
            }
        })?;
    }
    Ok(())
}

/// The transcript in one piece with each scalar negated, if its fields can be read.
fn negated(own: &Party, transcript: [&[u8]; 3]) -> Result<Option<Vec<u8>>> {
    let (reading, mut bytes) = (GsReading::of(own)?, transcript.concat());
    let written = reading.transcript(own)?.scalars.iter().try_for_each(|slot| {
        on_curve!(reading.curve, C => {
            let value: <C as ark_ec::pairing::Pairing>::ScalarField = slot.read(&bytes)?;
            slot.write(&mut bytes, -value)
        })
    });
    Ok(written.map(|()| bytes))
}

fn wrong_answers(lab: &Rc<Lab>) -> Result<()> {
    let ((gpk, _, sk), verifier) = (group(lab)?, lab.adversary());
    let (commitment, [[c0, s0], [c1, s1]]) = given(lab, || rewound(lab, &gpk, &sk))?;
    let accepts = |commitment: &[u8], c: &[u8], s: &[u8]| -> Result<bool> {
        Ok(attempt(is_accepted(&verifier, &gpk, [commitment, c, s]))? == Some(true))
    };
    // The verifier sees the honest transcript first, which it may cache.
    accepts(&commitment, &c0, &s0)?;
    let tries = |commitment: &[u8], first: &[u8], c1: &[u8], second: &[u8], what: &str| {
        case(lab, || {
            if c0 == c1 || !accepts(commitment, c1, second)? || !accepts(commitment, &c0, first)? {
                return Ok(None);
            }
            extracts(
                lab,
                &gpk,
                commitment,
                [[&c0, first], [c1, second]],
                &format!("The verifier accepted answers to two challenges, one of them {what}"),
            )
        })
    };
    let stale = || {
        tries(
            &commitment,
            &s0,
            &given(lab, || verifier.ask::<1>(Op::SigmaChallenge, &[&gpk]))?.concat(),
            &s0,
            "the response to the other challenge",
        )
    };
    stale()?;
    let (other, [[_, t0], [d1, t1]]) = given(lab, || rewound(lab, &gpk, &sk))?;
    tries(&commitment, &s0, &d1, &t1, "a response for another commitment")?;
    tries(&other, &t0, &d1, &t1, "a response for another challenge")?;
    // The simulator's transcript has the right R for its own T, and no key behind it.
    if let Some([simulated, response]) = attempt(verifier.ask(Op::SigmaSimulate, &[&gpk, &c0]))? {
        tries(
            &simulated,
            &response,
            &c1,
            &response,
            "the simulator's response to the other challenge",
        )?;
    }
    // Negating everything inverts R, which a comparison of half of R does not notice.
    if let Some(negated) = attempt(negated(&verifier, [&commitment, &c0, &s0]))?.flatten() {
        let (c, response) = negated[commitment.len()..].split_at(c0.len());
        tries(&commitment, &s0, c, response, "the negative of the other")?;
        tries(&commitment, &s0, c, &s0, "stale, for the negative of the challenge")?;
    }
    let flips = (0..s1.len()).step_by(5).map(|at| damage::flipped(&s1, s1.len() + at));
    let responses = damage::replaced(&s1, &verifier)
        .into_iter()
        .chain(damage::truncated(&s1).into_iter().take(4))
        .chain(flips);
    // A verifier may take a zero or an undecodable challenge for none.
    for (c, what) in damage::special_values(c1.len()).into_iter().chain([(Vec::new(), "nothing")]) {
        tries(&commitment, &s0, &c, &s0, &format!("stale, for a challenge that is {what}"))?;
    }
    // A comparison that stops with the shorter side never sees the R that was cut off.
    let cuts =
        [32, 33, 34, 48, 64, 65, 96, commitment.len() / 2, commitment.len().saturating_sub(1)];
    for cut in cuts.into_iter().filter_map(|length| commitment.get(..length)) {
        tries(cut, &s0, &c1, &s0, &format!("stale, for a commitment cut to {} bytes", cut.len()))?;
    }
    let mut commitments = damage::replaced(&commitment, &verifier).into_iter();
    for (response, what) in responses {
        tries(&commitment, &s0, &c1, &response, &format!("a response {what}"))?;
        if let Some((commitment, what)) = commitments.next() {
            tries(&commitment, &s0, &c1, &s0, &format!("stale, for a commitment {what}"))?;
        }
    }
    loop {
        stale()?;
    }
}

fn guessed_challenge(lab: &Rc<Lab>) -> Result<()> {
    let ((gpk, ..), verifier, prover) = (group(lab)?, lab.challenger(), lab.adversary());
    verifier.restart();
    prover.restart();
    let draws = |party: &Party, count| -> Result<Vec<Vec<u8>>> {
        let requests: Vec<_> =
            (0..count).map(|_| party.request(Op::SigmaChallenge, &[&gpk])).collect();
        Ok(party.call_all(&requests)?.into_iter().flatten().flatten().collect())
    };
    let guess = given(lab, || prover.ask::<1>(Op::SigmaChallenge, &[&gpk]))?.concat();
    let Some([commitment, response]) = attempt(prover.ask(Op::SigmaSimulate, &[&gpk, &guess]))?
    else {
        return Ok(());
    };
    let mut due = 64;
    while lab.record().trials < due {
        case(lab, || {
            let [c] = verifier.ask(Op::SigmaChallenge, &[&gpk])?;
            let transcript = [&commitment[..], &c, &response];
            let finding = || {
                with_transcript(
                    Finding::new(
                        "A prover with no key was accepted: it guessed the challenge, and committed to a simulated transcript for it.",
                    ),
                    &gpk,
                    transcript,
                )
            };
            Ok((c == guess && is_accepted(&verifier, &gpk, transcript)?).then(finding))
        })?;
        // Many more runs are worth playing only if challenges repeat at all.
        if lab.record().trials == 64 {
            let own = draws(&prover, prover.effort([256, 1024, 8192]))?;
            if own.iter().collect::<HashSet<_>>().len() < own.len() {
                due = prover.budget();
            }
        }
    }
    Ok(())
}
