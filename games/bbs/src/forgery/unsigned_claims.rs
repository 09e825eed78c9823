//! A holder claims more than was signed, and an eavesdropper uses a proof again.

use veilcheck_challengers::{Attack, Description, Party};
use veilcheck_model::Result;

use super::forger::{FLAGS, Forger, budget};
use crate::{cheats::claims, games::AttributeUnforgeability, issuer::Shape};

pub(crate) const ATTACK: Attack<AttributeUnforgeability> = Attack {
    about: Description {
        name: "bbs-unsigned-claims",
        tries: "Holds a signature, and claims further, moved or changed messages with it. It also shows somebody else's proof under another presentation header.",
        cause: "The lists of indexes and messages are paired off, sorted or filtered apart from each other, or a result is cached by too little.",
        fix: "Refuse lists of unequal length and indexes out of range, and hash exactly what the caller will believe.",
    },
    budget: budget(56),
    flags: FLAGS,
    play,
};

fn play(game: &mut AttributeUnforgeability, own: &Party) -> Result<()> {
    let mut forger = Forger::new(game, own);
    let shape = forger.shape();
    let (held, prover) = forger.holder(&shape)?;
    let honest = prover.prove();
    let mut proofs = claims::presentations(&prover, &honest).into_iter();
    for cheat in proofs.by_ref().take(8) {
        forger.submit_proof(cheat, Some(&honest))?;
    }
    replays(&mut forger)?;
    for cheat in claims::credentials(&held) {
        forger.submit_signature(cheat, Some(&held))?;
    }
    proofs.try_for_each(|cheat| {
        let is_the_same_proof = cheat.input.proof == honest.proof;
        forger.submit_proof(cheat, is_the_same_proof.then_some(&honest))
    })
}

fn replays(forger: &mut Forger) -> Result<()> {
    let Shape { messages, ph, disclosed, .. } = forger.shape();
    let honest = forger.game.overhear(b"another holder", &messages, &ph, &disclosed)?;
    let mut replays = claims::replays(&honest, &forger.rng).into_iter();
    replays.try_for_each(|cheat| forger.submit_proof(cheat, Some(&honest)))
}
