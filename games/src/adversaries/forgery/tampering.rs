//! Tokens that are plainly not signatures.

use veilcheck_model::Result;

use super::{Adversary, Forger};
use crate::{
    About, Party,
    challengers::UnforgeabilityGame,
    check::Entry,
    inputs::{contents, damage, edge_lengths},
    lab::attempt,
    plan::Plan,
};

pub(crate) const GARBAGE: Adversary = Entry {
    about: About {
        name: "garbage",
        tries: "Sends empty, constant and random tokens, and honest ones in the other byte order, as text, or with a field wiped or swapped: cold, straight after an honest token, and twice.",
        cause: "The verifier fails open on what it cannot decode, treats a zero as a special case, or keeps its last result.",
        fix: "Make rejection the default, and accept only after the recomputed challenge has been compared.",
    },
    plan: Plan::each([(1, 200), (3, 600), (48, 600)], 6, 0),
    play: garbage,
};

pub(crate) const BIT_FLIPS: Adversary = Entry {
    about: About {
        name: "bit-flips",
        tries: "Flips each bit of an honest signature in turn.",
        cause: "A field or a flag is not covered by the verification, or the challenge hash misses R.",
        fix: "Compare the whole challenge, hash gpk, T, R and the message into it, and refuse unused bits that are set.",
    },
    plan: Plan::each([(1, 400), (1, 4096), (16, 4096)], 12, 2),
    play: bit_flips,
};

pub(crate) const EDGE_MESSAGES: Adversary = Entry {
    about: About {
        name: "edge-messages",
        tries: "Sends an honest signature with unrelated messages of every length that matters, and with messages of zeros, ones and text.",
        cause: "The verifier has a short cut for an empty, long or otherwise special message, or fails open when hashing it goes wrong.",
        fix: "Treat every message alike.",
    },
    plan: Plan::each([(1, 64), (2, 400), (8, 2000)], 4, 2),
    play: edge_messages,
};

fn garbage(game: &mut dyn UnforgeabilityGame, own: &Party) -> Result<()> {
    let mut forger = Forger::new(game, own);
    let honest = forger.any_signed()?;
    let colleague = forger.signed(own.key_set() % 2, honest.temp_id.clone())?;
    forger.submit_all(&honest, damage::rewritten(&honest.token))?;
    let mut tokens = damage::replaced(&honest.token, own);
    // A header may say that no signature follows.
    for length in 1..=honest.token.len().min(6) {
        let wiped = |at| {
            (
                damage::overwritten(&honest.token[..length], at, &[0]),
                format!("cut to {length} bytes, with a zero in byte {at}"),
            )
        };
        tokens.extend((0..length).map(wiped));
    }
    let fields = damage::likely_fields(honest.token.len());
    for &(at, size) in fields.iter().filter(|&&(at, size)| at + size <= colleague.token.len()) {
        tokens.push((
            damage::overwritten(&honest.token, at, &colleague.token[at..at + size]),
            format!("with the {size} bytes at {at} taken from another"),
        ));
        for &(other, _) in fields
            .iter()
            .filter(|&&(other, other_size)| size == 32 && other_size == 32 && other >= at + size)
        {
            let swapped = damage::overwritten(
                &damage::overwritten(&honest.token, at, &honest.token[other..other + size]),
                other,
                &honest.token[at..at + size],
            );
            tokens.push((swapped, format!("with the fields at {at} and {other} swapped")));
        }
        // What is left may be all that the verifier looks at.
        tokens.push((
            damage::overwritten(&vec![0; honest.token.len()], at, &honest.token[at..at + size]),
            format!("with zeros in all but the {size} bytes at {at}"),
        ));
    }
    for (index, (token, what)) in tokens.into_iter().enumerate() {
        // Each set of keys starts with another order, and the first few tokens get all three.
        for order in (0..3).filter(|order| index < 6 || (index + own.key_set()) % 3 == *order) {
            let temp_id = if order == 1 { honest.temp_id.clone() } else { forger.new_temp_id() };
            let before = [
                "",
                "had an honest signature verified and then ",
                "was refused once and then again ",
            ][order];
            match order {
                1 => forger.show(&honest)?,
                2 => drop(attempt(forger.game.validity_check(&token, &temp_id))?),
                _ => {}
            }
            forger.submit(&token, &temp_id, &format!("{before}sent a signature {what}"))?;
        }
    }
    Ok(())
}

fn bit_flips(game: &mut dyn UnforgeabilityGame, own: &Party) -> Result<()> {
    let mut forger = Forger::new(game, own);
    let honest = forger.any_signed()?;
    forger.show(&honest)?;
    forger.submit_all(
        &honest,
        (0..8 * honest.token.len()).map(|number| damage::flipped(&honest.token, number)),
    )
}

fn edge_messages(game: &mut dyn UnforgeabilityGame, own: &Party) -> Result<()> {
    let mut forger = Forger::new(game, own);
    let honest = forger.any_signed()?;
    for (index, length) in edge_lengths(forger.knowledge.temp_ids, own).into_iter().enumerate() {
        let styles = if length == 32 {
            (0..crate::inputs::STYLES).collect()
        } else {
            vec![index + own.key_set()]
        };
        for style in styles {
            let temp_id = contents(style, length, own);
            forger.submit(
                &honest.token,
                &temp_id,
                &format!("sent an honest signature with an unrelated message of {length} bytes"),
            )?;
            if index < 8 {
                forger.submit(
                    &[],
                    &temp_id,
                    &format!("sent an empty signature with a message of {length} bytes"),
                )?;
            }
        }
    }
    Ok(())
}
