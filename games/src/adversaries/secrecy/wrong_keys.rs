//! The scheme's own decryption, with keys that should not work.

use veilcheck_model::Result;

use super::{Adversary, Proxy};
use crate::{
    About, Party,
    adversaries::setups::in_plain_sight,
    challengers::SemanticSecurityGame,
    check::Entry,
    inputs::{damage::special_values, longest},
    lab::attempt,
    plan::Plan,
};

pub(crate) const ADVERSARY: Adversary = Entry {
    about: About {
        name: "wrong-keys",
        tries: "Decrypts with another identity's key, another centre's key, and keys or master keys cut out of params, the issuer key, other keys and the ciphertext.",
        cause: "The mask, or part of it, does not depend on the identity or on the master key; or a public value contains a secret one.",
        fix: "Derive the whole mask from e(H1(id), params)^k, and keep the master key out of all that is sent.",
    },
    plan: Plan::each([(1, 16), (4, 8), (64, 8)], 6, 2),
    play,
};

fn play(game: &mut dyn SemanticSecurityGame, own: &Party) -> Result<()> {
    let mut proxy = Proxy::new(game, own)?;
    let (params, ik) = (proxy.knowledge.params.clone(), proxy.knowledge.ik.clone());
    let temp_ids = proxy.knowledge.temp_ids;
    let temp_id = own.random(temp_ids.nearest([32, 0, 300, 1][own.key_set() % 4]));
    let other_id = own.random(temp_ids.nearest(31));
    if other_id == temp_id {
        return proxy.abstain();
    }
    let other_key = proxy.game.user_key_gen(&other_id)?;
    let (own_params, own_msk) = own.ibe_setup()?;
    let own_key = own.extract(&own_params, &own_msk, &temp_id)?;
    for length in [100, 16, longest(proxy.knowledge.messages, own), 1000, 7] {
        let probe = proxy.probe(&temp_id, length)?;
        if proxy.exploit_key(
            &probe,
            &other_key,
            "with the key of an unrelated TempID",
            &[("other TempID", &other_id)],
        )? || proxy.exploit_key(
            &probe,
            &own_key,
            "with a key from a key centre of its own",
            &[],
        )? {
            return Ok(());
        }
        if !own.has_time() {
            return proxy.abstain();
        }
    }
    // Where mapping an identity fails unnoticed, the point of the one before may stay in its place.
    for length in [longest(temp_ids, own), 0, 1000, 100]
        .into_iter()
        .take_while(|_| own.key_set() == 0 && own.has_time())
    {
        let odd_id = own.random(temp_ids.nearest(length));
        proxy.probe(&other_id, 32)?;
        let Some(probe) = attempt(proxy.probe(&odd_id, 32))?.filter(|_| odd_id != other_id) else {
            continue;
        };
        if proxy.exploit_key(
            &probe,
            &other_key,
            "with the key of the TempID that the centre had handled last",
            &[("other TempID", &other_id)],
        )? {
            return Ok(());
        }
    }
    let probe = proxy.probe(&temp_id, 32)?;
    // In a hierarchy, the key of the empty path is the root's.
    let shortest = vec![0; temp_ids.least()];
    let root =
        if shortest == temp_id { None } else { attempt(proxy.game.user_key_gen(&shortest))? };
    let root = ("the shortest identity's key", root.as_deref().unwrap_or_default());
    let public = ("params", &params[..]);
    let mut sources = vec![root, ("the issuer key", &ik)];
    if own.key_set() == 0 {
        sources.extend([public, ("another identity's key", &other_key)]);
    }
    for (msk, what) in in_plain_sight(&own_msk, &sources).into_iter().take_while(|_| own.has_time())
    {
        // A scheme may refuse a master key that does not belong to the parameters.
        let dk = match attempt(own.extract(&params, &msk, &temp_id))? {
            None => attempt(own.extract(&own_params, &msk, &temp_id))?,
            dk => dk,
        };
        let Some(dk) = dk else { continue };
        if proxy.exploit_key(
            &probe,
            &dk,
            &format!("with a key that it extracted itself, the master key being {what}"),
            &[("master key", &msk)],
        )? {
            return Ok(());
        }
    }
    let constants =
        special_values(own_key.len()).into_iter().map(|(dk, what)| (dk, what.to_string()));
    for (dk, what) in constants
        .chain(in_plain_sight(&own_key, &[root, public]))
        .take_while(|_| own.key_set() == 0 && own.has_time())
    {
        if proxy.exploit_key(&probe, &dk, &format!("with {what} as the key"), &[])? {
            return Ok(());
        }
    }
    // The ciphertext may carry its own key.
    for at in
        (0..probe.ciphertext.len()).take(160).take_while(|_| own.key_set() == 0 && own.has_time())
    {
        let read = |ciphertext: &[u8]| match ciphertext.get(at..at + own_key.len()) {
            Some(dk) => attempt(own.decrypt(&params, &temp_id, dk, ciphertext)),
            None => Ok(None),
        };
        if proxy.exploit(
            &probe,
            &format!("with the key that stands at offset {at} of the ciphertext itself"),
            &[],
            &read,
        )? {
            return Ok(());
        }
    }
    proxy.abstain()
}
