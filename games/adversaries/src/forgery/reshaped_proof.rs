//! Changes to a signature that keep its equation true.

use ark_ec::CurveGroup;
use veilcheck_challengers::{
    Attack, Budget, Description, Party, Play, Trials, Turns, definitions::UnforgeabilityGame,
};
use veilcheck_layout::{Family, G1, GsFields, Scalar, Values, on_curve};
use veilcheck_model::Result;

use super::{forger::Forger, reused_nonces};
use crate::{paper_proof::rewritten, survey};

pub(super) const ATTACK: Attack = Attack {
    about: Description {
        name: "reshaped-proof",
        tries: "Moves T by a power of h and corrects the responses, and extracts a key from signatures whose nonces repeat or are zero.",
        cause: "The challenge hash misses T, or the nonces do not depend on the message.",
        fix: "Hash the whole of T into the challenge, and draw nonces afresh for each signature.",
    },
    budget: Budget {
        quick: Trials::Even { key_sets: 1, each: 160 },
        standard: Trials::Even { key_sets: 2, each: 200 },
        audit: Trials::Even { key_sets: 16, each: 200 },
        cpu_millis: 600,
        turns: Turns { first: 0, second: 24 },
    },
    flags: &[],
    play: Play::Forgery(play),
};

fn play(game: &mut dyn UnforgeabilityGame, own: &Party) -> Result<()> {
    let fields = survey::signature(own)?;
    on_curve!(fields.curve, C => reshape::<C>(&mut Forger::new(game, own), &fields))
}

fn reshape<C: Family>(forger: &mut Forger, fields: &GsFields) -> Result<()> {
    let honest = forger.any_signed()?;
    let values = fields.signature.values_of::<C>(&honest.token);
    let Some(proof) = values.filter(|proof| !proof.points.is_empty()) else {
        return Err(forger.own.skip("its signatures show no point"));
    };
    if fields.h.is_none() || proof.scalars.len() < 4 {
        return Err(forger.own.skip("its fields are not those of the paper's proof"));
    }
    let h = fields.h.and_then(|slot| slot.read::<C::P1>(&forger.knowledge.gpk));

    let written = |(t, scalars): Proof<C>| rewritten::<C>(fields, &honest.token, t, &scalars);
    let moved = h.into_iter().flat_map(|h| moved_by(h, &proof)).filter_map(written);
    let what = "with T multiplied by h, and two responses corrected to match";
    let mut moved = moved.map(|token| (token, what.into()));
    forger.submit_all(&honest, moved.by_ref().take(IN_THE_PAPERS_ORDER))?;
    reused_nonces::on_related_messages(forger, fields, h, &proof)?;

    forger.submit_all(&honest, moved)?;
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
