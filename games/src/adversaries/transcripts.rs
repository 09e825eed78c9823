//! The challenges that the zero-knowledge distinguishers watch.

use std::rc::Rc;

use veilcheck_model::Result;

use crate::{
    About, Check, Game,
    challengers::Transcripts,
    lab::{Lab, attempt},
    plan::Plan,
    watchers::{Briefing, Sighting},
};

pub(crate) fn challenges() -> Check {
    Check::adversary(Game::ZeroKnowledge, About::named("challenges"), Plan::challenges(60, 3), play)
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
