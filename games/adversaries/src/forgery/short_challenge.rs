//! A challenge of n bits fits one message in 2^n.

use foldhash::HashSet;
use veilcheck_challengers::{Attack, Budget, Description, Party, Unforgeability, on_keys};
use veilcheck_layout::{SAMPLES, Value};
use veilcheck_model::Result;

use super::forger::Forger;
use crate::{nonces::Window, survey};

pub(super) const ATTACK: Attack<Unforgeability> = Attack {
    about: Description {
        name: "short-challenge",
        tries: "If a field of its own signatures varies in at most 10, 16 or 20 bits, by profile, sends an honest signature with four times as many messages as that field has values.",
        cause: "The challenge is cut to a number of bits in the place of bytes, or to a machine word.",
        fix: "Keep at least 128 bits of the challenge.",
    },
    budget: Budget {
        quick: on_keys(1, 1 << 12),
        standard: on_keys(1, 1 << 18),
        audit: on_keys(1, 1 << 22),
    },
    flags: &[],
    play,
};

fn play(game: &mut Unforgeability, own: &Party) -> Result<()> {
    let samples: Vec<_> = survey::gs_formats(own)?.samples("signature").collect();
    let leaves = 0..samples.first().map_or(0, |sample| sample.leaves().len());
    let bits = leaves.filter_map(|leaf| random_bits(&samples, leaf)).min();
    if let Some(bits) = bits.filter(|bits| (21..80).contains(bits)) {
        own.note(format!("a field of its signatures varies in only {bits} bits; if that is the challenge, it can be searched for"));
    }
    let tries = bits
        .and_then(|bits| 4_u64.checked_shl(bits.min(32)))
        .filter(|&tries| tries <= own.budget());
    let mut forger = Forger::new(game, own);
    forger.suspect = tries.map(|_| "challenge's length");
    forger.submit_blindly(tries.unwrap_or(0).max(8) as usize)
}

/// The bits in which a leaf varies, if it differs in nearly all samples.
fn random_bits(samples: &[Value], leaf: usize) -> Option<u32> {
    let all: HashSet<_> = samples.iter().filter_map(|sample| sample.leaf_bytes(leaf)).collect();
    let scalars: Vec<_> = samples.iter().filter_map(|sample| sample.scalar(leaf)).collect();
    let whole = 8 * all.iter().map(|bytes| bytes.len() as u32).max()?;
    (all.len() + 3 >= SAMPLES).then(|| Window::of(&scalars).map_or(whole, |window| window.bits))
}
