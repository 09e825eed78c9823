//! Gaps in the definitions and the constructions.

use std::collections::HashMap;

use ark_ec::{AffineRepr, pairing::Pairing};
use ark_ff::{BigInteger, PrimeField};
use veilcheck_model::{Coins, Encoding, GroupSignature, Protocol, Result};
use veilcheck_reference::{
    codec::{Reader, encode},
    curves::Bn254,
    fi::{self, FurukawaImai, MemberKey, PublicKey, Signature, proof},
};

use crate::{
    Observation, printed, repaired,
    world::{Fr, Wins, World, random, route, scalars},
};

pub(crate) fn one_address() -> Result<Vec<Observation>> {
    let world = World::new()?;
    let play = |address_of: fn(usize) -> usize| {
        // The proxy appends the source. The adversary compares it with what member 1's request showed.
        let seen = |member| {
            let request = world.request(member, address_of(member), b"TempID")?;
            let mut forwarded =
                world.protocol.relay_request(&mut Default::default(), &request)?.bytes;
            forwarded.extend(request.route.source.to_string().bytes());
            Ok(forwarded[forwarded.len() - 18..].to_vec())
        };
        let of_member_one: Result<Vec<u8>> = seen(1);
        Wins::count(|b| Ok(seen(b)? == of_member_one.clone()?))
    };
    let (shared, own) = (play(|_| 0)?, play(|member| member)?);
    Ok(vec![
        printed(
            shared.is_chance(),
            format!(
                "Against a proxy that forwards the user's address, the adversary wins {shared}: the proxy passes."
            ),
        ),
        repaired(own.is_all(), format!("With an address for each user, it wins {own}.")),
    ])
}

pub(crate) fn oracle_uses_the_coin() -> Result<Vec<Observation>> {
    let world = World::new()?;
    // A flawed signer tags each signature with its member, in a way that only samples reveal.
    let tags = [random(), random()];
    let sign = |member: usize| -> Result<Vec<u8>> {
        Ok([world.request(member, 0, b"TempID")?.token.encode(), tags[member].to_vec()].concat())
    };
    let play = |signer: fn(usize, usize) -> usize| {
        Wins::count(|b| Ok(sign(signer(1, b))?[160..] == sign(b)?[160..]))
    };
    let (by_coin, by_query) = (play(|_, b| b)?, play(|i, _| i)?);
    Ok(vec![
        printed(
            by_coin.is_chance(),
            format!(
                "b does not exist in step 2. If it is flipped early, the oracle ignores i, and an adversary that compares the challenge with its query for member 1 wins {by_coin} against a signer that tags its signatures."
            ),
        ),
        repaired(
            by_query.is_all(),
            format!("When the oracle signs with sk_i, it wins {by_query}."),
        ),
    ])
}

pub(crate) fn unequal_lengths() -> Result<Vec<Observation>> {
    let world = World::new()?;
    let request = world.request(0, 0, b"TempID")?;
    let short = world.answer(&request, b"no")?.encode().len();
    let play = |messages: [&[u8]; 2]| {
        Wins::count(|b| Ok(world.answer(&request, messages[b])?.encode().len() > short))
    };
    let (unequal, equal) = (play([b"no", b"yes"])?, play([b"no", b"ok"])?);
    Ok(vec![
        printed(
            unequal.is_all(),
            format!("Against the paper's own scheme, the ciphertext's length wins {unequal}."),
        ),
        repaired(equal.is_chance(), format!("With equal lengths, it wins {equal}.")),
    ])
}

/// Construction 4.1's Sign with no validation of either key.
fn sign_as_printed(
    gpk: &PublicKey<Bn254>,
    sk: &MemberKey<Bn254>,
    message: &[u8],
) -> Result<Signature<Bn254>> {
    let (commitment, prover) = proof::commit(gpk, sk, scalars()?);
    let c = fi::challenge_hash(gpk, &commitment, message)?;
    Ok(Signature { t: commitment.t, c, s: prover.respond(c) })
}

pub(crate) fn invalid_challenge_key() -> Result<Vec<Observation>> {
    let (world, other) = (World::new()?, World::new()?);
    let mut request = world.request(0, 0, b"TempID")?;
    request.token = sign_as_printed(&world.gpk, &other.sk[0], b"TempID")?;
    let refusals =
        [b"message 0", b"message 1"].map(|message| world.answer(&request, message).err());
    let wins = Wins::count(|b| Ok(refusals[b] == refusals[1]))?;
    Ok(vec![
        printed(
            refusals[0].is_some(),
            "With another group's key as sk*, SendContent returns ⊥, and the game has no C* to send.",
        ),
        repaired(
            refusals[0] == refusals[1] && wins.is_chance(),
            format!("The adversary gets the same ⊥ for either message, and wins {wins}."),
        ),
    ])
}

