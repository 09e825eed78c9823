//! Baby-step giant-step on the nonces that the adversary sees only in the exponent.

use ark_ec::short_weierstrass::Projective;
use veilcheck_challengers::{
    Attack, Budget, ByProfile, Description, Flag, Party, Play, Turns, attempt,
    definitions::AnonymityGame,
};
use veilcheck_layout::{
    Family, G1, GsFields, Logarithms, Scalar, bits_to_search, on_curve, shifts,
};
use veilcheck_model::{Result, bytes::Part};
use veilcheck_reports::Finding;

use crate::{paper_proof::Opening, survey};

pub(super) const ATTACK: Attack = Attack {
    about: Description {
        name: "short-nonces",
        tries: "Divides each member's A out of T, and searches for β, r_β or r_δ by a discrete logarithm of up to 32, 40 or 44 bits, by profile.",
        cause: "A blinding value comes from a machine word, not from the whole field.",
        fix: "Draw every nonce uniformly modulo the group order.",
    },
    budget: Budget { cpu_millis: 800, turns: Turns { first: 0, second: 6 }, ..Budget::ONE_SEARCH },
    flags: &[Flag::Tests(&[Part::Gs])],
    play: Play::Anonymity(play),
};

const MOST_BITS: ByProfile<u32> = ByProfile { quick: 32, standard: 40, audit: 44 };

fn play(game: &mut dyn AnonymityGame, own: &Party) -> Result<()> {
    let fields = survey::signature(own)?;
    on_curve!(fields.curve, C => attack::<C>(game, own, &fields))
}

/// Which of the nonces is short in `sample`, the shift that shows it, and how many bits to search.
fn short_one<C: Family>(
    table: &Logarithms<C::P1>,
    sample: [Projective<C::P1>; 4],
    most: u32,
) -> Option<(usize, Scalar<C>, u32)> {
    shifts().into_iter().zip([most, 32, 32, 32]).find_map(|(shift, bits)| {
        (0..3).find_map(|nonce| {
            let found = table.find(sample[nonce] * shift, bits)?;
            Some((nonce, shift, bits_to_search(found).min(most)))
        })
    })
}

fn attack<C: Family>(game: &mut dyn AnonymityGame, own: &Party, fields: &GsFields) -> Result<()> {
    let knowledge = game.knowledge().clone();
    let temp_id = own.random_within(knowledge.temp_ids);
    let h: Option<G1<C>> = fields.h.and_then(|slot| slot.read(&knowledge.gpk));
    let nonces = |b: usize, token: &[u8]| -> Option<[Projective<C::P1>; 4]> {
        let (key, proof) = (
            fields.member.values_of::<C>(&knowledge.sk[b])?,
            fields.signature.values_of::<C>(token)?,
        );
        Some(Opening::new(h?, &key, *proof.points.first()?, *proof.scalars.first_chunk()?)?.0)
    };
    let (Some(h), Some(sample)) = (h, nonces(0, &game.send_request(false, &temp_id)?)) else {
        return Err(own.skip("its fields are not those of the paper's proof"));
    };
    let most = own.effort(MOST_BITS);
    let table = Logarithms::new(h, most);
    let Some((nonce, shift, bits)) = short_one::<C>(&table, sample, most) else {
        return own.rounds().try_for_each(|_| attempt(game.challenge(&temp_id)).map(drop));
    };
    for _ in own.rounds_to_win() {
        let Some(challenge) = attempt(game.challenge(&temp_id))? else { continue };
        if let Some((b, k)) = (0..2)
            .find_map(|b| Some((b, table.find(nonces(b, &challenge.token)?[nonce] * shift, bits)?)))
        {
            let name = Opening::<C>::NAMES[nonce];
            challenge.guess(b == 1, |view| {
                Finding::new(format!("it answered \"member {b}\", because with that member's key {name} has at most {bits} random bits, which a discrete logarithm found."))
                    .at("token")
                    .with("gpk", &knowledge.gpk)
                    .with("token", &view.token)
                    .with(format!("key of member {b}"), &knowledge.sk[b])
                    .with_text(format!("the random part of {name}"), k)
            });
        }
    }
    Ok(())
}
