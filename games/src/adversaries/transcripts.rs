//! Distinguishers of transcripts: the challenges that the watchers share, and one that acts.

use std::rc::Rc;

use veilcheck_model::{Result, bytes::Op};
use veilcheck_reports::Finding;

use crate::{
    About, Check, Game,
    challengers::Transcripts,
    lab::{Lab, attempt},
    plan::Plan,
    watchers::{Briefing, Sighting},
};

pub(crate) fn challenges() -> Check {
    Check::adversary(Game::ZeroKnowledge, About::named("challenges"), Plan::challenges(55, 3), play)
}

fn play(lab: &Rc<Lab>) -> Result<()> {
    let (game, own) = (Transcripts::new(lab)?, lab.adversary());
    let briefing = Briefing {
        answers: ["the prover", "the simulator"],
        known_as: "key",
        known: [game.sk.clone(), Vec::new()],
        gpk: game.gpk.clone(),
        interactive: true,
        challenges: own.budget(),
    };
    for _ in own.rounds() {
        if let Some(challenge) = attempt(game.challenge())? {
            challenge.leave_to_watchers(&briefing, |[commitment, c, response]| {
                Sighting::new(&[
                    ("commitment", &commitment),
                    ("challenge", &c),
                    ("response", &response),
                ])
            });
        }
    }
    Ok(())
}

pub(crate) fn own_simulation() -> Check {
    let about = About {
        name: "own-simulation",
        tries: "Runs the simulator itself on the transcript's challenge, and says that the transcript is simulated if it gets any of the same bytes.",
        cause: "The simulator derives its choices from the group key and the challenge alone.",
        fix: "Draw the simulator's T and responses afresh for each transcript.",
    };
    Check::adversary(
        Game::ZeroKnowledge,
        about,
        Plan::each([(1, 80), (2, 80), (16, 80)], 3, 4),
        |lab| {
            let (game, own) = (Transcripts::new(lab)?, lab.adversary());
            for _ in own.rounds() {
                let Some(challenge) = attempt(game.challenge())? else { continue };
                let [commitment, c, response] = (*challenge).clone();
                let Some([again, answer]) = attempt(own.ask(Op::SigmaSimulate, &[&game.gpk, &c]))?
                else {
                    continue;
                };
                // What it also gives for another challenge is a header, or is left to the watchers.
                let [other] = own.ask(Op::SigmaChallenge, &[&game.gpk])?;
                let usual = attempt(own.ask::<2>(Op::SigmaSimulate, &[&game.gpk, &other]))?
                    .unwrap_or_default()
                    .concat();
                let (seen, own_run) =
                    ([&commitment[..], &response].concat(), [&again[..], &answer].concat());
                let repeats = seen.windows(24).zip(own_run.windows(24)).zip(usual.windows(24)).any(
                    |((seen, own_run), usual)| {
                        seen == own_run
                            && seen.iter().zip(usual).filter(|(a, b)| a != b).count() > 16
                    },
                );
                if repeats || again == commitment || answer == response {
                    let story = "it answered \"the simulator\", because its own run of the simulator gave the same bytes.";
                    challenge.guess(true, |_| {
                        Finding::new(story)
                            .with("commitment", &commitment)
                            .with("challenge", &c)
                            .with("response", &response)
                    });
                }
            }
            Ok(())
        },
    )
}
