//! Other bytes for the same signature. The notion is strong unforgeability, so they are forgeries.

use base64::Engine;
use veilcheck_model::Result;

use super::{Adversary, Forger};
use crate::{
    About, Party, challengers::UnforgeabilityGame, check::Entry, fields::moduli, inputs::damage,
    plan::Plan,
};

pub(crate) const EXTRA_BYTES: Adversary = Entry {
    about: About {
        name: "extra-bytes",
        tries: "Adds bytes before, after and inside an honest signature, takes them from the message, and sends it as hex and as base64.",
        cause: "The decoder stops when it has enough, or trims and sniffs its input.",
        fix: "Refuse a signature unless decoding uses every byte of it.",
    },
    plan: Plan::each([(1, 100), (1, 600), (8, 600)], 1, 1),
    play: extra_bytes,
};

pub(crate) const MISSING_BYTES: Adversary = Entry {
    about: About {
        name: "missing-bytes",
        tries: "Cuts an honest signature to every length, and asks for signatures until one has zeros to drop at either end.",
        cause: "The decoder pads a short input with zeros, or verifies only the part that is there.",
        fix: "Refuse a signature of any length but the right one.",
    },
    plan: Plan::each([(1, 64), (1, 400), (8, 400)], 2, 2),
    play: missing_bytes,
};

pub(crate) const UNREDUCED: Adversary = Entry {
    about: About {
        name: "unreduced-numbers",
        tries: "Adds a group order or a field size to each likely field of an honest signature, in both byte orders, and replaces the field by its negative.",
        cause: "The decoder reduces a number instead of refusing it, or only x of a point is hashed.",
        fix: "Refuse every number that is not below its modulus.",
    },
    plan: Plan::each([(1, 200), (1, 1400), (8, 3000)], 5, 1),
    play: unreduced,
};

fn extra_bytes(game: &mut dyn UnforgeabilityGame, own: &Party) -> Result<()> {
    let mut forger = Forger::new(game, own);
    let honest = forger.any_signed()?;
    let token = &honest.token[..];
    // If extra bytes are hashed beside the message with no length, they can be taken from it.
    let (temp_id, temp_ids) = (&honest.temp_id, forger.knowledge.temp_ids);
    for moved in [1, 8].into_iter().filter(|&moved| {
        temp_id.len().checked_sub(moved).is_some_and(|left| temp_ids.contains(left))
    }) {
        let ((head, after), (before, tail)) =
            (temp_id.split_at(moved), temp_id.split_at(temp_id.len() - moved));
        for (token, temp_id) in [
            ([token, head], after),
            ([token, tail], before),
            ([head, token], after),
            ([tail, token], before),
        ] {
            forger.submit(
                &token.concat(),
                temp_id,
                "moved bytes from one end of a signed message to the signature",
            )?;
        }
    }
    let mut changed = damage::extended(token, own);
    let texts = [
        const_hex::encode(token),
        const_hex::encode_prefixed(token),
        base64::engine::general_purpose::STANDARD.encode(token),
    ];
    changed.extend(texts.map(|text| (text.into_bytes(), "written as text".into())));
    changed.extend([
        (token.to_ascii_uppercase(), "in upper case".into()),
        (token.iter().rev().copied().collect(), "reversed".into()),
    ]);
    for at in (1..token.len())
        .filter(|at| *at < 4 || at % 16 == 0 || (token.len() - at) % 32 == 0)
        .take(40)
    {
        changed.extend([0, b'\n'].map(|byte| {
            (
                [&token[..at], &[byte], &token[at..]].concat(),
                format!("with the byte {byte:#04x} inserted at {at}"),
            )
        }));
    }
    forger.submit_all(&honest, changed)
}

fn missing_bytes(game: &mut dyn UnforgeabilityGame, own: &Party) -> Result<()> {
    let mut forger = Forger::new(game, own);
    let honest = forger.any_signed()?;
    let mut cuts = damage::truncated(&honest.token).into_iter();
    forger.submit_all(&honest, cuts.by_ref().take(own.effort([32, 310, 310])))?;
    let mut ends_left = [2, 2];
    for _ in 0..own.effort([200, 1000, 1000]) {
        let honest = forger.any_signed()?;
        let ends = [honest.token.split_last(), honest.token.split_first()];
        for (end, left) in ends.into_iter().zip(&mut ends_left).filter(|(_, left)| **left > 0) {
            if let Some((0, rest)) = end {
                *left -= 1;
                forger.submit(
                    rest,
                    &honest.temp_id,
                    "sent an honest signature without the zero byte at one end",
                )?;
            }
        }
        if ends_left == [0, 0] {
            break;
        }
    }
    Ok(())
}

fn unreduced(game: &mut dyn UnforgeabilityGame, own: &Party) -> Result<()> {
    let mut forger = Forger::new(game, own);
    let signed = (0..if own.affords(100) { 24 } else { 2 })
        .map(|_| forger.any_signed())
        .collect::<Result<Vec<_>>>()?;
    let length = signed.iter().map(|honest| honest.token.len()).min().unwrap_or(0);
    let mut attempts = Vec::new();
    for (rank, modulus) in moduli().iter().enumerate() {
        let size = modulus.1.bits().div_ceil(8) as usize;
        let likely = damage::likely_fields(length);
        for (at, big_endian) in
            (0..(length + 1).saturating_sub(size).min(600)).flat_map(|at| [(at, false), (at, true)])
        {
            let mut forms: Vec<_> = signed
                .iter()
                .map(|honest| damage::equivalents(&honest.token, (at, size), big_endian, modulus))
                .collect();
            // A field is below its modulus in every signature, which says little if the modulus fills its bits.
            let is_telling = modulus.1.bits() % 8 != 0 && signed.len() > 2;
            if forms.iter().any(Vec::is_empty)
                || !(likely.contains(&(at, size))
                    || is_telling && is_bounded(&signed, at, size, big_endian))
            {
                continue;
            }
            // Each kind of sum fits only some signatures, so take the first that it fits.
            for kind in 0..5 {
                let fit = forms.iter_mut().enumerate().find_map(|(index, forms)| {
                    Some((
                        index,
                        forms.swap_remove(forms.iter().position(|form| form.0 == kind)?).1,
                    ))
                });
                attempts.extend(fit.map(|(index, damaged)| {
                    ((kind > 1, !is_bounded(&signed, at, size, big_endian), rank), index, damaged)
                }));
            }
        }
    }
    attempts.sort_by_key(|attempt| attempt.0);
    attempts
        .into_iter()
        .try_for_each(|(_, index, damaged)| forger.submit_all(&signed[index], [damaged]))?;
    forger.submit_blindly(1)
}

/// Whether the number's top byte, flags aside, never comes near the most that it could be.
fn is_bounded(signed: &[super::Signed], at: usize, size: usize, big_endian: bool) -> bool {
    let top = |honest: &super::Signed| honest.token[if big_endian { at } else { at + size - 1 }];
    let varies = signed.iter().any(|honest| top(honest) != top(&signed[0]));
    varies
        && [(0x3f, 0x30), (0xff, 0x73), (0x1f, 0x1a)]
            .iter()
            .any(|(mask, most)| signed.iter().all(|honest| top(honest) & mask <= *most))
}
