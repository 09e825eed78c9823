//! Definition 4.1 lets the adversary pick the group and the keys.

use veilcheck_model::Result;
use veilcheck_reports::Finding;

use crate::{
    About, Check, Game, Party,
    challengers::GsAnonymity,
    inputs::damage::{likely_fields, overwritten, special_values},
    lab::attempt,
    plan::Plan,
};

pub(crate) fn check() -> Check {
    let about = About {
        name: "hostile-keys",
        tries: "Hands the challenger one key that does not belong to the group, or a group key with the identity in it, so that only one member's signatures verify or T is A itself.",
        cause: "Signing does not validate the group key and the member key.",
        fix: "Refuse the identity when decoding, and check a member key against its group once, when it is loaded.",
    };
    Check::adversary(
        Game::GsAnonymity,
        about,
        Plan::each([(1, 32), (2, 32), (16, 32)], 3, 4),
        |lab| play(&mut GsAnonymity::new(lab), &lab.adversary()),
    )
    .needing_a_suite()
}

fn play(game: &mut GsAnonymity, own: &Party) -> Result<()> {
    let message = own.random_within(game.messages());
    let (gpk, ik) = own.gs_setup()?;
    let (sk, (other_gpk, other_ik)) = (own.join(&gpk, &ik)?, own.gs_setup()?);
    let stranger = own.join(&other_gpk, &other_ik)?;
    let signs = |gpk: &[u8], sk: &[u8]| attempt(own.sign(gpk, sk, &message));

    let mut setting = (gpk.clone(), [sk.clone(), stranger.clone()]);
    let mut has_lead = signs(&gpk, &stranger)?.is_some();
    let degenerate = likely_fields(gpk.len()).into_iter().flat_map(|(offset, size)| {
        special_values(size).into_iter().map(move |(bytes, _)| (offset, bytes))
    });
    for hostile in degenerate.map(|(offset, bytes)| overwritten(&gpk, offset, &bytes)) {
        if has_lead || !own.has_time() {
            break;
        }
        if let (Some(zero), Some(one)) =
            (attempt(own.join(&hostile, &ik))?, attempt(own.join(&hostile, &ik))?)
        {
            has_lead =
                signs(&hostile, &zero)?.is_some_and(|signature| copied(&zero, &one, &signature));
            if has_lead {
                setting = (hostile, [zero, one]);
            }
        }
    }
    let (gpk, [zero, one]) = setting;
    let rounds: Box<dyn Iterator<Item = u64>> =
        if has_lead { Box::new(own.rounds_to_win()) } else { Box::new(own.rounds()) };
    for _ in rounds {
        let Some(challenge) = attempt(game.challenge(&gpk, [&zero, &one], &message))? else {
            continue;
        };
        let Some(signature) = (*challenge).clone() else { continue };
        let (b, why) = if one == stranger {
            (
                attempt(own.verify(&gpk, &message, &signature))? != Some(true),
                "key 1 is from another group, so only the signatures of key 0 verify",
            )
        } else {
            (
                copied(&one, &zero, &signature),
                "under this group key a signature contains part of the member key",
            )
        };
        challenge.guess(b, |_| {
            Finding::new(format!("it answered \"key {}\", because {why}.", u8::from(b)))
                .with("gpk", &gpk)
                .with("key 0", &zero)
                .with("key 1", &one)
                .with("signature", &signature)
        });
    }
    Ok(())
}

/// Whether `signature` has 16 bytes of `key` that `other` lacks.
fn copied(key: &[u8], other: &[u8], signature: &[u8]) -> bool {
    let has = |bytes: &[u8], piece: &[u8]| bytes.windows(16).any(|window| window == piece);
    key.windows(16).any(|piece| has(signature, piece) && !has(other, piece))
}
