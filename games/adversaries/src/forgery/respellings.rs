//! The same signature in other bytes, as its envelopes and encodings allow.

use foldhash::HashSet;
use veilcheck_challengers::{Attack, Budget, Description, Flag, Party, Unforgeability, on_keys};
use veilcheck_inputs::{in_turns, leaves};
use veilcheck_model::Result;

use super::forger::Forger;
use crate::survey;

pub(super) const ATTACK: Attack<Unforgeability> = Attack {
    about: Description {
        name: "respellings",
        tries: "Writes an honest signature in every other way that its JSON, DER, CBOR, base64, hex or decimal allows, at each level, and each point in its other forms. It also makes each list and each field longer and shorter.",
        cause: "The decoder is lenient: it takes white space, leading zeros, unknown keys, spare bits or an unreduced coordinate.",
        fix: "After decoding a signature, encode it again and refuse it unless the bytes are the same.",
    },
    budget: Budget { quick: on_keys(1, 100), standard: on_keys(1, 800), audit: on_keys(8, 800) },
    flags: &[Flag::BlamesTheVerifier],
    play,
};

/// Some spellings, such as a coordinate plus the field's size, fit only some signatures.
const SIGNATURES: usize = 12;

fn play(game: &mut Unforgeability, own: &Party) -> Result<()> {
    let (formats, mut forger) = (survey::gs_formats(own)?, Forger::new(game, own));
    let mut tried = HashSet::default();
    for _ in 0..SIGNATURES {
        let honest = forger.any_signed()?;
        let Some(value) = formats.read("signature", &honest.token) else { continue };
        let mut spellings =
            in_turns([value.respellings(), value.recounts(), leaves::resized(&value)]);
        spellings.retain(|(_, what)| !tried.contains(what));
        tried.extend(spellings.iter().map(|(_, what)| what.clone()));
        forger.submit_all(&honest, spellings)?;
    }
    if tried.is_empty() { Err(own.skip(survey::UNREAD)) } else { forger.submit_blindly(8) }
}
