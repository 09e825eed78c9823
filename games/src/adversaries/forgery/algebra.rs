//! Changes to a signature that keep its equation true, and keys that its nonces give away.

use ark_ec::{CurveGroup, short_weierstrass::Affine};
use ark_ff::Field;
use foldhash::HashSet;
use veilcheck_model::Result;

use super::{Adversary, Forger};
use crate::{
    About,
    check::Entry,
    fields::{Family, GsReading, on_curve, to_bytes},
    inputs::{damage::overwritten, longest},
    plan::Plan,
};

pub(crate) const ADVERSARY: Adversary = Entry {
    about: About {
        name: "reshaped-proof",
        tries: "Moves T by a power of h and corrects the responses, negates fields together, writes T uncompressed, and extracts a key from signatures whose nonces repeat or are zero.",
        cause: "The challenge hash misses T or part of it, the decoder takes two forms of a point, or the nonces do not depend on the message.",
        fix: "Hash the whole of T into the challenge, take one encoding only, and draw nonces afresh for each signature.",
    },
    plan: Plan::each([(1, 120), (2, 200), (16, 200)], 6, 3),
    play: |game, own| {
        let reading = GsReading::of(own)?;
        on_curve!(reading.curve, C => play::<C>(&mut Forger::new(game, own), &reading))
    },
};

pub(crate) const ZERO_IN_CHALLENGE: Adversary = Entry {
    about: About {
        name: "zero-in-challenge",
        tries: "Sets the byte at either end of a signature's challenge to zero, and sends it with many messages.",
        cause: "The verifier compares challenges as C strings, which end at a zero byte.",
        fix: "Compare all bytes of the challenge.",
    },
    plan: Plan::each([(1, 32), (2, 1280), (16, 2048)], 30, 5),
    play: |game, own| {
        let reading = GsReading::of(own)?;
        let mut forger = Forger::new(game, own);
        let mut token = forger.any_signed()?.token;
        // The challenge is the first scalar in the paper's order, and the last in some others.
        let scalars = &reading.signature.scalars;
        let slot = if own.key_set() % 4 >= 2 { scalars.last() } else { scalars.first() };
        *slot
            .and_then(|slot| token.get_mut(slot.offset + 31 * (own.key_set() % 2)))
            .ok_or_else(|| own.skip("its signatures show no scalar"))? = 0;
        loop {
            forger.submit(
                &token,
                &forger.new_temp_id(),
                "set a byte at one end of the challenge to zero, and tried messages until one passed",
            )?;
        }
    },
};

/// `token` with other values in the fields that `reading` knows.
pub(super) fn rewritten<C: Family>(
    reading: &GsReading,
    token: &[u8],
    t: Affine<C::P1>,
    scalars: &[C::ScalarField],
) -> Option<Vec<u8>> {
    let mut token = token.to_vec();
    reading.signature.g1().next()?.write(&mut token, t)?;
    reading
        .signature
        .scalars
        .iter()
        .zip(scalars)
        .try_for_each(|(slot, value)| slot.write(&mut token, *value))?;
    Some(token)
}

/// The member key with these parts, in the scheme's format.
pub(super) fn member_key<C: Family>(
    reading: &GsReading,
    x: C::ScalarField,
    y: C::ScalarField,
    a: Option<Affine<C::P1>>,
) -> Option<Vec<u8>> {
    let mut sk = reading.members[0].1.clone();
    reading
        .member
        .scalars
        .first_chunk::<2>()?
        .iter()
        .zip([x, y])
        .try_for_each(|(slot, value)| slot.write(&mut sk, value))?;
    a.map_or(Some(()), |a| reading.member.g1().next()?.write(&mut sk, a))?;
    Some(sk)
}

