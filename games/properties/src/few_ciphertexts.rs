//! With n message bytes, b bits in U and nothing else that varies, there are 2^b·256^n ciphertexts
//! for 256^n messages. Correctness keeps them apart, so a typical message has at most 2^b.

use std::rc::Rc;

use ark_ec::short_weierstrass::SWCurveConfig;
use veilcheck_adversaries::{
    secrecy::{EXPONENT, ShortExponents},
    survey,
};
use veilcheck_challengers::{Batch, Budget, ByProfile, Description, Flag, Turns};
use veilcheck_layout::{PointSlot, on_group};
use veilcheck_model::{Result, bytes::Part};
use veilcheck_reports::Finding;

use crate::declaration::PropertyCheck;

pub(crate) const CHECK: PropertyCheck = PropertyCheck {
    about: Description {
        name: "few-ciphertexts",
        tries: "Counts the ciphertexts that one message can have: if U always has a logarithm of at most 32, 40 or 44 bits, by profile, and no other byte has room for randomness, encrypting that often wins the game whatever the hashes are.",
        cause: "The encryption randomness comes from a machine word, or is sent along.",
        fix: "Draw k uniformly modulo the group order for each ciphertext, and forget it.",
    },
    budget: Budget { cpu_millis: 1200, turns: Turns { first: 0, second: 14 }, ..Budget::once(1) },
    tests: &[Part::Ibe],
    flags: &[Flag::FixedList],
    play: count,
};

const SAMPLES: usize = 12;
const MOST_BITS: ByProfile<u32> = ByProfile { quick: 32, standard: 40, audit: 44 };

fn count(batch: &Rc<Batch>) -> Result<()> {
    let own = batch.adversary();
    let fields = survey::encryption(&own)?;
    let slot = survey::point_in_ciphertext(&own, &fields)?;
    let (params, _) = own.ibe_setup()?;
    batch.count_keys();
    let (identity, length) =
        (own.random_within(own.limits().identity), own.limits().plaintext.nearest(32));
    let samples = (0..SAMPLES)
        .map(|_| own.encrypt(&params, &identity, &own.random(length)))
        .collect::<Result<Vec<_>>>()?;
    if has_other_randomness(&samples, slot, length) {
        return Err(
            own.skip("its ciphertexts hold more than U and the message, so it cannot count them")
        );
    }
    for _ in &samples {
        batch.count_trial();
    }
    let bits =
        on_group!(fields.curve, slot, P => bits_of_k::<P>(&samples, slot, own.effort(MOST_BITS)));
    if let Some(bits) = bits {
        let story = format!(
            "A message has at most 2^{bits} ciphertexts. In {SAMPLES} encryptions a discrete logarithm of that size gave k from U = g^k, and the other bytes that vary are no more than the message's own. So encrypting one of the two messages about that often finds the challenge, and wins the game. The count is the evidence; that search was not run."
        );
        batch.violated(
            Finding::new(story)
                .at(EXPONENT)
                .with("params", &params)
                .with("identity", &identity)
                .with_marked("a ciphertext", &samples[0], slot.span())
                .with_marked("another", &samples[1], slot.span()),
        );
    }
    Ok(())
}

/// Whether the length varies, or more bytes outside U than the message has.
fn has_other_randomness(samples: &[Vec<u8>], u: PointSlot, length: usize) -> bool {
    let first = &samples[0];
    let varies = |at: &usize| {
        !u.span().contains(at) && samples.iter().any(|sample| sample[*at] != first[*at])
    };
    samples.iter().any(|sample| sample.len() != first.len())
        || (0..first.len()).filter(varies).count() > length
}

/// The size of k, if it is short in all samples but one, since a search misses now and then.
fn bits_of_k<P: SWCurveConfig>(samples: &[Vec<u8>], u: PointSlot, most: u32) -> Option<u32> {
    let exponents = ShortExponents::<P>::calibrate(u, &samples[0], most)?;
    let mut misses = samples.iter().filter(|sample| exponents.find(sample).is_none());
    misses.nth(1).is_none().then_some(exponents.bits)
}
