//! Has the relay pass the challenge's own token on for each member, and compares.

use veilcheck_model::{Forwarded, Result};
use veilcheck_reports::Finding;

use super::Adversary;
use crate::{About, Party, challengers::AnonymityGame, check::Entry, lab::attempt, plan::Plan};

pub(crate) const ADVERSARY: Adversary = Entry {
    about: About {
        name: "relayed-again",
        tries: "Sends the challenge's token and TempID through the relay again from each member's address, and picks the member whose request then looks like the challenge.",
        cause: "The relay adds a checksum, a hash or a handle that covers the user's address together with the request.",
        fix: "Compute nothing that leaves the relay from the source address.",
    },
    plan: Plan::each([(1, 48), (8, 64), (64, 128)], 3, 2),
    play,
};

/// The length of the TempID on each set of keys in turn.
const LENGTHS: [usize; 4] = [32, 2000, 32, 1];

fn seen(forwarded: &Forwarded) -> Vec<u8> {
    [&forwarded.bytes[..], &forwarded.session].concat()
}

fn play(game: &mut dyn AnonymityGame, own: &Party) -> Result<()> {
    let length = game.knowledge().temp_ids.nearest(LENGTHS[own.key_set() % LENGTHS.len()]);
    for _ in own.rounds() {
        let temp_id = own.random(length);
        let Some(challenge) = attempt(game.challenge(&temp_id))? else { continue };
        attempt(game.relay_content(&challenge.forwarded.session, b"content"))?;
        let mut copies = Vec::new();
        for member in [false, true, false, true] {
            let Some(copy) = attempt(game.relay_request(member, &challenge.token, &temp_id))?
            else {
                break;
            };
            attempt(game.relay_content(&copy.session, b"content"))?;
            copies.push(seen(&copy));
        }
        let ([zero, one, zero_again, one_again], view) =
            (copies.try_into().unwrap_or_default(), seen(&challenge.forwarded));
        let copies: [Vec<u8>; 2] = [zero, one];
        // A counter differs between one member's two copies, and a mark of the member does not.
        let votes = |b: usize, again: &[u8]| -> Vec<usize> {
            let agrees = |at: &usize| {
                [&copies[b][..], again].iter().all(|copy| copy.get(*at) == view.get(*at))
            };
            (0..view.len())
                .filter(|at| agrees(at) && copies[1 - b].get(*at) != view.get(*at))
                .collect()
        };
        let votes = [votes(0, &zero_again), votes(1, &one_again)];
        let b = usize::from(votes[1].len() > votes[0].len());
        if votes[0].len() != votes[1].len() {
            let mark = votes[b][0]..votes[b][votes[b].len() - 1] + 1;
            challenge.guess(b == 1, |_| {
                Finding::new(format!("it answered \"member {b}\", because the relay gave the marked bytes again only when that member sent the same request."))
                    .with_marked("challenge, relayed", &view, mark.clone())
                    .with_marked("from member 0", &copies[0], mark.clone())
                    .with_marked("from member 1", &copies[1], mark)
            });
        }
    }
    Ok(())
}
