//! A base h = g1^η whose logarithm is known. A member key satisfies A^(γ+x) · h^y = g1, so y = 1/η
//! and A = 1 is one for every x.

use ark_ec::{AffineRepr, CurveGroup, short_weierstrass::Affine};
use ark_ff::Field;
use ark_std::UniformRand;
use veilcheck_challengers::{
    Attack, Budget, Description, Party, Play, Trials, Turns, definitions::UnforgeabilityGame,
};
use veilcheck_inputs::damage;
use veilcheck_layout::{Family, G1, GsFields, Logarithms, PointSlot, Scalar, hashes, on_curve};
use veilcheck_model::Result;

use super::{challenge_hash::ChallengeHash, forger::Forger};
use crate::{
    paper_proof::{member_key, rewritten},
    survey,
};

pub(super) const ATTACK: Attack = Attack {
    about: Description {
        name: "weak-base",
        tries: "Looks for η with h = g1^η, up to 32 bits, in gpk, or as a hash of public bytes. Then y = 1/η and A = 1 is a member key, which it uses in the scheme's signer or with a guessed hash. It also tries the keys that exist if h is g1 to the issuer key.",
        cause: "h is the generator, or a known power of it.",
        fix: "Hash h to the curve as in RFC 9380, so that nobody knows its logarithm.",
    },
    budget: Budget {
        quick: Trials::Even { key_sets: 1, each: 32 },
        standard: Trials::Even { key_sets: 2, each: 32 },
        audit: Trials::Even { key_sets: 16, each: 32 },
        cpu_millis: 100,
        turns: Turns { first: 0, second: 32 },
    },
    flags: &[],
    play: Play::Forgery(play),
};

const HOW: &str = "knew the logarithm η of h, so that y = 1/η with A = 1 is a member key";

fn play(game: &mut dyn UnforgeabilityGame, own: &Party) -> Result<()> {
    let fields = survey::signature(own)?;
    on_curve!(fields.curve, C => attack::<C>(&mut Forger::new(game, own), &fields))
}

fn attack<C: Family>(forger: &mut Forger, fields: &GsFields) -> Result<()> {
    let (own, gpk) = (forger.own, forger.knowledge.gpk.clone());
    let Some((slot, h)) = fields.h.and_then(|slot| Some((slot, slot.read::<C::P1>(&gpk)?))) else {
        return Err(own.skip("its group key shows no base in G1"));
    };
    with_a_base_from_gamma::<C>(forger, fields, h)?;
    let Some(y) = logarithm::<C>(fields, &gpk, slot, h).and_then(|eta| eta.inverse()) else {
        return forger.submit_blindly(32);
    };
    let [x, beta, rho] = [(); 3].map(|()| Scalar::<C>::rand(&mut *own.rng()));
    with_the_schemes_signer::<C>(forger, fields, x, y)?;
    with_a_guessed_hash::<C>(forger, fields, h, y, [x, beta, rho])?;
    own.note("it knows the logarithm of h, which gives a member key, but the signer refuses that key and its hash is unknown, so it could not finish the attack");
    Err(own.skip("it could not sign with the key that it found"))
}

/// If h is g1^γ or g1^(1/γ), γ + x cancels for x = −y = ±1, and A is g1 or h up to its sign.
fn with_a_base_from_gamma<C: Family>(
    forger: &mut Forger,
    fields: &GsFields,
    h: G1<C>,
) -> Result<()> {
    let (gpk, g1) = (forger.knowledge.gpk.clone(), G1::<C>::generator());
    let how = "signed with x and y of ±1 and a public point as A, which is a key because h is made from γ";
    for a in [g1, -g1, h, -h] {
        for (x, y) in [(1, -1), (-1, 1), (1, 1), (-1, -1)] {
            if let Some(sk) = member_key::<C>(fields, x.into(), y.into(), Some(a)) {
                forger.submit_by_key(&gpk, &sk, how)?;
            }
        }
    }
    Ok(())
}

/// ±η, if it is short, stands in gpk, or is a hash of public bytes.
fn logarithm<C: Family>(
    fields: &GsFields,
    gpk: &[u8],
    slot: PointSlot,
    h: G1<C>,
) -> Option<Scalar<C>> {
    let g1 = G1::<C>::generator();
    let short = || Logarithms::new(g1, 32).find_unsigned(h, 32).map(Scalar::<C>::from);
    let sent = || slot.exponent_in::<C::P1>(gpk, gpk)?.read(gpk);
    let hashed = || {
        let inputs = [&gpk[slot.span().end..], &gpk[..slot.span().start], b"h", b"H"];
        let hashes = hashes::to_scalar::<Scalar<C>>(fields.curve, "FI-BASE").into_iter();
        hashes.flat_map(|hash| inputs.map(&hash)).find(|eta| (g1 * eta).into_affine().x == h.x)
    };
    short().or_else(sent).or_else(hashed)
}

/// Hands the signer (x, ±y, 1), with the identity in each of its usual encodings.
fn with_the_schemes_signer<C: Family>(
    forger: &mut Forger,
    fields: &GsFields,
    x: Scalar<C>,
    y: Scalar<C>,
) -> Result<()> {
    let Some(a) = fields.member.g1().next().map(PointSlot::span) else { return Ok(()) };
    let gpk = forger.knowledge.gpk.clone();
    for sk in [y, -y].into_iter().filter_map(|y| member_key::<C>(fields, x, y, None)) {
        for (identity, _) in damage::special_values(a.len()) {
            forger.submit_by_key(&gpk, &damage::overwritten(&sk, a.start, &identity), HOW)?;
        }
    }
    Ok(())
}

/// A signer that refuses A = 1 is no defence if the hash is known: T = h^β, R = e(h, g2)^ρ, and
/// the responses are s_x = x, s_δ = ρ + β·x − c·y and s_β = c·β.
fn with_a_guessed_hash<C: Family>(
    forger: &mut Forger,
    fields: &GsFields,
    h: G1<C>,
    y: Scalar<C>,
    [x, beta, rho]: [Scalar<C>; 3],
) -> Result<()> {
    let (honest, temp_id) = (forger.any_signed()?, forger.new_temp_id());
    let Some(hash) = ChallengeHash::<C>::calibrate(fields, &forger.knowledge.gpk, &honest) else {
        return Ok(());
    };
    let (t, r) = ((h * beta).into_affine(), C::pairing(h * rho, Affine::<C::P2>::generator()));
    let sign = |y: Scalar<C>| {
        let with_t = rewritten::<C>(fields, &honest.token, t, &[])?;
        let c = hash.of(&hash.start(fields, &with_t, r)?, &temp_id);
        rewritten::<C>(fields, &with_t, t, &[c, x, rho + beta * x - c * y, c * beta])
    };
    [y, -y].into_iter().filter_map(sign).try_for_each(|token| forger.submit(&token, &temp_id, HOW))
}
