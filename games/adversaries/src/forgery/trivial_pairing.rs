//! With T = h and s_β = c, the verifier pairs h^s_β · T^−c = 1 with W. If that makes its whole
//! product 1, then R = 1 whatever the other responses are.

use num_bigint::BigUint;
use veilcheck_challengers::{Attack, Budget, Description, Party, Unforgeability};
use veilcheck_layout::Cyclic;
use veilcheck_model::Result;

use super::{
    challenge_hash::{ChallengeHash, UNKNOWN_HASH},
    forger::Forger,
};
use crate::paper_proof::{Proof, Roles};

pub(super) const ATTACK: Attack<Unforgeability> = Attack {
    about: Description {
        name: "trivial-pairing",
        tries: "If it can guess the challenge hash, sends T = h with s_β = c, so that the identity is paired with W, and hashes R = 1 into the challenge.",
        cause: "A product of pairings gives 1 as soon as one of its inputs is the identity.",
        fix: "Leave out only the pairing whose input is the identity.",
    },
    budget: Budget::ONE_SEARCH,
    flags: &[],
    play,
};

fn play(game: &mut Unforgeability, own: &Party) -> Result<()> {
    let (roles, mut forger) = (Roles::of(own)?, Forger::new(game, own));
    let (gpk, honest) = (forger.knowledge.gpk.clone(), forger.any_signed()?);
    let hash =
        ChallengeHash::calibrate(&roles, &gpk, &honest).ok_or_else(|| own.skip(UNKNOWN_HASH))?;
    let one = hash.r.times(&BigUint::ZERO);
    let sign = |temp_id: &[u8]| {
        let with_t = Proof { t: roles.h(&gpk)?, ..roles.proof(&honest.token)? };
        let c = &hash.of_messages(&roles.write_proof(&honest.token, &with_t)?, &one)?(temp_id);
        let s = [c.clone(), c + c, c * c, c.clone()];
        Some(roles.write_proof(&honest.token, &Proof { s, ..with_t })?.bytes())
    };
    let how = "made one input of the verifier's pairings the identity, and hashed R = 1";
    loop {
        let temp_id = forger.new_temp_id();
        let token = sign(&temp_id).ok_or_else(|| own.skip(UNKNOWN_HASH))?;
        forger.submit(&token, &temp_id, how)?;
    }
}
