//! Correctness within one process: no call leaves anything behind that changes another's answer.

use std::rc::Rc;

use veilcheck_challengers::{Batch, Budget, Description, Limits, Party, attempt, on_keys};
use veilcheck_inputs::{damage, related};
use veilcheck_model::{Lengths, Part, Result};
use veilcheck_properties::{
    PropertyCheck,
    cases::{case, given},
};

use super::round_trips::{Sealed, centre, group, verifies};

const STATE: &str =
    "A cache is keyed by too little, or a call leaves something behind for the next.";
const WHOLE_KEYS: &str = "Key caches by all their inputs, and keep nothing else between calls.";

pub(crate) const GS_STATE: PropertyCheck = PropertyCheck {
    about: Description {
        name: "signatures-interleave",
        tries: "In one process, alternates between groups, members and confusable messages, verifies late and twice, and goes on after bad input.",
        cause: STATE,
        fix: WHOLE_KEYS,
    },
    budget: Budget { quick: on_keys(1, 12), standard: on_keys(1, 96), audit: on_keys(16, 96) },
    tests: &[Part::GS],
    flags: &[],
    play: gs_state,
};

pub(crate) const IBE_STATE: PropertyCheck = PropertyCheck {
    about: Description {
        name: "ciphertexts-interleave",
        tries: "In one process, alternates between key centres and confusable identities, decrypts late and twice, and goes on after bad input.",
        cause: STATE,
        fix: WHOLE_KEYS,
    },
    budget: Budget { quick: on_keys(1, 12), standard: on_keys(1, 96), audit: on_keys(16, 96) },
    tests: &[Part::IBE],
    flags: &[],
    play: ibe_state,
};

/// Two strings for each case: one and the same every third time, else two that are easily confused.
fn neighbours(lengths: Lengths, own: &Party) -> impl Iterator<Item = (usize, [Vec<u8>; 2])> {
    let same = move || {
        let string = own.random_within(lengths);
        [string.clone(), string]
    };
    let mut pairs = related::pairs(lengths, own).into_iter().map(|pair| [pair.a, pair.b]);
    (0..).map(move |index| {
        (
            index,
            if index % 3 == 0 {
                same()
            } else {
                pairs.nth(if index < 4 { 0 } else { own.below(3) }).unwrap_or_else(same)
            },
        )
    })
}

const LATE: &str = ", when the same process had handled another in between";
const AGAIN: &str = " the second time, after bad input";

fn gs_state(batch: &Rc<Batch>) -> Result<()> {
    let (own, [(gpk, ik, sk), (other_gpk, _, stranger)]) =
        (batch.challenger(), [group(batch)?, group(batch)?]);
    let colleague = given(batch, || own.join(&gpk, &ik))?;
    for (index, [a, b]) in neighbours(own.limits().signed, &own) {
        let (other_gpk, other_sk) =
            [(&other_gpk, &stranger), (&gpk, &colleague), (&gpk, &sk)][index / 3 % 3];
        case(batch, || {
            let (first, second) = (own.sign(&gpk, &sk, &a)?, own.sign(other_gpk, other_sk, &b)?);
            if index % 2 == 1 {
                // A verifier that remembers a rejection by too little turns the honest pair away.
                attempt(own.verify(&gpk, &own.random_within(own.limits().signed), &first))?;
                attempt(own.verify(&gpk, &a, &second))?;
            }
            if let Some(finding) = verifies(&own, &gpk, &a, &first, LATE)?
                .or(verifies(&own, other_gpk, &b, &second, LATE)?)
            {
                return Ok(Some(finding));
            }
            attempt(own.verify(
                &gpk,
                &a,
                &damage::overwritten(&first, 0, &vec![0xff; first.len()]),
            ))?;
            verifies(&own, &gpk, &a, &first, AGAIN)
        })?;
    }
    Ok(())
}

fn ibe_state(batch: &Rc<Batch>) -> Result<()> {
    let (own, centres) = (batch.challenger(), [centre(batch)?, centre(batch)?]);
    let Limits { identity: identities, plaintext: messages, .. } = own.limits();
    for (index, [a, b]) in neighbours(identities, &own) {
        // A long message before a short one shows a buffer that is not cleared.
        let [long, short] = [200, 20].map(|length| own.random(messages.nearest(length)));
        case(batch, || {
            // The sender's caches show only against a centre that does not share them.
            let centre = if index % 2 == 0 { own.clone() } else { batch.adversary() };
            let first = Sealed::new(&own, &centre, &centres[0], &a, &long)?;
            let second = Sealed::new(
                &own,
                &centre,
                &centres[usize::from(index % 3 == 0 && index % 9 != 6)],
                &b,
                &short,
            )?;
            if let Some(finding) = first.opens(&own, LATE)?.or(second.opens(&own, LATE)?) {
                return Ok(Some(finding));
            }
            attempt(own.decrypt(first.params, &a, &second.dk, &first.ciphertext))?;
            attempt(own.decrypt(first.params, &a, &first.dk, &vec![0xff; first.ciphertext.len()]))?;
            first.opens(&own, AGAIN)
        })?;
    }
    Ok(())
}
