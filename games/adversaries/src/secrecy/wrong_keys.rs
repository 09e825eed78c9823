//! The scheme's own decryption, with keys that should not work.

use veilcheck_challengers::{
    Attack, Budget, Description, Flag, Floor, Party, SemanticSecurity, attempt, on_keys,
};
use veilcheck_inputs::{damage::special_values, longest};
use veilcheck_model::Result;

use super::{
    foreign_keys::{ForeignKeys, MASTER_KEY},
    master_key::exploit_master_keys,
    proxy::{Method, Probe, Proxy},
};
use crate::{
    secret_keys::{among_fields, in_plain_sight},
    survey,
};

pub(super) const ATTACK: Attack<SemanticSecurity> = Attack {
    about: Description {
        name: "wrong-keys",
        tries: "Decrypts with another identity's key, another centre's key, and keys or master keys cut out of params, the issuer key, other keys and the ciphertext.",
        cause: "The mask, or part of it, does not depend on the identity or on the master key; or a public value contains a secret one.",
        fix: "Derive the whole mask from e(H1(id), params)^k, and keep the master key out of all that is sent.",
    },
    budget: Budget { quick: on_keys(1, 16), standard: on_keys(4, 8), audit: on_keys(64, 8) },
    flags: &[Flag::NeedsBothBlocks, Flag::Floor(Floor::FirstTurn)],
    play,
};

fn play(game: &mut SemanticSecurity, own: &Party) -> Result<()> {
    let mut proxy = Proxy::new(game, own)?;
    let temp_ids = proxy.knowledge.temp_ids;
    let challenged = own.random(temp_ids.nearest([32, 0, 300, 1][own.key_set() % 4]));
    let Some(held) = ForeignKeys::new(&mut proxy, &challenged)? else { return proxy.abstain() };
    if try_each(&mut proxy, &held)? { Ok(()) } else { proxy.abstain() }
}

/// Whether any of the ideas won. Those that do not depend on the keys get only the first set.
fn try_each(proxy: &mut Proxy, held: &ForeignKeys) -> Result<bool> {
    let is_first = proxy.own.key_set() == 0;
    if unrelated_keys(proxy, held)? || is_first && the_last_point(proxy, held)? {
        return Ok(true);
    }
    let probe = proxy.probe(&held.challenged, 32)?;
    if is_first && out_of_fields(proxy, held, &probe)? {
        return Ok(true);
    }
    let (known, root) = (proxy.knowledge.clone(), root_key(proxy, held)?);
    let (root, public) =
        (("the shortest identity's key", &root[..]), ("params", &known.params[..]));
    let mut sources = vec![root, ("the issuer key", &known.ik)];
    if is_first {
        sources.extend([public, ("another identity's key", &held.other_key)]);
    }
    if master_keys_in(proxy, held, &probe, &sources)? {
        return Ok(true);
    }
    Ok(is_first
        && (keys_in(proxy, held, &probe, &[root, public])?
            || a_key_sent_along(proxy, held, &probe)?))
}

/// A master key whose fields stand in the parameters, a key or a ciphertext, in whatever envelope.
fn out_of_fields(proxy: &mut Proxy, held: &ForeignKeys, probe: &Probe) -> Result<bool> {
    let formats = survey::ibe_formats(proxy.own)?;
    let sources = [
        ("params", formats.read("params", &proxy.knowledge.params)),
        ("another identity's key", formats.read("dk", &held.other_key)),
        ("a ciphertext", formats.read("ciphertext", &probe.ciphertext)),
    ];
    let candidates = formats.sample("msk").map(|msk| among_fields(&msk, &sources));
    exploit_master_keys(proxy, probe, candidates.unwrap_or_default())
}

