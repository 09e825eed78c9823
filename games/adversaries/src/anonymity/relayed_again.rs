//! Has the relay pass the challenge's own token on for each member, and compares.

use veilcheck_challengers::{
    Anonymity, Attack, Budget, Description, Flag, Party, attempt, on_keys,
};
use veilcheck_model::{Forwarded, Part, Result};
use veilcheck_reports::Finding;

pub(super) const ATTACK: Attack<Anonymity> = Attack {
    about: Description {
        name: "relayed-again",
        tries: "Sends the challenge's token and TempID through the relay again from each member's address, and picks the member whose request then looks like the challenge.",
        cause: "The relay adds a checksum, a hash or a handle that covers the user's address together with the request.",
        fix: "Compute nothing that leaves the relay from the source address.",
    },
    budget: Budget { quick: on_keys(1, 48), standard: on_keys(8, 64), audit: on_keys(64, 128) },
    flags: &[Flag::Tests(&[Part::RELAY]), Flag::OnlyOnTheProtocol, Flag::HoldsNoKey],
    play,
};

/// The length of the TempID on each set of keys in turn.
const LENGTHS: [usize; 4] = [32, 2000, 32, 1];

fn seen(forwarded: &Forwarded) -> Vec<u8> {
    [&forwarded.bytes[..], &forwarded.session].concat()
}

fn play(game: &mut Anonymity, own: &Party) -> Result<()> {
    let length = game.knowledge().temp_ids.nearest(LENGTHS[own.key_set() % LENGTHS.len()]);
    for _ in own.rounds() {
        let temp_id = own.random(length);
        let Some(challenge) = attempt(game.challenge(&temp_id))? else { continue };
        attempt(game.relay_content(&challenge.forwarded.session, b"content"))?;
        let view = seen(&challenge.forwarded);
        let [zero, one, zero_again, one_again] = copies(game, &challenge.token, &temp_id)?;
        let votes =
            [marks(&view, [&zero, &zero_again], &one), marks(&view, [&one, &one_again], &zero)];
        if votes[0].len() == votes[1].len() {
            continue;
        }
        let b = usize::from(votes[1].len() > votes[0].len());
        let mark = votes[b][0]..votes[b][votes[b].len() - 1] + 1;
        challenge.guess(b == 1, |_| {
            Finding::new(format!("it answered \"member {b}\", because the relay gave the marked bytes again only when that member sent the same request."))
                .at("relay")
                .with_marked("challenge, relayed", &view, mark.clone())
                .with_marked("from member 0", &zero, mark.clone())
                .with_marked("from member 1", &one, mark)
        });
    }
    Ok(())
}

/// The request as the relay passes it on for members 0, 1, 0 and 1. All are empty if it refuses one.
fn copies(game: &mut Anonymity, token: &[u8], temp_id: &[u8]) -> Result<[Vec<u8>; 4]> {
    let mut copies = Vec::new();
    for member in [false, true, false, true] {
        let Some(copy) = attempt(game.relay_request(member, token, temp_id))? else { break };
        attempt(game.relay_content(&copy.session, b"content"))?;
        copies.push(seen(&copy));
    }
    Ok(copies.try_into().unwrap_or_default())
}

/// The offsets at which `view` agrees with both of one member's copies, and not with the other's.
/// A counter differs between the two copies, and a mark of the member does not.
fn marks(view: &[u8], copies: [&[u8]; 2], other: &[u8]) -> Vec<usize> {
    let is_a_mark = |&at: &usize| {
        copies.iter().all(|copy| copy.get(at) == view.get(at)) && other.get(at) != view.get(at)
    };
    (0..view.len()).filter(is_a_mark).collect()
}
