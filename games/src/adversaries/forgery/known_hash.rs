//! Forgeries that need more than the scheme's own signer: a base h with a known logarithm, and
//! verifiers that fall to whoever can compute the challenge hash.

use ark_ec::{AffineRepr, CurveGroup, pairing::PairingOutput, short_weierstrass::Affine};
use ark_ff::{Field, UniformRand};
use veilcheck_model::Result;

use super::{
    Adversary, Forger, Signed,
    algebra::{member_key, rewritten},
};
use crate::{
    About,
    check::Entry,
    fields::{Family, GsReading, Logarithms, hashes, on_curve, to_bytes},
    inputs::damage,
    plan::Plan,
};

pub(crate) const WEAK_BASE: Adversary = Entry {
    about: About {
        name: "weak-base",
        tries: "Looks for η with h = g1^η, up to 32 bits, in gpk, or as a hash of public bytes. Then y = 1/η and A = 1 is a member key, which it uses in the scheme's signer or with a guessed hash. It also tries the keys that exist if h is g1 to the issuer key.",
        cause: "h is the generator, or a known power of it.",
        fix: "Hash h to the curve as in RFC 9380, so that nobody knows its logarithm.",
    },
    plan: Plan::each([(1, 32), (2, 32), (16, 32)], 1, 4),
    play: |game, own| {
        let reading = GsReading::of(own)?;
        on_curve!(reading.curve, C => weak_base::<C>(&mut Forger::new(game, own), &reading))
    },
};

pub(crate) const PARTIAL_COMPARISON: Adversary = Entry {
    about: About {
        name: "partial-comparison",
        tries: "If it can guess the challenge hash, searches for a message whose challenge agrees with an honest one in its first or last two bytes (three at audit).",
        cause: "The verifier compares a prefix of the challenge, such as the size of a pointer or up to a zero byte.",
        fix: "Compare the whole challenge.",
    },
    plan: Plan::each([(1, 32); 3], 5, 5),
    play: |game, own| {
        let reading = GsReading::of(own)?;
        on_curve!(reading.curve, C => partial_comparison::<C>(&mut Forger::new(game, own), &reading))
    },
};

pub(crate) const TRIVIAL_PAIRING: Adversary = Entry {
    about: About {
        name: "trivial-pairing",
        tries: "If it can guess the challenge hash, sends T = h with s_β = c, so that the identity is paired with W, and hashes R = 1 into the challenge.",
        cause: "A product of pairings gives 1 as soon as one of its inputs is the identity.",
        fix: "Leave out only the pairing whose input is the identity.",
    },
    plan: Plan::each([(1, 32); 3], 1, 5),
    play: |game, own| {
        let reading = GsReading::of(own)?;
        on_curve!(reading.curve, C => trivial_pairing::<C>(&mut Forger::new(game, own), &reading))
    },
};

const UNKNOWN_HASH: &str = "its challenge hash is none that the adversary knows";

/// The scheme's challenge hash, as an honest signature has confirmed it.
struct ChallengeHash<C: Family> {
    hash: hashes::ToScalar<C::ScalarField>,
    prefix: Vec<u8>,
    form: usize,
    /// Whether the pairing values are the inverses of ours.
    inverted: bool,
    /// The honest signature's R.
    r: PairingOutput<C>,
}

impl<C: Family> ChallengeHash<C> {
    fn calibrate(reading: &GsReading, gpk: &[u8], honest: &Signed) -> Option<Self> {
        let proof = reading.signature.values_of::<C>(&honest.token)?;
        let (t, &[c, s_x, s_delta, s_beta]) =
            (*proof.points.first()?, proof.scalars.first_chunk()?);
        let (h, w) = (reading.h?.read::<C::P1>(gpk)?, reading.issuer.slots?.1.read::<C::P2>(gpk)?);
        let g1 = Affine::<C::P1>::generator();
        // If the flags mean the opposite, h and T read as their negatives and g1 does not.
        let values = [(g1, w), (g1, -w), (-g1, w), (-g1, -w)].map(|(g1, w)| {
            C::multi_pairing(
                [h * s_delta - t * s_x + g1 * c, h * s_beta - t * c],
                [Affine::generator(), w],
            )
        });
        for (r, inverted) in values.into_iter().flat_map(|r| [(r, false), (r, true)]) {
            for (form, prefix) in
                (0..hashes::PAIRING_FORMS).flat_map(|form| [(form, gpk), (form, &[])])
            {
                for hash in hashes::to_scalar(reading.curve, "FI-CHALLENGE") {
                    let guess = Self { hash, prefix: prefix.to_vec(), form, inverted, r };
                    if guess.of(&guess.start(reading, &honest.token, r)?, &honest.temp_id) == c {
                        return Some(guess);
                    }
                }
            }
        }
        None
    }

    /// What is hashed before the message.
    fn start(&self, reading: &GsReading, token: &[u8], r: PairingOutput<C>) -> Option<Vec<u8>> {
        Some(
            [
                &self.prefix,
                token.get(reading.signature.g1().next()?.span())?,
                &hashes::pairing_bytes::<C>(if self.inverted { -r } else { r }, self.form),
            ]
            .concat(),
        )
    }

    fn of(&self, start: &[u8], message: &[u8]) -> C::ScalarField {
        (self.hash)(&[start, message].concat())
    }
}