/// The mask, or the part of it that some length reaches, ignores the identity or the master key.
fn unrelated_keys(proxy: &mut Proxy, held: &ForeignKeys) -> Result<bool> {
    let own = proxy.own;
    let lengths = [100, 1000, 16, longest(proxy.knowledge.messages, own), 7];
    for length in lengths.into_iter().take_while(|_| own.has_time()) {
        let probe = proxy.probe(&held.challenged, length)?;
        if held.exploit(proxy, &probe)? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Where mapping an identity fails unnoticed, the point of the one before may stay in its place.
fn the_last_point(proxy: &mut Proxy, held: &ForeignKeys) -> Result<bool> {
    let (own, temp_ids) = (proxy.own, proxy.knowledge.temp_ids);
    for length in [1000, 0, longest(temp_ids, own), 100].into_iter().take_while(|_| own.has_time())
    {
        let odd_id = own.random(temp_ids.nearest(length));
        // No other check may use the two processes in between.
        if odd_id != held.other_id && own.without_pause(|| after_the_other(proxy, held, &odd_id))? {
            return Ok(true);
        }
    }
    Ok(false)
}

fn after_the_other(proxy: &mut Proxy, held: &ForeignKeys, odd_id: &[u8]) -> Result<bool> {
    proxy.key_of(&held.other_id)?;
    proxy.probe(&held.other_id, 32)?;
    let Some(probe) = attempt(proxy.probe(odd_id, 32))? else { return Ok(false) };
    let method = Method::new("with the key of the TempID that the centre had handled last");
    proxy.exploit_key(&probe, &held.other_key, method.showing_other_id(&held.other_id))
}

/// The key of the shortest identity, or nothing. In a hierarchy, that of the empty path is the root's.
fn root_key(proxy: &mut Proxy, held: &ForeignKeys) -> Result<Vec<u8>> {
    let shortest = vec![0; proxy.knowledge.temp_ids.least()];
    if shortest == held.challenged {
        return Ok(Vec::new());
    }
    Ok(attempt(proxy.key_of(&shortest))?.unwrap_or_default())
}

/// A substring of one of `sources` is the master key.
fn master_keys_in(
    proxy: &mut Proxy,
    held: &ForeignKeys,
    probe: &Probe,
    sources: &[(&str, &[u8])],
) -> Result<bool> {
    let own = proxy.own;
    let candidates = in_plain_sight(&held.own_msk, sources).into_iter();
    for (msk, what) in candidates.take_while(|_| own.has_time()) {
        // A scheme may refuse a master key that does not belong to the parameters.
        let dk = match attempt(own.extract(&proxy.knowledge.params, &msk, &probe.temp_id))? {
            None => attempt(own.extract(&held.own_params, &msk, &probe.temp_id))?,
            dk => dk,
        };
        let Some(dk) = dk else { continue };
        let how = format!("with a key that it extracted itself, the master key being {what}");
        let method = Method::new(&how).showing_master_key(&msk).suspecting(MASTER_KEY);
        if proxy.exploit_key(probe, &dk, method)? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// A constant, or a substring of one of `sources`, is a decryption key.
fn keys_in(
    proxy: &mut Proxy,
    held: &ForeignKeys,
    probe: &Probe,
    sources: &[(&str, &[u8])],
) -> Result<bool> {
    let own = proxy.own;
    let constants =
        special_values(held.own_key.len()).into_iter().map(|(dk, what)| (dk, what.to_string()));
    let candidates = constants.chain(in_plain_sight(&held.own_key, sources));
    for (dk, what) in candidates.take_while(|_| own.has_time()) {
        if proxy.exploit_key(probe, &dk, Method::new(&format!("with {what} as the key")))? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// The ciphertext carries its own key.
fn a_key_sent_along(proxy: &mut Proxy, held: &ForeignKeys, probe: &Probe) -> Result<bool> {
    let (own, params) = (proxy.own, proxy.knowledge.params.clone());
    for at in (0..probe.ciphertext.len()).take(160).take_while(|_| own.has_time()) {
        let read = |ciphertext: &[u8]| match ciphertext.get(at..at + held.own_key.len()) {
            Some(dk) => attempt(own.decrypt(&params, &probe.temp_id, dk, ciphertext)),
            None => Ok(None),
        };
        let how = format!("with the key that stands at offset {at} of the ciphertext itself");
        if proxy.exploit(probe, &Method::new(&how), &read)? {
            return Ok(true);
        }
    }
    Ok(false)
}
