//! The transcripts that the watchers share.

use veilcheck_challengers::{
    Attack, Briefing, Budget, Description, Party, Play, Sighting, attempt, definitions::Transcripts,
};
use veilcheck_model::Result;

pub(super) const SHARED: Attack = Attack {
    about: Description::named("challenges"),
    budget: Budget { cpu_millis: 5500, rank: 3, ..Budget::CHALLENGES },
    flags: &[],
    play: Play::Transcripts(play),
};

fn play(game: &Transcripts, own: &Party) -> Result<()> {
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
