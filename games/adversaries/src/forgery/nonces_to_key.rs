//! A response s = k + c·x gives the secret x away if the nonce k repeats or is short.

use num_bigint::{BigInt, BigUint};
use veilcheck_challengers::{
    Attack, Budget, Description, Party, Play, Trials, Turns, definitions::UnforgeabilityGame,
};
use veilcheck_inputs::leaves::{self, Scalar};
use veilcheck_model::Result;

use super::forger::Forger;
use crate::{
    secret_keys::from_nonces::{Response, secret_behind},
    survey,
};

pub(super) const ATTACK: Attack = Attack {
    about: Description {
        name: "nonces-to-key",
        tries: "Takes each two scalars of a member's signatures for a challenge and its response, and solves for the secret: by division if the nonce repeats, and by lattice reduction if it has under half of the order's bits. It signs with that secret in a key of its own.",
        cause: "A nonce is a constant, depends on the key alone, or comes from too few random bytes.",
        fix: "Draw every nonce uniformly modulo the group order, afresh for each signature.",
    },
    budget: Budget {
        quick: Trials::Even { key_sets: 1, each: 16 },
        standard: Trials::Even { key_sets: 2, each: 16 },
        audit: Trials::Even { key_sets: 16, each: 16 },
        cpu_millis: 100,
        turns: Turns { first: 6, second: 14 },
    },
    flags: &[],
    play: Play::Forgery(play),
};

/// The scalars of a signature that are paired.
const MOST_SCALARS: usize = 10;

fn play(game: &mut dyn UnforgeabilityGame, own: &Party) -> Result<()> {
    let (formats, mut forger) = (survey::gs_formats(own)?, Forger::new(game, own));
    let mut scalars_of_one = || -> Result<Vec<Scalar>> {
        let signature = formats.read("signature", &forger.any_signed()?.token);
        Ok(signature.map(|signature| leaves::scalars(&signature)).unwrap_or_default())
    };
    let signatures = [scalars_of_one()?, scalars_of_one()?, scalars_of_one()?];
    let count = signatures.iter().map(Vec::len).min().unwrap_or(0).min(MOST_SCALARS);
    if count < 2 {
        return Err(own.skip("its signatures show no challenge and response that the adversary can read; it may help to declare `orders`"));
    }
    let pairs = (0..count).flat_map(|c| (0..count).map(move |s| (c, s))).filter(|(c, s)| c != s);
    let secrets: Vec<_> = pairs.filter_map(|(c, s)| solve(&signatures, c, s)).collect();
    for (x, order) in &secrets {
        sign_with(&mut forger, &formats, [x.clone(), order - x])?;
    }
    if secrets.is_empty() {
        return forger.submit_blindly(8);
    }
    own.note("weak nonces gave it one secret of a member's key, and the key has other parts that it lacks");
    Err(own.skip("it could not sign with the secret that it found"))
}

/// The secret and the order, if the scalars at `c` and `s` are a challenge and its weak response.
fn solve(signatures: &[Vec<Scalar>; 3], c: usize, s: usize) -> Option<(BigUint, BigUint)> {
    let order = &signatures[0][s].order;
    let response = |scalars: &Vec<Scalar>| Response {
        c: scalars[c].value.clone().into(),
        s: scalars[s].value.clone().into(),
    };
    let x = secret_behind(&signatures.each_ref().map(response), &BigInt::from(order.clone()))?;
    Some((x.to_biguint()?, order.clone()))
}

/// Which scalar of the key it is, and with which sign, is open.
fn sign_with(forger: &mut Forger, formats: &survey::Formats, secrets: [BigUint; 2]) -> Result<()> {
    let (gpk, how) = (
        forger.knowledge.gpk.clone(),
        "solved three signatures with weak nonces for the member's secret, and signed with it",
    );
    let Some(key) = formats.sample("sk") else { return Ok(()) };
    for scalar in leaves::scalars(&key).iter().take(4) {
        for sk in secrets.iter().filter_map(|secret| key.with_number(scalar.leaf, secret)) {
            forger.submit_by_key(&gpk, &sk.bytes(), how)?;
        }
    }
    Ok(())
}