pub(crate) fn hostile_keys() -> Result<Vec<Observation>> {
    let (world, other, gs) = (World::new()?, World::new()?, FurukawaImai::<Bn254>::default());
    let keys = [&world.sk[0], &other.sk[0]];
    let by_validity = Wins::count(|b| {
        Ok(!gs.verify(&world.gpk, b"M", &sign_as_printed(&world.gpk, keys[b], b"M")?)?)
    })?;

    let flat = PublicKey::<Bn254>::from_points(AffineRepr::zero(), world.gpk.w());
    let issue = || scalars().and_then(|[x, y]| MemberKey::issue(&flat, world.ik.0, x, y));
    let members = [issue()?, issue()?];
    let by_t =
        Wins::count(|b| Ok(sign_as_printed(&flat, &members[b], b"M")?.t == members[1].parts().2))?;

    let refused = gs.sign(&world.gpk, keys[1], b"M", Coins::fresh()).is_err()
        && PublicKey::<Bn254>::decode(&flat.encode()).is_err();
    Ok(vec![
        printed(
            by_validity.is_all() && by_t.is_all(),
            format!(
                "With one invalid key, only one signature verifies: {by_validity}. With h = 1, T = A: {by_t}."
            ),
        ),
        repaired(
            refused,
            "The suite refuses that key and that group, so the adversary gets ⊥ whatever b is.",
        ),
    ])
}

pub(crate) fn second_encoding() -> Result<Vec<Observation>> {
    let world = World::new()?;
    let honest = world.request(0, 0, b"TempID")?.token;
    let mut unreduced = honest.s.s_x.into_bigint();
    unreduced.add_with_carry(&Fr::MODULUS);
    let mut forged = honest.encode();
    forged[64..96].copy_from_slice(&unreduced.to_bytes_le());

    let mut reader = Reader(&forged);
    let t = reader.point("T")?;
    let [c, s_x, s_delta, s_beta] =
        std::array::from_fn(|index| Fr::from_le_bytes_mod_order(&reader.0[32 * index..][..32]));
    let reduced = Signature { t, c, s: proof::Response { s_x, s_delta, s_beta } };
    let accepted = forged != honest.encode()
        && world.protocol.validity_check(&world.gpk, &reduced, b"TempID")?;
    Ok(vec![
        printed(
            accepted,
            "A decoder that reads numbers modulo the group order follows the paper, and accepts s_x + r: bytes that are not in S.",
        ),
        repaired(Signature::<Bn254>::decode(&forged).is_err(), "The suite's decoder refuses them."),
    ])
}

pub(crate) fn no_session_handle() -> Result<Vec<Observation>> {
    let world = World::new()?;
    let requests = [world.request(0, 0, b"TempID")?, world.request(1, 1, b"TempID")?];
    let by_temp_id: HashMap<_, _> =
        requests.iter().map(|request| (&request.temp_id, request.route.source)).collect();
    let crossed = by_temp_id[&requests[0].temp_id];

    let mut table = Default::default();
    let first = world.protocol.relay_request(&mut table, &requests[0])?;
    world.protocol.relay_request(&mut table, &requests[1])?;
    let answer = world.answer(&requests[0], b"content")?;
    let to = world.protocol.relay_content(&mut table, &first.session, &answer)?.to;
    let user = route(0).source;
    Ok(vec![
        printed(
            crossed != user,
            format!(
                "RelayContent gets only C. Even given the TempID, when two requests share one, the answer for {user} goes to {crossed}."
            ),
        ),
        repaired(
            to == user,
            format!(
                "With a session handle it goes to {to}. (SendContent also takes params, and TempID is an input.)"
            ),
        ),
    ])
}

pub(crate) fn cached_pairings() -> Result<Vec<Observation>> {
    let world = World::new()?;
    let g1 = <Bn254 as Pairing>::G1Affine::generator();
    let g2 = <Bn254 as Pairing>::G2Affine::generator();
    let (h, w) = (world.gpk.h(), world.gpk.w());
    let Signature { t, c, s } = world.request(0, 0, b"TempID")?.token;
    let e = |p: <Bn254 as Pairing>::G1Affine, q: <Bn254 as Pairing>::G2Affine| Bn254::pairing(p, q);
    // Verify as printed, with `cached` standing for e(h, W).
    let r = |cached: veilcheck_reference::curves::Gt<Bn254>| {
        e(h, g2) * s.s_delta + cached * s.s_beta - e(t, g2) * s.s_x - (e(t, w) - e(g1, g2)) * c
    };
    let verifies = |cached| {
        Ok(fi::challenge_hash(&world.gpk, &proof::Commitment { t, r: r(cached) }, b"TempID")? == c)
    };
    let (with_g1, with_h): (Result<bool>, Result<bool>) = (verifies(e(g1, w)), verifies(e(h, w)));
    Ok(vec![
        printed(
            !with_g1?,
            format!(
                "No formula has e(g1, W), which takes {} bytes of gpk. In the place of e(h, W), an honest signature fails.",
                encode(&e(g1, w)).len()
            ),
        ),
        repaired(with_h?, "With e(h, g2) and e(h, W), it verifies."),
    ])
}
