//! An equation that two signatures satisfy if one member made both.

use veilcheck_challengers::{Anonymity, Attack, Budget, Description, Flag, Party};
use veilcheck_model::{Part, Result};

use super::{
    key_relations::by_a_relation,
    telling::{Known, tokens},
};
use crate::survey;

pub(super) const ATTACK: Attack<Anonymity> = Attack {
    about: Description {
        name: "linked-signatures",
        tries: "Searches for P·Q = R·S and e(P, Q) = e(R, S·T) among the points of two signatures and the group key. It keeps an equation that holds only if one member made both, and uses no key.",
        cause: "Two points share a blinding factor, which cancels in their quotient or in a pairing.",
        fix: "Blind each point with a fresh factor of its own, on a base whose relation to the others nobody knows, and show no credential in both G1 and G2.",
    },
    budget: Budget::ONE_SEARCH,
    flags: &[Flag::Tests(&[Part::GS]), Flag::HoldsNoKey],
    play,
};

fn play(game: &mut Anonymity, own: &Party) -> Result<()> {
    let (formats, earlier) = (survey::gs_formats(own)?, tokens(game, own)?);
    by_a_relation(game, own, &formats, &Known::EarlierTokens(&earlier))
}
