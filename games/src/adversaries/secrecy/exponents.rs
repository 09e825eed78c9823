//! The exponent k of U = g^k: when it is short, or stands in the ciphertext, anyone has e(Q, params)^k.

use std::rc::Rc;

use ark_ec::{
    AffineRepr, CurveGroup,
    short_weierstrass::{Affine, SWCurveConfig},
};
use sha2::{Digest, Sha256};
use veilcheck_model::Result;
use veilcheck_reports::Finding;

use super::{Adversary, Probe, Proxy};
use crate::{
    About, Party,
    adversaries::anonymity::short_nonces::shifts,
    challengers::SemanticSecurityGame,
    check::Entry,
    fields::{
        Family, IbeReading, Logarithms, PointSlot, bits_to_search, hashes, on_curve, on_group,
    },
    lab::{Lab, attempt},
    plan::Plan,
    properties::PropertyCheck,
};

pub(crate) const ADVERSARY: Adversary = Entry {
    about: About {
        name: "known-exponent",
        tries: "Finds k in U = g^k, in the ciphertext itself or by a discrete logarithm of up to 32 bits (40 at audit), and unmasks the message with the scheme's own decryption or a guessed hash.",
        cause: "The encryption randomness comes from a machine word, or is sent along.",
        fix: "Draw k uniformly modulo the group order for each ciphertext, and forget it.",
    },
    plan: Plan::each([(1, 32); 3], 4, 4),
    play,
};

pub(crate) const COUNT: PropertyCheck = Entry {
    about: About {
        name: "few-ciphertexts",
        tries: "Counts the ciphertexts that one message can have: if U always has a logarithm of at most 32, 40 or 44 bits, by profile, and no other byte has room for randomness, encrypting that often wins the game whatever the hashes are.",
        ..ADVERSARY.about
    },
    plan: Plan::each([(1, 1); 3], 12, 4),
    play: count,
};

fn point_in_ciphertext(own: &Party, reading: &IbeReading) -> Result<PointSlot> {
    reading
        .ciphertext
        .points
        .first()
        .copied()
        .ok_or_else(|| own.skip("its ciphertexts show no point that varies"))
}

/// Finds the k of a ciphertext in the way that worked on a sample.
struct Finder<P: SWCurveConfig> {
    slot: PointSlot,
    table: Logarithms<P>,
    shift: P::ScalarField,
    bits: u32,
}

impl<P: SWCurveConfig> Finder<P> {
    fn calibrate(slot: PointSlot, sample: &[u8], most: u32) -> Option<Self> {
        let (u, table) = (slot.read::<P>(sample)?, Logarithms::new(Affine::generator(), most));
        let mut searches = shifts::<P::ScalarField>().into_iter().zip([most, 32, 32, 32]);
        let (shift, bits, k) = searches.find_map(|(shift, bits)| {
            Some((shift, bits, table.find_unsigned((u * shift).into_affine(), bits)?))
        })?;

        Some(Self { slot, table, shift, bits: bits.min(bits_to_search(k)) })
    }

    fn find(&self, ciphertext: &[u8]) -> Option<P::ScalarField> {
        let k = self.table.find_unsigned(
            (self.slot.read::<P>(ciphertext)? * self.shift).into_affine(),
            self.bits,
        )?;
        Some(P::ScalarField::from(k) / self.shift)
    }
}

fn play(game: &mut dyn SemanticSecurityGame, own: &Party) -> Result<()> {
    let reading = IbeReading::of(own)?;
    let slot = point_in_ciphertext(own, &reading)?;
    let mut proxy = Proxy::new(game, own)?;
    let probe = proxy.probe(&proxy.new_temp_id(), 32)?;
    let won = on_group!(reading.curve, slot, P => attack::<P>(&mut proxy, &reading, slot, &probe)?);
    if won { Ok(()) } else { proxy.abstain() }
}

