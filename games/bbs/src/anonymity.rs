//! Opens each challenge under both guesses, and picks the one under which its randomness looks wrong.

use veilcheck_challengers::{
    Attack, Budget, Challenge, Description, Flag, Floor, Party, attempt, on_keys,
};
use veilcheck_model::{Op, Result, bbs::Presentation};
use veilcheck_reports::Finding;

use crate::{
    calls,
    games::{Hiding, Unlinkability},
    issuer::{Issuer, Shape},
    randomness::{self, Memory, Opened},
    sampler::Sampler,
};

const BUDGET: Budget =
    Budget { quick: on_keys(4, 40), standard: on_keys(14, 128), audit: on_keys(56, 512) };
const NEEDS: Flag = Flag::NeedsOneOf(&[Op::BBS_PROOF_GEN]);
const FLOOR: Flag = Flag::Floor(Floor::Challenges(40));

pub(crate) const HOLDERS: Attack<Unlinkability> = Attack {
    about: Description {
        name: "bbs-holders",
        tries: "As the issuer of two credentials that disclose the same, works out the randomness that a proof would have for each, and picks the holder for whom it is not random.",
        cause: randomness::CAUSE,
        fix: randomness::FIX,
    },
    budget: BUDGET,
    flags: &[NEEDS, FLOOR],
    play: holders,
};

pub(crate) const HIDDEN_MESSAGES: Attack<Hiding> = Attack {
    about: Description {
        name: "bbs-hidden-messages",
        tries: "As a verifier with two guesses of the hidden messages, works out the nonces that a proof would have for each, and picks the guess for which they are not random.",
        ..HOLDERS.about
    },
    budget: Budget { standard: on_keys(7, 128), ..BUDGET },
    flags: &[NEEDS, Flag::HoldsNoKey],
    play: hidden_messages,
};

/// The shape for this set of keys, and a second list that differs in each hidden message.
fn two_lists(own: &Party, rng: &Sampler) -> (Shape, [Vec<Vec<u8>>; 2]) {
    let shapes = randomness::shapes(calls::message_counts(own), rng);
    // The last shape is too slow for a game.
    let shape = shapes[own.key_set() % (shapes.len() - 1)].clone();
    let other = |(index, message): (usize, &Vec<u8>)| {
        if shape.disclosed.contains(&index) { message.clone() } else { rng.bytes(12) }
    };
    let lists = [shape.messages.clone(), shape.messages.iter().enumerate().map(other).collect()];
    (shape, lists)
}

fn holders(game: &mut Unlinkability, own: &Party) -> Result<()> {
    let rng = Sampler::of(own);
    let (issuer, (shape, lists)) = (Issuer::new(&rng), two_lists(own, &rng));
    // A random e tells the signatures apart even where no message is hidden.
    let held = lists.map(|list| issuer.sign_with(rng.scalar(), &issuer.sign(&shape.header, &list)));
    let open = |b: usize, shown: &Presentation| Opened::with_signature(rng.suite, &held[b], shown);
    let (mut memory, restarts) = (Memory::default(), own.key_set() == 3);
    for round in own.rounds() {
        if restarts && round < 48 {
            game.restart();
        }
        if round < 2 || round % 8 == 0 {
            let b = (round + round / 8) as usize % 2;
            let known = attempt(game.present(&held[b], &shape.ph, &shape.disclosed))?;
            known.and_then(|shown| open(b, &shown)).inspect(|opened| memory.keep(opened));
        }
        let Some(challenge) = attempt(game.challenge(&held, &shape.ph, &shape.disclosed))? else {
            continue;
        };
        guess(challenge, &memory, own, ["holder 0", "holder 1"], open)?;
    }
    Ok(())
}

fn hidden_messages(game: &mut Hiding, own: &Party) -> Result<()> {
    let rng = Sampler::of(own);
    let (shape, lists) = two_lists(own, &rng);
    let open = |b: usize, shown: &Presentation| Opened::with_messages(rng.suite, &lists[b], shown);
    let (issuer, mut memory) = (Issuer::new(&rng), Memory::default());
    for (b, list) in lists.iter().enumerate() {
        let held = issuer.sign(&shape.header, list);
        let known = attempt(calls::present(own, &held, &shape.ph, &shape.disclosed))?;
        known.and_then(|shown| open(b, &shown)).inspect(|opened| memory.keep(opened));
    }
    for _ in own.rounds() {
        let challenge = game.challenge(&shape.header, &lists, &shape.ph, &shape.disclosed);
        let Some(challenge) = attempt(challenge)? else { continue };
        guess(challenge, &memory, own, ["list 0", "list 1"], open)?;
    }
    Ok(())
}

/// Guesses if just one of the two openings has a sign, and else abstains.
fn guess(
    challenge: Challenge<Presentation>,
    memory: &Memory,
    own: &Party,
    answers: [&str; 2],
    open: impl Fn(usize, &Presentation) -> Option<Opened>,
) -> Result<()> {
    let [Some(first), Some(second)] = [0, 1].map(|b| open(b, &challenge)) else {
        return Err(own.skip("its proofs are not in the draft's form"));
    };
    let (b, sign) = match (memory.sign_in(&first), memory.sign_in(&second)) {
        (Some(sign), None) => (false, sign),
        (None, Some(sign)) => (true, sign),
        _ => return Ok(()),
    };
    challenge.guess(b, |shown| {
        let story =
            format!("it answered \"{}\", because for that guess {sign}.", answers[usize::from(b)]);
        let mut finding = Finding::new(story).with("pk", &shown.pk).with("proof", &shown.proof);
        randomness::blame(&mut finding);
        finding
    });
    Ok(())
}
