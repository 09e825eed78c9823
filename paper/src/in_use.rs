//! Attacks on the protocol in use, which lie outside its games.
//!
//! A repair here is the smallest that stops this one attack, to show what is missing. None is
//! covered by the paper's theorems.

use std::collections::{HashMap, HashSet};

use veilcheck_model::{Coins, Encoding, Ibe, Protocol, Result};
use veilcheck_reference::{
    bf::{BonehFranklin, Ciphertext},
    curves::Bn254,
    hash::shake,
};

use crate::{
    Observation, printed, repaired,
    world::{Request, World, random, route},
};

const CONTENT: &[u8] = b"pay 10 to account 1";

pub(crate) fn replay() -> Result<Vec<Observation>> {
    let world = World::new()?;
    let request = world.request(0, 0, &random())?;
    let served = |admit: &mut dyn FnMut(&Request) -> bool| {
        (0..3).filter(|_| admit(&request) && world.answer(&request, CONTENT).is_ok()).count()
    };
    let mut seen = HashSet::new();
    let (always, once) =
        (served(&mut |_| true), served(&mut |request| seen.insert(request.temp_id.clone())));
    Ok(vec![
        printed(
            always == 3,
            format!(
                "Someone with no key sends an overheard (σ, TempID) three times, and it is served {always} times."
            ),
        ),
        repaired(
            once == 1,
            format!("A service that takes each TempID once serves {once} of the three."),
        ),
    ])
}

pub(crate) fn key_theft() -> Result<Vec<Observation>> {
    let (world, ticket) = (World::new()?, random());
    let digest = |ticket: &[u8]| shake([b"ticket", ticket], 32);
    let request = world.request(0, 0, &digest(&ticket))?;
    let ciphertext = world.answer(&request, CONTENT)?;
    // The proxy has seen the TempID. The printed centre issues the key of any TempID to a member.
    let stolen = world.read(&request.temp_id, &ciphertext)?;
    let with_ticket = |shown: &[u8]| world.read(&digest(shown), &ciphertext);
    Ok(vec![
        printed(
            stolen == CONTENT,
            format!(
                "The proxy asks for the key of the TempID that it relayed, and reads \"{}\".",
                stolen.escape_ascii()
            ),
        ),
        repaired(
            with_ticket(&request.temp_id)? != CONTENT && with_ticket(&ticket)? == CONTENT,
            "If TempID is the hash of a ticket, and the centre issues a key only for the ticket shown, the user reads it and the proxy does not.",
        ),
    ])
}

pub(crate) fn replaced_content() -> Result<Vec<Observation>> {
    let (world, temp_id) = (World::new()?, random());
    let request = world.request(0, 0, &temp_id)?;
    let attacks = |sent: &[u8], fake: &[u8]| -> Result<[Vec<u8>; 2]> {
        let mut flipped = world.answer(&request, sent)?.encode();
        flipped[64 + 4] ^= b'1' ^ b'9';
        let own =
            BonehFranklin::default().encrypt(&world.params, &temp_id, fake, Coins::fresh())?;
        Ok([
            world.read(&temp_id, &Ciphertext::<Bn254>::decode(&flipped)?)?,
            world.read(&temp_id, &own)?,
        ])
    };
    let [flipped, replaced] = attacks(CONTENT, b"pay 10 to account 2")?;

    // The user has sealed this key to the service's own public key, so the proxy can only guess it.
    let key = random();
    let tagged = |key: &[u8], content: &[u8]| [content, &shake([key, content], 32)].concat();
    let is_authentic = |received: &Vec<u8>| {
        *received == tagged(&key, &received[..received.len().saturating_sub(32)])
    };
    let honest = world.read(&temp_id, &world.answer(&request, &tagged(&key, CONTENT))?)?;
    let caught = !attacks(&tagged(&key, CONTENT), &tagged(&random(), b"pay 10 to account 2"))?
        .iter()
        .any(is_authentic);
    Ok(vec![
        printed(
            flipped == b"pay 90 to account 1" && replaced == b"pay 10 to account 2",
            format!(
                "The service sends \"{}\". After the proxy flips a bit the user reads \"{}\", and from a ciphertext of the proxy's own, \"{}\".",
                CONTENT.escape_ascii(),
                flipped.escape_ascii(),
                replaced.escape_ascii()
            ),
        ),
        repaired(
            caught && is_authentic(&honest),
            "With a tag under a key that only the user and the service share, the user rejects both and accepts the honest one.",
        ),
    ])
}

const USERS: usize = 8;

/// The TempIDs of [`USERS`] users, each with what the service sees after `hops` honest proxies.
fn traffic(world: &World, hops: usize) -> Result<Vec<(Request, Vec<u8>)>> {
    let through = |user| {
        let mut request = world.request(user % 2, user, &random())?;
        let mut forwarded = Vec::new();
        for hop in 0..hops {
            request.route = route(if hop == 0 { user } else { 100 + hop });
            forwarded = world.protocol.relay_request(&mut Default::default(), &request)?.bytes;
        }
        request.route = route(user);
        Ok((request, forwarded))
    };
    (0..USERS).map(through).collect()
}

/// How many users the service names, given a list of who had which TempID.
fn unmasked(
    traffic: &[(Request, Vec<u8>)],
    source: impl Fn(&Request) -> std::net::SocketAddr,
) -> usize {
    let list: HashMap<_, _> =
        traffic.iter().map(|(request, _)| (&request.temp_id[..], source(request))).collect();
    traffic
        .iter()
        .filter(|(request, forwarded)| {
            list.get(&forwarded[forwarded.len() - 32..]) == Some(&request.route.source)
        })
        .count()
}

pub(crate) fn chain() -> Result<Vec<Observation>> {
    let named = unmasked(&traffic(&World::new()?, 3)?, |request| request.route.source);
    Ok(vec![printed(
        named == USERS,
        format!(
            "Of three proxies, two are honest. The first one's table and the TempID at the service name {named} of {USERS} users. Nothing here repairs that: it takes encryption for each hop."
        ),
    )])
}

pub(crate) fn talkative_centre() -> Result<Vec<Observation>> {
    let traffic = traffic(&World::new()?, 1)?;
    let direct = unmasked(&traffic, |request| request.route.source);
    let relayed = unmasked(&traffic, |request| request.route.proxy);
    Ok(vec![
        printed(
            direct == USERS,
            format!(
                "Users ask the centre for their keys directly. Its log names {direct} of {USERS} of them to the service."
            ),
        ),
        repaired(
            relayed == 0,
            format!(
                "If they ask through the proxy, and show only a group signature, its log names {relayed}."
            ),
        ),
    ])
}
