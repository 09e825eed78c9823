//! The transcripts that the watchers share.

use veilcheck_challengers::{
    Attack, Briefing, Budget, Description, Flag, Floor, Party, Play, Sighting, Turns, attempt,
    definitions::Transcripts,
};
use veilcheck_model::Result;

pub(super) const SHARED: Attack = Attack {
    about: Description::named("challenges"),
    budget: Budget {
        cpu_millis: 7000,
        turns: Turns { first: 185, second: 185 },
        ..Budget::CHALLENGES
    },
    flags: &[Flag::Floor(Floor::Challenges(72))],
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
        past_the_first_part: None,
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