fn weak_base<C: Family>(forger: &mut Forger, reading: &GsReading) -> Result<()> {
    let (own, gpk) = (forger.own, forger.knowledge.gpk.clone());
    let Some((slot, h)) = reading.h.and_then(|slot| Some((slot, slot.read::<C::P1>(&gpk)?))) else {
        return Err(own.skip("its group key shows no base in G1"));
    };
    let g1 = Affine::<C::P1>::generator();
    // If h is g1^γ or g1^(1/γ), γ + x cancels for x = −y = ±1, and A is g1 or h up to its sign.
    for (a, x, y) in
        [g1, -g1, h, -h].into_iter().flat_map(|a| [(a, 1, -1), (a, -1, 1), (a, 1, 1), (a, -1, -1)])
    {
        if let Some(sk) = member_key::<C>(reading, x.into(), y.into(), Some(a)) {
            forger.submit_by_key(&gpk, &sk, "signed with x and y of ±1 and a public point as A, which is a key because h is made from γ")?;
        }
    }
    let short = Logarithms::new(g1, 32).find_unsigned(h, 32).map(C::ScalarField::from);
    let sent = slot.exponent_in::<C::P1>(&gpk, &gpk).and_then(|slot| slot.read(&gpk));
    let inputs = [&gpk[slot.span().end..], &gpk[..slot.span().start], b"h", b"H"];
    let hashed = hashes::to_scalar::<C::ScalarField>(reading.curve, "FI-BASE")
        .into_iter()
        .flat_map(|hash| inputs.map(&hash))
        .find(|eta| (g1 * eta).into_affine().x == h.x);
    let Some(y) = short.or(sent).or(hashed).and_then(|eta| eta.inverse()) else {
        return forger.submit_blindly(32);
    };

    let how = "knew the logarithm η of h, so that y = 1/η with A = 1 is a member key";
    let [x, beta, rho] = [(); 3].map(|()| C::ScalarField::rand(&mut *own.rng()));
    for (sk, a) in [y, -y]
        .into_iter()
        .filter_map(|y| member_key::<C>(reading, x, y, None).zip(reading.member.g1().next()))
    {
        for (identity, _) in damage::special_values(a.span().len()) {
            forger.submit_by_key(
                &gpk,
                &damage::overwritten(&sk, a.span().start, &identity),
                how,
            )?;
        }
    }
    // A signer that refuses A = 1 is no defence, if the hash is known: T = h^β, r_β = 0, R = e(h, g2)^ρ.
    let (honest, temp_id) = (forger.any_signed()?, forger.new_temp_id());
    if let Some(hash) = ChallengeHash::<C>::calibrate(reading, &gpk, &honest) {
        let t = (h * beta).into_affine();
        let sign = |y: C::ScalarField| {
            let start = hash.start(
                reading,
                &rewritten::<C>(reading, &honest.token, t, &[])?,
                C::pairing(h * rho, Affine::<C::P2>::generator()),
            )?;
            let c = hash.of(&start, &temp_id);
            rewritten::<C>(reading, &honest.token, t, &[c, x, rho + beta * x - c * y, c * beta])
        };
        for token in [y, -y].into_iter().filter_map(sign) {
            forger.submit(&token, &temp_id, how)?;
        }
    }
    forger.submit_blindly(1)?;
    own.note("it knows the logarithm of h, which gives a member key, but the signer refuses that key and its hash is unknown, so it could not finish the attack");
    Ok(())
}

fn trivial_pairing<C: Family>(forger: &mut Forger, reading: &GsReading) -> Result<()> {
    let (own, gpk, honest) = (forger.own, forger.knowledge.gpk.clone(), forger.any_signed()?);
    let hash = ChallengeHash::<C>::calibrate(reading, &gpk, &honest)
        .ok_or_else(|| own.skip(UNKNOWN_HASH))?;
    let sign = |temp_id: &[u8]| {
        let h = reading.h?.read::<C::P1>(&gpk)?;
        let c = hash.of(
            &hash.start(
                reading,
                &rewritten::<C>(reading, &honest.token, h, &[])?,
                PairingOutput::default(),
            )?,
            temp_id,
        );
        rewritten::<C>(reading, &honest.token, h, &[c, c + c, c * c, c])
    };
    loop {
        let temp_id = forger.new_temp_id();
        let token = sign(&temp_id).ok_or_else(|| own.skip(UNKNOWN_HASH))?;
        forger.submit(
            &token,
            &temp_id,
            "made one input of the verifier's pairings the identity, and hashed R = 1",
        )?;
    }
}

fn partial_comparison<C: Family>(forger: &mut Forger, reading: &GsReading) -> Result<()> {
    let (own, honest) = (forger.own, forger.any_signed()?);
    let hash = ChallengeHash::<C>::calibrate(reading, &forger.knowledge.gpk, &honest);
    let Some((start, hash)) =
        hash.and_then(|hash| Some((hash.start(reading, &honest.token, hash.r)?, hash)))
    else {
        return Err(own.skip(UNKNOWN_HASH));
    };
    let c = to_bytes(hash.of(&start, &honest.temp_id), false);
    // The longest agreement so far at the low end, and at the high end.
    let (mut longest, goal) = ([0, 0], own.effort([1, 2, 3]));
    for _ in (0..12_u64 << (8 * goal)).take_while(|round| round % 1024 != 0 || own.has_time()) {
        let temp_id = forger.new_temp_id();
        let other = to_bytes(hash.of(&start, &temp_id), false);
        let pairs = || c.iter().zip(&other);
        for (longest, agree) in longest.iter_mut().zip([
            pairs().take_while(|(a, b)| a == b).count(),
            pairs().rev().take_while(|(a, b)| a == b).count(),
        ]) {
            if agree > *longest {
                *longest = agree;
                forger.submit(&honest.token, &temp_id, &format!("searched for a message whose challenge agrees with an honest one in {agree} of its bytes"))?;
            }
        }
        if longest.iter().all(|&agree| agree >= goal) {
            break;
        }
    }
    forger.submit_blindly(32)
}