fn attack<P: SWCurveConfig>(
    proxy: &mut Proxy,
    reading: &IbeReading,
    slot: PointSlot,
    probe: &Probe,
) -> Result<bool> {
    let (own, params) = (proxy.own, proxy.knowledge.params.clone());
    let Some((secret, public)) =
        reading.master.slots.filter(|(_, public)| public.span().len() == slot.span().len())
    else {
        return Ok(false);
    };
    let sent = slot.exponent_in::<P>(&probe.ciphertext, &probe.ciphertext);
    let finder = Finder::<P>::calibrate(slot, &probe.ciphertext, own.effort([32, 32, 40]));
    if sent.is_none() && finder.is_none() {
        return Ok(false);
    }
    // The scheme's own extraction gives Q^k, with k as the master key and U as params.
    let q_to_the_k = |ciphertext: &[u8]| -> Result<Option<(Vec<u8>, Vec<u8>)>> {
        let (mut u, mut msk) = (params.clone(), reading.master.secrets[0].clone());
        let k =
            sent.map_or_else(|| finder.as_ref()?.find(ciphertext), |sent| sent.read(ciphertext));
        let (Some(()), Some(bytes)) =
            (k.and_then(|k| secret.write(&mut msk, k)), ciphertext.get(slot.span()))
        else {
            return Ok(None);
        };
        u[public.span()].copy_from_slice(bytes);
        Ok(attempt(own.extract(&u, &msk, &probe.temp_id))?.map(|dk| (u, dk)))
    };
    let found = if sent.is_some() {
        "k, which stands in the ciphertext"
    } else {
        "k, which it found by a discrete logarithm"
    };
    // e(Q^k, params) is the shared value, so params in the place of U decrypts, unless U is hashed too.
    let swapped = |ciphertext: &[u8]| {
        let Some((u, dk)) = q_to_the_k(ciphertext)? else { return Ok(None) };
        let mut ciphertext = ciphertext.to_vec();
        ciphertext[slot.span()].copy_from_slice(&params[public.span()]);
        attempt(own.decrypt(&u, &probe.temp_id, &dk, &ciphertext))
    };
    if proxy.exploit(
        probe,
        &format!("with {found}, and the scheme's own decryption"),
        &[],
        &swapped,
    )? {
        return Ok(true);
    }
    let Some(((_, dk), &key)) = q_to_the_k(&probe.ciphertext)?.zip(reading.key.points.first())
    else {
        return Ok(false);
    };
    let readings = |ciphertext: &[u8], dk: &[u8]| {
        on_curve!(reading.curve, C => unmask::<C>(reading, [key, public, slot], [dk, &params, ciphertext], probe.message.len())).unwrap_or_default()
    };
    if let Some(guess) =
        readings(&probe.ciphertext, &dk).iter().position(|output| probe.is_read_by(Some(output)))
    {
        let read = |ciphertext: &[u8]| {
            Ok(q_to_the_k(ciphertext)?
                .and_then(|(_, dk)| readings(ciphertext, &dk).into_iter().nth(guess)))
        };
        return proxy.exploit(
            probe,
            &format!("with {found}, and the mask computed from it"),
            &[],
            &read,
        );
    }
    own.note(format!(
        "it knows {found}, but not the scheme's hash, so it could not finish the attack"
    ));
    Ok(false)
}

/// The message under each guess at the mask's hash.
fn unmask<C: Family>(
    reading: &IbeReading,
    [key, public, u]: [PointSlot; 3],
    [dk, params, ciphertext]: [&[u8]; 3],
    length: usize,
) -> Option<Vec<Vec<u8>>> {
    let shared = if key.is_in_g1() {
        C::pairing(key.read::<C::P1>(dk)?, public.read::<C::P2>(params)?)
    } else {
        C::pairing(public.read::<C::P1>(params)?, key.read::<C::P2>(dk)?)
    };
    let (u, body) = (ciphertext.get(u.span())?, ciphertext.get(u.span().end..)?.get(..length)?);
    let mut outputs = Vec::new();
    for value in [shared, -shared].into_iter().flat_map(|shared| {
        (0..hashes::PAIRING_FORMS).map(move |form| hashes::pairing_bytes::<C>(shared, form))
    }) {
        for label in [reading.curve.label("BF-MASK"), Vec::new()] {
            for input in [
                [&label, u, &value].concat(),
                [&label, &value, u].concat(),
                [&label[..], &value].concat(),
            ] {
                let masks = [hashes::shake(&[&input], length), Sha256::digest(&input).to_vec()];
                outputs.extend(
                    masks.map(|mask| {
                        mask.iter().zip(body).map(|(mask, byte)| mask ^ byte).collect()
                    }),
                );
            }
        }
    }
    Some(outputs)
}

/// With n message bytes, b bits in U and nothing else that varies, there are 2^b·256^n ciphertexts
/// for 256^n messages. Correctness keeps them apart, so a typical message has at most 2^b.
fn count(lab: &Rc<Lab>) -> Result<()> {
    const SAMPLES: usize = 12;
    let own = lab.adversary();
    let reading = IbeReading::of(&own)?;
    let slot = point_in_ciphertext(&own, &reading)?;
    let ((params, _), (_, identities, messages)) = (own.ibe_setup()?, own.limits());
    lab.count_keys();
    let (identity, length) = (own.random_within(identities), messages.nearest(32));
    let samples = (0..SAMPLES)
        .map(|_| own.encrypt(&params, &identity, &own.random(length)))
        .collect::<Result<Vec<_>>>()?;
    lab.count_trial();
    let varies = |at: &usize| {
        !slot.span().contains(at) && samples.iter().any(|sample| sample[*at] != samples[0][*at])
    };
    if samples.iter().any(|sample| sample.len() != samples[0].len())
        || (0..samples[0].len()).filter(varies).count() > length
    {
        return Ok(());
    }
    let bits = on_group!(reading.curve, slot, P => Finder::<P>::calibrate(slot, &samples[0], own.effort([32, 40, 44])).filter(|finder| samples.iter().filter(|sample| finder.find(sample).is_none()).nth(1).is_none()).map(|finder| finder.bits));
    if let Some(bits) = bits {
        let story = format!(
            "A message has at most 2^{bits} ciphertexts. In {SAMPLES} encryptions a discrete logarithm of that size gave k from U = g^k, and the other bytes that vary are no more than the message's own. So encrypting one of the two messages about that often finds the challenge, and wins the game. The count is the evidence; that search was not run."
        );
        lab.violated(
            Finding::new(story)
                .with("params", &params)
                .with("identity", &identity)
                .with_marked("a ciphertext", &samples[0], slot.span())
                .with_marked("another", &samples[1], slot.span()),
        );
    }
    Ok(())
}
