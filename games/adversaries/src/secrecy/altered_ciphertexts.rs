//! The decryption oracle refuses the challenge itself, and may open a slightly different one.

use veilcheck_challengers::{
    Attack, Budget, Description, Flag, Floor, IndIdCca, Party, attempt, on_keys,
};
use veilcheck_inputs::{
    damage::{self, Damaged},
    in_turns, leaves,
};
use veilcheck_layout::{Content, Value};
use veilcheck_model::Result;
use veilcheck_reports::Finding;

use super::proxy::{Probe, agreement};
use crate::survey::{self, Formats};

pub(super) const ATTACK: Attack<IndIdCca> = Attack {
    about: Description {
        name: "altered-ciphertexts",
        tries: "Flips each bit of a ciphertext, respells its envelope, and adds and cuts bytes, also within each field, until the decryption oracle gives most of the message back. Then it does the same to the challenge.",
        cause: "Decryption does not check the whole ciphertext: it skips the re-encryption, or ignores a prefix, padding or trailing bytes.",
        fix: "Encrypt again with the recovered randomness and compare every byte, or cover every byte by the tag.",
    },
    budget: Budget { quick: on_keys(1, 300), standard: on_keys(1, 3000), audit: on_keys(8, 8000) },
    flags: &[
        Flag::NeedsClaim("secrecy", "cca"),
        Flag::AlsoOnTheBlock,
        Flag::Floor(Floor::FirstTurn),
    ],
    play,
};

/// The changes after which it abstains in a challenge, so that a short run has trials to show.
const CHANGES_A_TRIAL: usize = 3;

fn play(game: &mut IndIdCca, own: &Party) -> Result<()> {
    let formats = survey::ibe_formats(own)?;
    let (temp_id, message) =
        (own.random_within(own.limits().identity), own.random_within(own.limits().plaintext));
    let probe =
        Probe { ciphertext: own.encrypt(game.params(), &temp_id, &message)?, temp_id, message };
    let changes = alterations(&probe.ciphertext, &formats, own);
    let due = changes.iter().take(own.budget() as usize).enumerate();
    for (index, (altered, what)) in due.take_while(|_| own.has_time()) {
        if probe.is_read_by(game.decrypt(&probe.temp_id, altered)?.as_deref()) {
            let earlier = changes[..index].iter().filter(|(_, other)| other == what).count();
            let same_change = |ciphertext: &[u8]| {
                let all = alterations(ciphertext, &formats, own).into_iter();
                all.filter(|(_, other)| other == what).nth(earlier)
            };
            return exploit(game, own, &probe, same_change);
        }
        if index % CHANGES_A_TRIAL == 0 && index < 16 * CHANGES_A_TRIAL {
            let other = own.random(probe.message.len());
            attempt(game.challenge(&probe.temp_id, [&other, &other]))?;
        }
    }
    Ok(())
}

/// Other ciphertexts that may hold the same message.
fn alterations(ciphertext: &[u8], formats: &Formats, own: &Party) -> Vec<Damaged> {
    /// The bytes whose bits are flipped, which bounds the memory for a long ciphertext.
    const MOST_FLIPS: usize = 8000;
    let flips = damage::flips(ciphertext).take(MOST_FLIPS).collect();
    let value = formats.read("ciphertext", ciphertext);
    in_turns([
        value.iter().flat_map(|value| value.respellings()).collect(),
        value.iter().flat_map(leaves::resized).collect(),
        value.iter().flat_map(with_fields_flipped).collect(),
        flips,
        damage::extended(ciphertext, own),
        damage::truncated(ciphertext),
    ])
}

/// With a bit flipped in the middle of each field that is no point and no scalar, such as the body.
fn with_fields_flipped(value: &Value) -> Vec<Damaged> {
    let flipped = |leaf: usize| {
        let Content::Opaque(bytes) = &value.leaves()[leaf].content else { return None };
        let changed =
            damage::overwritten(bytes, bytes.len() / 2, &[bytes.get(bytes.len() / 2)? ^ 1]);
        let what = format!("with a bit of {} flipped", leaves::named(value, &[leaf]));
        Some((value.with_bytes(leaf, &changed).bytes(), what))
    };
    (0..value.leaves().len()).filter_map(flipped).collect()
}

/// Makes one change to each challenge.
fn exploit(
    game: &mut IndIdCca,
    own: &Party,
    probe: &Probe,
    change: impl Fn(&[u8]) -> Option<Damaged>,
) -> Result<()> {
    for _ in own.rounds_to_win() {
        let messages = [(); 2].map(|()| own.random(probe.message.len()));
        let challenge = attempt(game.challenge(&probe.temp_id, [&messages[0], &messages[1]]))?;
        let Some(challenge) = challenge else { continue };
        let Some((altered, what)) = change(&challenge) else { continue };
        let output = game.decrypt(&probe.temp_id, &altered)?.unwrap_or_default();
        let [zero, one] = messages.each_ref().map(|message| agreement(&output, message));
        if zero != one {
            challenge.guess(one > zero, |ciphertext| {
                Finding::new(format!("the oracle decrypted the challenge {what}."))
                    .with("identity", &probe.temp_id)
                    .with_changed("challenge ciphertext", ciphertext, &altered)
                    .of_kind("ciphertext")
                    .with_changed("sent to the oracle", &altered, ciphertext)
                    .of_kind("ciphertext")
                    .with("message", &messages[usize::from(one > zero)])
                    .with("the oracle's answer", &output)
            });
        }
    }
    Ok(())
}
