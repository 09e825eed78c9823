//! n + q for n, where the decoder reduces modulo q and should refuse.

use num_bigint::BigUint;
use veilcheck_challengers::{
    Attack, Budget, Description, Flag, Party, Play, Trials, Turns, definitions::UnforgeabilityGame,
};
use veilcheck_inputs::damage::{self, Damaged};
use veilcheck_layout::moduli;
use veilcheck_model::Result;

use super::forger::{Forger, Signed};

pub(super) const ATTACK: Attack = Attack {
    about: Description {
        name: "unreduced-numbers",
        tries: "Adds a group order or a field size to each likely field of an honest signature, in both byte orders, and replaces the field by its negative.",
        cause: "The decoder reduces a number instead of refusing it, or only x of a point is hashed.",
        fix: "Refuse every number that is not below its modulus.",
    },
    budget: Budget {
        quick: Trials::Even { key_sets: 1, each: 200 },
        standard: Trials::Even { key_sets: 1, each: 1400 },
        audit: Trials::Even { key_sets: 8, each: 3000 },
        cpu_millis: 500,
        turns: Turns { first: 0, second: 50 },
    },
    flags: &[Flag::BlamesTheVerifier],
    play: Play::Forgery(play),
};

const SAMPLES: usize = 24;

/// Where a number may stand in a signature.
#[derive(Clone, Copy)]
struct Place {
    at: usize,
    size: usize,
    big_endian: bool,
}

/// One signature with one number changed.
struct Attempt<'a> {
    /// Lower is likelier: a plain sum, then a place that looks bounded, then a common modulus.
    order: (bool, bool, usize),
    honest: &'a Signed,
    changed: Damaged,
}

fn play(game: &mut dyn UnforgeabilityGame, own: &Party) -> Result<()> {
    let mut forger = Forger::new(game, own);
    let sample = |forger: &mut Forger, count| {
        (0..count).map(|_| forger.any_signed()).collect::<Result<Vec<_>>>()
    };
    let (signed, moduli) = (sample(&mut forger, SAMPLES)?, moduli());
    let (mut attempts, mut fitting) = (Vec::new(), Vec::new());
    for (rank, modulus) in moduli.iter().enumerate() {
        for place in places(&signed, &modulus.1) {
            attempts.extend(sums(&signed, place, modulus, rank));
            fitting.extend(fills(&signed, place, &modulus.1).then_some((place, &modulus.1)));
        }
    }
    // The sums are tried all the same, since a win needs no such evidence.
    let skip_unless = |knows_a_modulus: bool| {
        if !knows_a_modulus {
            own.skip("its signatures show no number modulo a group order that the adversary knows");
        }
    };
    skip_unless(!fitting.is_empty());

    attempts.sort_by_key(|attempt| attempt.order);
    let (likely, rest) = attempts.split_at(attempts.len().min(64));
    submit(&mut forger, likely)?;
    // An unknown order a little above a known one takes more samples to tell from it.
    let more = sample(&mut forger, if fitting.is_empty() { 0 } else { 4 * SAMPLES })?;
    skip_unless(fitting.iter().any(|&(place, modulus)| fills(&more, place, modulus)));
    submit(&mut forger, rest)?;
    forger.submit_blindly(8)
}

fn submit(forger: &mut Forger, attempts: &[Attempt]) -> Result<()> {
    attempts
        .iter()
        .try_for_each(|attempt| forger.submit_all(attempt.honest, [attempt.changed.clone()]))
}

/// The places that may hold a number modulo `modulus`.
fn places(signed: &[Signed], modulus: &BigUint) -> Vec<Place> {
    let length = signed.iter().map(|honest| honest.token.len()).min().unwrap_or(0);
    let (size, likely) = (modulus.bits().div_ceil(8) as usize, damage::likely_fields(length));
    // That a number is always below its modulus says little if the modulus fills its bits.
    let is_telling = !modulus.bits().is_multiple_of(8);
    (0..(length + 1).saturating_sub(size).min(600))
        .flat_map(|at| [false, true].map(|big_endian| Place { at, size, big_endian }))
        .filter(|&place| {
            likely.contains(&(place.at, size)) || is_telling && is_bounded(signed, place)
        })
        .collect()
}

/// Whether the numbers at `place` look uniform below `modulus`, with room above it for a sum.
fn fills(signed: &[Signed], Place { at, size, big_endian }: Place, modulus: &BigUint) -> bool {
    let read = if big_endian { BigUint::from_bytes_be } else { BigUint::from_bytes_le };
    let numbers = || signed.iter().filter_map(|honest| honest.token.get(at..at + size)).map(read);
    let (Some(least), Some(most)) = (numbers().min(), numbers().max()) else { return false };
    // Uniform samples all miss the top or the bottom three tenths once in 2,600 times.
    let margin = modulus * 3_u8 / 10_u8;
    !modulus.bits().is_multiple_of(8)
        && least < margin
        && (modulus - &margin..modulus.clone()).contains(&most)
}

/// Each kind of sum at `place`, on the first signature in which it fits.
fn sums<'a>(
    signed: &'a [Signed],
    place: Place,
    modulus: &(&str, BigUint),
    rank: usize,
) -> Vec<Attempt<'a>> {
    let Place { at, size, big_endian } = place;
    let forms_of =
        |honest: &Signed| damage::equivalents(&honest.token, (at, size), big_endian, modulus);
    let forms: Vec<_> = signed.iter().map(forms_of).collect();
    if forms.iter().any(Vec::is_empty) {
        return Vec::new();
    }
    let first_fit = |kind: usize| {
        signed.iter().zip(&forms).find_map(|(honest, forms)| {
            let changed = forms.iter().find(|form| form.0 == kind)?.1.clone();
            Some(Attempt { order: (kind > 1, !is_bounded(signed, place), rank), honest, changed })
        })
    };
    (0..5).filter_map(first_fit).collect()
}

/// Whether the number's top byte, flags aside, never comes near the most that it could be.
fn is_bounded(signed: &[Signed], Place { at, size, big_endian }: Place) -> bool {
    let top = |honest: &Signed| honest.token[if big_endian { at } else { at + size - 1 }];
    let varies = signed.iter().any(|honest| top(honest) != top(&signed[0]));
    varies
        && [(0x3f, 0x30), (0xff, 0x73), (0x1f, 0x1a)]
            .iter()
            .any(|(mask, most)| signed.iter().all(|honest| top(honest) & mask <= *most))
}
