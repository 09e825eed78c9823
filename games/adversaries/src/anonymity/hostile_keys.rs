//! Definition 4.1 lets the adversary pick the group and the keys.

use veilcheck_challengers::{
    Attack, Budget, Description, Flag, GsAnonymity, Party, attempt, on_keys,
};
use veilcheck_inputs::damage::{likely_fields, overwritten, special_values};
use veilcheck_model::Result;
use veilcheck_reports::Finding;

pub(super) const ATTACK: Attack<GsAnonymity> = Attack {
    about: Description {
        name: "hostile-keys",
        tries: "Hands the challenger one key that does not belong to the group, or a group key with the identity in it, so that only one member's signatures verify or T is A itself.",
        cause: "Signing does not validate the group key and the member key.",
        fix: "Refuse the identity when decoding, and check a member key against its group once, when it is loaded.",
    },
    budget: Budget { quick: on_keys(1, 32), standard: on_keys(2, 32), audit: on_keys(16, 32) },
    flags: &[Flag::NeedsSuite, Flag::AlsoOnTheBlock],
    play,
};

/// The group key and the two member keys that the adversary hands in.
struct Keys {
    gpk: Vec<u8>,
    sk: [Vec<u8>; 2],
    /// Whether key 1 is of another group. If not, the group key is degenerate.
    has_a_stranger: bool,
}

fn play(game: &mut GsAnonymity, own: &Party) -> Result<()> {
    let message = own.random_within(game.messages());
    let (gpk, ik) = own.gs_setup()?;
    let (sk, (other_gpk, other_ik)) = (own.join(&gpk, &ik)?, own.gs_setup()?);
    let keys = Keys { gpk, sk: [sk, own.join(&other_gpk, &other_ik)?], has_a_stranger: true };
    if attempt(own.sign(&keys.gpk, &keys.sk[1], &message))?.is_some() {
        return guess(game, own, &keys, &message, own.rounds_to_win());
    }
    // If an honest group's signatures show the key too, a hostile one is not the cause.
    let colleague = own.join(&keys.gpk, &ik)?;
    if copied(&keys.sk[0], &colleague, &own.sign(&keys.gpk, &keys.sk[0], &message)?) {
        return Err(own.skip("even an honest group's signatures contain part of the member key"));
    }
    match degenerate_group(own, &keys.gpk, &ik, &message)? {
        Some(keys) => guess(game, own, &keys, &message, own.rounds_to_win()),
        None => guess(game, own, &keys, &message, own.rounds()),
    }
}

/// A group key with a special value in it, under which a signature shows part of its key. With
/// h = 1, T = A·h^β is A.
fn degenerate_group(own: &Party, gpk: &[u8], ik: &[u8], message: &[u8]) -> Result<Option<Keys>> {
    let changed = likely_fields(gpk.len()).into_iter().flat_map(|(offset, size)| {
        special_values(size).into_iter().map(move |(bytes, _)| overwritten(gpk, offset, &bytes))
    });
    for gpk in changed.take_while(|_| own.has_time()) {
        if let (Some(zero), Some(one)) =
            (attempt(own.join(&gpk, ik))?, attempt(own.join(&gpk, ik))?)
            && let Some(signature) = attempt(own.sign(&gpk, &zero, message))?
            && copied(&zero, &one, &signature)
        {
            return Ok(Some(Keys { gpk, sk: [zero, one], has_a_stranger: false }));
        }
    }
    Ok(None)
}

fn guess(
    game: &mut GsAnonymity,
    own: &Party,
    keys: &Keys,
    message: &[u8],
    rounds: impl Iterator<Item = u64>,
) -> Result<()> {
    let Keys { gpk, sk: [zero, one], has_a_stranger } = keys;
    for _ in rounds {
        let Some(challenge) = attempt(game.challenge(gpk, [zero, one], message))? else { continue };
        let Some(signature) = (*challenge).clone() else { continue };
        let (b, why) = if *has_a_stranger {
            let why = "key 1 is from another group, so only the signatures of key 0 verify";
            (attempt(own.verify(gpk, message, &signature))? != Some(true), why)
        } else {
            let why = "under this group key a signature contains part of the member key";
            (copied(one, zero, &signature), why)
        };
        challenge.guess(b, |_| {
            Finding::new(format!("it answered \"key {}\", because {why}.", u8::from(b)))
                .with("gpk", gpk)
                .with("key 0", zero)
                .of_kind("sk")
                .with("key 1", one)
                .of_kind("sk")
                .with("signature", &signature)
        });
    }
    Ok(())
}

/// Whether `signature` has 16 bytes of `key` that `other` lacks.
fn copied(key: &[u8], other: &[u8], signature: &[u8]) -> bool {
    let has = |bytes: &[u8], run: &[u8]| bytes.windows(16).any(|window| window == run);
    key.windows(16).any(|run| has(signature, run) && !has(other, run))
}
