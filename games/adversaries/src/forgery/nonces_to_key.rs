//! A response s = k + c·x gives the secret x away if the nonce k repeats or is short.

use num_bigint::{BigInt, BigUint};
use veilcheck_challengers::{
    Attack, Budget, Description, Party, Play, Trials, Turns, definitions::UnforgeabilityGame,
};
use veilcheck_inputs::leaves::{self, Scalar};
use veilcheck_layout::Value;
use veilcheck_model::Result;

use super::forger::Forger;
use crate::{
    secret_keys::from_nonces::{Response, secret_behind},
    survey::{self, Formats},
};

pub(super) const ATTACK: Attack = Attack {
    about: Description {
        name: "nonces-to-key",
        tries: "Takes each two scalars of a member's signatures for a challenge and its response, and solves for the secret: by division if the nonce repeats, and by lattice reduction if it has under half of the order's bits. It signs with that secret in a key of its own.",
        cause: "A nonce is a constant, depends on the key and the message while the challenge varies, or comes from too few random bytes.",
        fix: "Draw every nonce uniformly modulo the group order, afresh for each signature.",
    },
    budget: Budget {
        quick: Trials::Even { key_sets: 1, each: 16 },
        standard: Trials::Even { key_sets: 2, each: 16 },
        audit: Trials::Even { key_sets: 16, each: 16 },
        cpu_millis: 100,
        turns: Turns { first: 9, second: 17 },
    },
    flags: &[],
    play: Play::Forgery(play),
};

/// The scalars of a signature that are paired.
const MOST_SCALARS: usize = 10;

fn play(game: &mut dyn UnforgeabilityGame, own: &Party) -> Result<()> {
    let (formats, mut forger) = (survey::gs_formats(own)?, Forger::new(game, own));
    // A nonce that comes from the key and the message repeats only if the message does.
    let one = forger.new_temp_id();
    let messages = [[(); 3].map(|()| forger.new_temp_id()), [(); 3].map(|()| one.clone())];
    let mut has_a_secret = false;
    for messages in messages {
        let signatures = read_signatures(&mut forger, &formats, messages)?;
        for (x, order) in secrets(&signatures) {
            sign_with(&mut forger, &formats, &signatures[0], [&order - &x, x])?;
            has_a_secret = true;
        }
    }
    if !has_a_secret {
        return forger.submit_blindly(8);
    }
    own.note("weak nonces gave it one secret of a member's key, and the key has other parts that it lacks");
    Err(own.skip("it could not sign with the secret that it found"))
}

/// One member's signatures, each with at least two scalars.
fn read_signatures(
    forger: &mut Forger,
    formats: &Formats,
    messages: [Vec<u8>; 3],
) -> Result<[Value; 3]> {
    let mut signatures = Vec::new();
    for message in messages {
        let signature = formats.read("signature", &forger.signed(0, message)?.token);
        signatures.extend(signature.filter(|signature| leaves::scalars(signature).len() >= 2));
    }
    signatures.try_into().map_err(|_| {
        forger.own.skip("its signatures show no challenge and response that the adversary can read; it may help to declare `orders`")
    })
}

/// Each secret with its order, for any two scalars that are a challenge and its weak response.
fn secrets(signatures: &[Value; 3]) -> Vec<(BigUint, BigUint)> {
    let scalars = signatures.each_ref().map(leaves::scalars);
    let count = scalars.iter().map(Vec::len).min().unwrap_or(0).min(MOST_SCALARS);
    let pairs = (0..count).flat_map(|c| (0..count).map(move |s| (c, s))).filter(|(c, s)| c != s);
    pairs.filter_map(|(c, s)| solve(&scalars, c, s)).collect()
}

fn solve(signatures: &[Vec<Scalar>; 3], c: usize, s: usize) -> Option<(BigUint, BigUint)> {
    let order = &signatures[0][s].order;
    let response = |scalars: &Vec<Scalar>| Response {
        c: scalars[c].value.clone().into(),
        s: scalars[s].value.clone().into(),
    };
    let x = secret_behind(&signatures.each_ref().map(response), &BigInt::from(order.clone()))?;
    Some((x.to_biguint()?, order.clone()))
}

/// Which scalar of the key it is, and with which sign, is open. The rest of the key may be a
/// credential that the signature shows in a randomised form, which serves as well.
fn sign_with(
    forger: &mut Forger,
    formats: &Formats,
    signature: &Value,
    secrets: [BigUint; 2],
) -> Result<()> {
    let gpk = forger.knowledge.gpk.clone();
    let how =
        "solved three signatures with weak nonces for the member's secret, and signed with it";
    let Some(key) = formats.sample("sk") else { return Ok(()) };
    let mut places = leaves::points(&key).into_iter().zip(leaves::points(signature));
    let key = places
        .try_fold(key.clone(), |key, ((leaf, _), (_, shown))| key.with_point(leaf, &shown))
        .unwrap_or(key);
    for scalar in leaves::scalars(&key).iter().take(4) {
        for sk in secrets.iter().filter_map(|secret| key.with_number(scalar.leaf, secret)) {
            forger.submit_by_key(&gpk, &sk.bytes(), how)?;
        }
    }
    Ok(())
}
