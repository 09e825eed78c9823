//! An honest token, with a TempID that nobody signed.

use veilcheck_model::Result;

use super::{Adversary, Forger};
use crate::{
    About, Party, challengers::UnforgeabilityGame, check::Entry, inputs::related, lab::attempt,
    plan::Plan,
};

pub(crate) const OTHER: Adversary = Entry {
    about: About {
        name: "other-message",
        tries: "Sends an honest signature with random other messages: before and after the verifier has seen the honest pair, and each twice in a row now and then.",
        cause: "The challenge hash misses the message or takes only a short digest of it, or the verifier caches by signature.",
        fix: "Hash the whole message into the challenge, and key any cache by group key, message and signature together.",
    },
    plan: Plan::each([(1, 64), (2, 640), (16, 4096)], 11, 0),
    play: other,
};

pub(crate) const RELATED: Adversary = Entry {
    about: About {
        name: "related-messages",
        tries: "Has one string signed and sends another that careless code confuses with it: cut, padded, trimmed, decoded as text, read as a number or folded.",
        cause: "The message is not hashed whole, as bytes.",
        fix: "Put every byte of the message into the challenge hash, last or after its length.",
    },
    plan: Plan::each([(1, 260), (1, 2000), (4, 4000)], 8, 1),
    play: related,
};

fn other(game: &mut dyn UnforgeabilityGame, own: &Party) -> Result<()> {
    let mut forger = Forger::new(game, own);
    let honest = forger.any_signed()?;
    let mut how = "sent an honest signature with another message";
    for round in 0..own.budget() {
        if round == 2 {
            forger.show(&honest)?;
            how = "had an honest signature verified, and then sent it with another message";
        }
        let temp_id = forger.new_temp_id();
        forger.submit(&honest.token, &temp_id, how)?;
        if round % 64 == 1 {
            forger.submit(&honest.token, &temp_id, "sent an honest signature with another message twice, and the second time it passed")?;
        }
    }
    Ok(())
}

fn related(game: &mut dyn UnforgeabilityGame, own: &Party) -> Result<()> {
    let mut forger = Forger::new(game, own);
    for (index, pair) in related::pairs(forger.knowledge.temp_ids, own).into_iter().enumerate() {
        // If the two are confused at all, the order seldom matters, so the pairs take turns.
        let (signed, sent) = if (index + own.key_set()).is_multiple_of(2) {
            (pair.a, pair.b)
        } else {
            (pair.b, pair.a)
        };
        let Some(honest) = attempt(forger.signed(0, signed))? else { continue };
        // A cache may be what confuses them.
        if index < 8 || index.is_multiple_of(4) {
            forger.show(&honest)?;
        }
        forger.submit(
            &honest.token,
            &sent,
            &format!("had one of two strings signed that {}, and sent the other", pair.relation),
        )?;
    }
    Ok(())
}
