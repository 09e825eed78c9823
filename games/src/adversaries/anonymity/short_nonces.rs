//! Baby-step giant-step on the nonces that the adversary sees only in the exponent.

use ark_ec::short_weierstrass::{Affine, Projective};
use ark_ff::Field;
use veilcheck_model::Result;
use veilcheck_reports::Finding;

use super::Adversary;
use crate::{
    About, Party,
    challengers::AnonymityGame,
    check::Entry,
    fields::{Family, GsReading, Logarithms, bits_to_search, on_curve},
    lab::attempt,
    plan::Plan,
    watchers::Opening,
};

pub(crate) const ADVERSARY: Adversary = Entry {
    about: About {
        name: "short-nonces",
        tries: "Divides each member's A out of T, and searches for β, r_β or r_δ by a discrete logarithm of up to 32, 40 or 44 bits, by profile.",
        cause: "A blinding value comes from a machine word, not from the whole field.",
        fix: "Draw every nonce uniformly modulo the group order.",
    },
    plan: Plan::each([(1, 32); 3], 8, 4),
    play: |game, own| {
        let reading = GsReading::of(own)?;
        on_curve!(reading.curve, C => play::<C>(game, own, &reading))
    },
};

/// Where a few random bits may sit in a scalar: at the bottom, at the top, or in Montgomery form.
pub(crate) fn shifts<F: Field>() -> [F; 4] {
    let two = F::from(2_u8);
    [F::ONE, F::ONE / two.pow([224]), two.pow([256]), F::ONE / two.pow([192])]
}

fn play<C: Family>(game: &mut dyn AnonymityGame, own: &Party, reading: &GsReading) -> Result<()> {
    let knowledge = game.knowledge().clone();
    let temp_id = own.random_within(knowledge.temp_ids);
    let h: Option<Affine<C::P1>> = reading.h.and_then(|slot| slot.read(&knowledge.gpk));
    let nonces = |b: usize, token: &[u8]| -> Option<[Projective<C::P1>; 4]> {
        let (key, proof) = (
            reading.member.values_of::<C>(&knowledge.sk[b])?,
            reading.signature.values_of::<C>(token)?,
        );
        Some(Opening::new(h?, &key, *proof.points.first()?, *proof.scalars.first_chunk()?)?.0)
    };
    let (Some(h), Some(sample)) = (h, nonces(0, &game.send_request(false, &temp_id)?)) else {
        return Err(own.skip("its fields are not those of the paper's proof"));
    };
    let most = own.effort([32, 40, 44]);
    let table = Logarithms::new(h, most);
    let mut searches =
        shifts::<C::ScalarField>().into_iter().enumerate().flat_map(|(index, shift)| {
            (0..3).map(move |nonce| (nonce, shift, if index == 0 { most } else { 32 }))
        });
    let lead = searches.find_map(|(nonce, shift, bits)| {
        Some((nonce, shift, bits_to_search(table.find(sample[nonce] * shift, bits)?).min(most)))
    });
    let Some((nonce, shift, bits)) = lead else {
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
                    .with("gpk", &knowledge.gpk)
                    .with("token", &view.token)
                    .with(format!("key of member {b}"), &knowledge.sk[b])
                    .with_text(format!("the random part of {name}"), k)
            });
        }
    }
    Ok(())
}
