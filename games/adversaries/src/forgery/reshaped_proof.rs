//! Changes to a signature that keep its equation true.

use ark_ec::CurveGroup;
use veilcheck_challengers::{
    Attack, Budget, Description, Party, Play, Trials, Turns, definitions::UnforgeabilityGame,
};
use veilcheck_inputs::leaves;
use veilcheck_layout::{Family, G1, GsFields, Scalar, Value, Values, on_curve};
use veilcheck_model::Result;

use super::{
    forger::{Forger, Signed},
    reused_nonces, symmetries,
};
use crate::{paper_proof::rewritten, survey};

pub(super) const ATTACK: Attack = Attack {
    about: Description {
        name: "reshaped-proof",
        tries: "Negates, squares and swaps subsets of a signature's points and scalars, adds a point of small order, and changes a point's compression. In the paper's proof it also moves T by a power of h, and extracts a key from signatures whose nonces repeat or are zero.",
        cause: "The challenge hash misses a point or its sign, the decoder takes two forms of a point or one outside the subgroup, or the nonces do not depend on the message.",
        fix: "Hash every point of the signature, whole, into the challenge, take one encoding of a point and only in the subgroup, and draw nonces afresh for each signature.",
    },
    budget: Budget {
        quick: Trials::Even { key_sets: 1, each: 200 },
        standard: Trials::Even { key_sets: 2, each: 600 },
        audit: Trials::Even { key_sets: 16, each: 6000 },
        cpu_millis: 900,
        turns: Turns { first: 0, second: 110 },
    },
    flags: &[],
    play: Play::Forgery(play),
};

fn play(game: &mut dyn UnforgeabilityGame, own: &Party) -> Result<()> {
    let (formats, mut forger) = (survey::gs_formats(own)?, Forger::new(game, own));
    let honest = forger.any_signed()?;
    let has_algebra =
        |value: &Value| leaves::points(value).len() + leaves::scalars(value).len() > 0;
    let value = formats.read("signature", &honest.token).filter(has_algebra);
    let symmetries = |forger: &mut Forger| {
        value.iter().try_for_each(|value| symmetries::submit_all(forger, &honest, value))
    };
    match survey::signature_if_any(own)? {
        Some(fields) => {
            on_curve!(fields.curve, C => as_the_papers::<C>(&mut forger, &fields, &honest, &symmetries))?
        }
        None if value.is_none() => return Err(own.skip(survey::UNREAD)),
        None => symmetries(&mut forger)?,
    }
    forger.submit_blindly(8)
}

/// The moves for the paper's proof, with the `symmetries` of any proof between the likely ones and the rest.
fn as_the_papers<C: Family>(
    forger: &mut Forger,
    fields: &GsFields,
    honest: &Signed,
    symmetries: &dyn Fn(&mut Forger) -> Result<()>,
) -> Result<()> {
    let h = fields.h.and_then(|slot| slot.read::<C::P1>(&forger.knowledge.gpk));
    let proof = fields.signature.values_of::<C>(&honest.token);
    let Some((h, proof)) =
        h.zip(proof.filter(|proof| !proof.points.is_empty() && proof.scalars.len() >= 4))
    else {
        return symmetries(forger);
    };
    let written = |(t, scalars): Proof<C>| rewritten::<C>(fields, &honest.token, t, &scalars);
    let what = "with T multiplied by h, and two responses corrected to match";
    let mut moved =
        moved_by(h, &proof).into_iter().filter_map(written).map(|token| (token, what.into()));
    forger.submit_all(honest, moved.by_ref().take(IN_THE_PAPERS_ORDER))?;
    reused_nonces::on_related_messages(forger, fields, h, &proof)?;
    symmetries(forger)?;
    forger.submit_all(honest, moved)?;
    reused_nonces::on_many_messages(forger, fields, h, &proof)
}

/// The first moves, which take the scalars in the paper's order.
const IN_THE_PAPERS_ORDER: usize = 3;

/// T, and the scalars.
type Proof<C> = (G1<C>, Vec<Scalar<C>>);

/// T·h has the same R with s_β + c and s_δ + s_x. Which scalar is which is open, and so are the signs.
fn moved_by<C: Family>(h: G1<C>, proof: &Values<C>) -> Vec<Proof<C>> {
    let (t, s, count) = (proof.points[0], &proof.scalars, proof.scalars.len().min(4));
    let assignments = (0..count.pow(4))
        .map(|n| [3, 2, 1, 0].map(|digit| n / count.pow(digit) % count))
        .filter(|roles| (0..4).all(|role| roles.contains(&role)));
    let mut all = Vec::new();
    for [c, s_x, s_delta, s_beta] in assignments {
        for (h, sign) in [(h, 1), (-h, 1), (h, -1)] {
            let mut moved = s.clone();
            moved[s_beta] += s[c] * Scalar::<C>::from(sign);
            moved[s_delta] += s[s_x];
            all.push(((t + h).into_affine(), moved));
        }
    }
    all
}