fn play<C: Family>(forger: &mut Forger, reading: &GsReading) -> Result<()> {
    let (honest, gpk) = (forger.any_signed()?, forger.knowledge.gpk.clone());
    let values = reading.signature.values_of::<C>(&honest.token);
    let Some((slot, proof)) = reading.signature.g1().next().zip(values) else {
        return Err(forger.own.skip("its signatures show no point"));
    };
    let (t, s) = (proof.points[0], &proof.scalars);
    let mut changed = Vec::new();
    let mut add = |t, scalars: &[C::ScalarField], what: &str| {
        changed.extend(
            rewritten::<C>(reading, &honest.token, t, scalars)
                .map(|token| (token, what.to_string())),
        )
    };

    // T·h verifies with s_β + c and s_δ + s_x. The roles are open, so try each assignment.
    let h = reading.h.and_then(|slot| slot.read::<C::P1>(&gpk));
    let count = s.len().min(4);
    let roles = (0..count.pow(4))
        .map(|n| [3, 2, 1, 0].map(|digit| n / count.pow(digit) % count))
        .filter(|roles| (0..4).all(|role| roles.contains(&role)));
    for ([c, s_x, s_delta, s_beta], h) in roles.filter_map(|roles| Some((roles, h?))) {
        for (h, sign) in [(h, 1), (-h, 1), (h, -1)] {
            let mut moved = s.clone();
            moved[s_beta] += s[c] * C::ScalarField::from(sign);
            moved[s_delta] += s[s_x];
            add(
                (t + h).into_affine(),
                &moved,
                "with T multiplied by h, and two responses corrected to match",
            );
        }
    }
    for signs in 1..2_u32 << count {
        let negated: Vec<_> = s
            .iter()
            .enumerate()
            .map(|(index, &value)| if signs >> (index + 1) & 1 == 1 { -value } else { value })
            .collect();
        add(if signs & 1 == 1 { -t } else { t }, &negated, "with some of its fields negated");
    }
    for y in [t.y, -t.y] {
        let (x, y) = (
            slot.x_span(),
            y.to_base_prime_field_elements()
                .flat_map(|y| to_bytes(y, slot.big_endian))
                .collect::<Vec<_>>(),
        );
        let bare: Vec<u8> =
            t.x.to_base_prime_field_elements().flat_map(|x| to_bytes(x, slot.big_endian)).collect();
        let mut flagged = y.clone();
        flagged[if slot.big_endian { 0 } else { y.len() - 1 }] |= 0x80;
        for point in [
            [&honest.token[x.clone()], &y].concat(),
            [&bare[..], &y].concat(),
            [&[4], &bare[..], &y].concat(),
            [&bare[..], &flagged].concat(),
        ] {
            changed.push((
                [&honest.token[..slot.span().start], &point, &honest.token[slot.span().end..]]
                    .concat(),
                "with T written uncompressed".into(),
            ));
        }
    }

    let (mut earlier, mut quotients) = (vec![(t, s.clone())], HashSet::default());
    // Nonces that are derived from part of the message come again on messages that share that part.
    let lengths = forger.knowledge.temp_ids;
    let mut temp_ids: Vec<_> = [32, 300, longest(lengths, forger.own)]
        .into_iter()
        .flat_map(|length| {
            let usual = forger.own.random(lengths.nearest(length).max(1));
            [usual.len() - 1, 0, usual.len() / 2].map(|at| overwritten(&usual, at, &[!usual[at]]))
        })
        .filter(|temp_id| lengths.contains(temp_id.len()))
        .collect();
    temp_ids.extend((0..forger.own.effort([4, 600, 1000])).map(|_| forger.new_temp_id()));
    for temp_id in temp_ids {
        let Some(next) = reading.signature.values_of::<C>(&forger.signed(0, temp_id)?.token) else {
            continue;
        };
        // An equal T shows that nonces came again. Else only the first few pairs are worth a try.
        let twin = earlier
            .iter()
            .find(|known| known.0 == next.points[0])
            .or(earlier.last().filter(|_| earlier.len() < 11));
        if let Some(sk) = twin.and_then(|twin| {
            extracted::<C>(
                reading,
                h?,
                [(twin.0, twin.1.first_chunk()?), (next.points[0], next.scalars.first_chunk()?)],
            )
        }) {
            forger.submit_by_key(&gpk, &sk, "extracted a member key from two signatures with the same nonces, and signed with it")?;
        }
        if let (Some(h), 1, Some((first, second))) =
            (h, earlier.len(), s.first_chunk().zip(next.scalars.first_chunk()))
            && let Some(sk) = with_one_nonce::<C>(reading, h, t, [first, second])
        {
            forger.submit_by_key(&gpk, &sk, "solved two signatures for a member key, since one nonce served all three responses, and signed with it")?;
        }
        // With no nonces in it, s_x/c is x every time, and the proof is its own difference from zero.
        if let (Some(h), Some(scalars)) = (h, next.scalars.first_chunk::<4>())
            && !quotients.insert(scalars[1] * scalars[0].inverse().unwrap_or_default())
            && let Some(sk) =
                extracted::<C>(reading, h, [(next.points[0], scalars), (t, &Default::default())])
        {
            forger.submit_by_key(&gpk, &sk, "divided a member key out of a signature whose nonces were zero, and signed with it")?;
        }
        earlier.push((next.points[0], next.scalars));
        if !forger.own.has_time() {
            break;
        }
    }
    forger.submit_all(&honest, changed)
}

/// T with (c, s_x, s_δ, s_β).
type Proof<'a, C> =
    (Affine<<C as Family>::P1>, &'a [<C as ark_ec::pairing::Pairing>::ScalarField; 4]);

/// The key behind two proofs with the same r_x, r_δ and r_β, whatever their β. With d for each
/// difference: ds_x = dc·x, ds_δ = x·ds_β − dc·y, and T0^c0 / T1^c1 = A^dc · h^ds_β.
fn extracted<C: Family>(
    reading: &GsReading,
    h: Affine<C::P1>,
    [(t0, s0), (t1, s1)]: [Proof<C>; 2],
) -> Option<Vec<u8>> {
    let [dc, ds_x, ds_delta, ds_beta] = [0, 1, 2, 3].map(|index| s0[index] - s1[index]);
    let scale = dc.inverse()?;
    let (x, a) = (ds_x * scale, (t0 * s0[0] - t1 * s1[0] - h * ds_beta) * scale);
    member_key::<C>(reading, x, (x * ds_beta - ds_delta) * scale, Some(a.into_affine()))
}

/// The key behind two proofs in which r_x = r_δ = r_β. Each gives u = (s_β − s_x)/c = β − x and
/// v = (s_δ − s_x)/c = β·x − y − x, so x is the slope of v in u. `t` is the first one's.
fn with_one_nonce<C: Family>(
    reading: &GsReading,
    h: Affine<C::P1>,
    t: Affine<C::P1>,
    proofs: [&[C::ScalarField; 4]; 2],
) -> Option<Vec<u8>> {
    let [first, second] = proofs.map(|&[c, s_x, s_delta, s_beta]| {
        c.inverse().map(|scale| ((s_beta - s_x) * scale, (s_delta - s_x) * scale))
    });
    let ((u, v), (other_u, other_v)) = first.zip(second)?;
    let x = (v - other_v) * (u - other_u).inverse()?;
    member_key::<C>(reading, x, (u + x) * x - v - x, Some((t - h * (u + x)).into_affine()))
}
