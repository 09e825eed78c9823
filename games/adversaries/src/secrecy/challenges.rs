//! The challenges that the watchers share: which messages and identities are asked for.

use veilcheck_challengers::{
    Attack, Budget, Challenge, Context, Description, Flag, Floor, IndIdCpa, Party,
    SemanticSecurity, View, attempt, on_keys,
};
use veilcheck_inputs::contents;
use veilcheck_model::{Lengths, Result};

use super::proxy::Proxy;

pub(super) const SHARED: Attack<SemanticSecurity> = Attack {
    about: Description::named("challenges"),
    budget: Budget::CHALLENGES,
    flags: &[Flag::NeedsBothBlocks, Flag::OnlyOnTheProtocol],
    play: |game, own| in_protocol(game, own, false),
};

/// Straight to the IBE's challenger: the reduction would sign a token that nobody looks at.
pub(super) const OF_THE_IBE: Attack<IndIdCpa> = Attack {
    about: SHARED.about,
    budget: Budget::CHALLENGES,
    flags: &[Flag::Floor(Floor::Challenges(40)), Flag::AlsoOnTheBlock],
    play: of_the_ibe,
};

pub(super) const RESTARTED: Attack<SemanticSecurity> = Attack {
    about: Description::named("restarts"),
    budget: Budget { quick: on_keys(1, 48), standard: on_keys(1, 64), audit: on_keys(4, 64) },
    flags: &[],
    play: |game, own| in_protocol(game, own, true),
};

fn of_the_ibe(game: &mut IndIdCpa, own: &Party) -> Result<()> {
    play(own, game.identities(), game.messages(), |identity, [m0, m1]| {
        attempt(game.challenge(identity, [m0, m1]))
    })
}

fn in_protocol(game: &mut SemanticSecurity, own: &Party, restarting: bool) -> Result<()> {
    let mut proxy = Proxy::new(game, own)?;
    play(own, proxy.knowledge.temp_ids, proxy.knowledge.messages, |temp_id, messages| {
        if restarting {
            proxy.game.restart();
        }
        let challenge = proxy.challenge(temp_id, messages)?;
        Ok(challenge.map(|challenge| challenge.map(|view| view.ciphertext)))
    })
}

/// The lengths of the messages, and of the identity, on each set of keys in turn.
const MESSAGES: [usize; 23] = [
    128, 96, 32, 1, 1024, 16, 33, 300, 7, 64, 17, 2048, 31, 48, 2, 256, 65, 15, 512, 100, 8, 129, 4,
];
const IDENTITIES: [usize; 11] = [32, 32, 32, 0, 32, 300, 32, 1, 32, 16, 64];

fn play(
    own: &Party,
    identities: Lengths,
    lengths: Lengths,
    mut challenge: impl FnMut(&[u8], &[Vec<u8>; 2]) -> Result<Option<Challenge<Vec<u8>>>>,
) -> Result<()> {
    let set = own.key_set();
    let length = lengths.nearest(MESSAGES[set % MESSAGES.len()]);
    // Zeros show the mask itself, and a message of zeros compresses. Its inverse differs in every bit.
    let messages = match set % 6 {
        0 | 1 => [vec![0; length], own.random(length)],
        2 | 3 => [vec![0; length], vec![0xff; length]],
        4 => [contents(3, length, own), own.random(length)],
        _ => [own.random(length), contents(set / 6 * 2, length, own)],
    };
    let identity = own.random(identities.nearest(IDENTITIES[set % IDENTITIES.len()]));
    let context = Context {
        answers: ["message 0", "message 1"],
        known_as: "text",
        known: messages.clone(),
        ..Context::default()
    };
    for _ in own.rounds() {
        let identity = if set % 5 == 4 { own.random(identity.len()) } else { identity.clone() };
        if let Some(challenge) = challenge(&identity, &messages)? {
            challenge.leave_to_watchers(&context, |ciphertext| {
                View::new(&[("ciphertext", &ciphertext)])
            });
        }
    }
    Ok(())
}
