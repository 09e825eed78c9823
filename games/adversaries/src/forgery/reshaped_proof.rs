//! Changes to a signature that keep its equation true.

use veilcheck_challengers::{Attack, Budget, Description, Party, Unforgeability, on_keys};
use veilcheck_layout::{Cyclic, Point, Value};
use veilcheck_model::Result;

use super::{
    forger::{Forger, Signed},
    reused_nonces, symmetries,
};
use crate::{
    paper_proof::{Proof, Roles},
    survey,
};

pub(super) const ATTACK: Attack<Unforgeability> = Attack {
    about: Description {
        name: "reshaped-proof",
        tries: "Negates, squares and swaps subsets of a signature's points and scalars, adds a point of small order, and changes a point's compression. In the paper's proof it also moves T by a power of h, and extracts a key from signatures whose nonces repeat or are zero.",
        cause: "The challenge hash misses a point or its sign, the decoder takes two forms of a point or one outside the subgroup, or the nonces do not depend on the message.",
        fix: "Hash every point of the signature, whole, into the challenge, take one encoding of a point and only in the subgroup, and draw nonces afresh for each signature.",
    },
    budget: Budget { quick: on_keys(1, 200), standard: on_keys(2, 600), audit: on_keys(16, 6000) },
    flags: &[],
    play,
};

fn play(game: &mut Unforgeability, own: &Party) -> Result<()> {
    let (formats, mut forger) = (survey::gs_formats(own)?, Forger::new(game, own));
    let honest = forger.any_signed()?;
    let has_algebra = |value: &Value| value.points().len() + value.scalars().len() > 0;
    let value = formats.read("signature", &honest.token).filter(has_algebra);
    let symmetries = |forger: &mut Forger| {
        value.iter().try_for_each(|value| symmetries::submit_all(forger, &honest, value))
    };
    match Roles::if_any(own)? {
        Some(roles) => as_the_papers(&mut forger, &roles, &honest, &symmetries)?,
        None if value.is_none() => return Err(own.skip(survey::UNREAD)),
        None => symmetries(&mut forger)?,
    }
    forger.submit_blindly(8)
}

/// The moves for the paper's proof, with the `symmetries` of any proof between the likely ones and the rest.
fn as_the_papers(
    forger: &mut Forger,
    roles: &Roles,
    honest: &Signed,
    symmetries: &dyn Fn(&mut Forger) -> Result<()>,
) -> Result<()> {
    let Some((h, proof)) = roles.h(&forger.knowledge.gpk).zip(roles.proof(&honest.token)) else {
        return symmetries(forger);
    };
    let what = "with T multiplied by h, and two responses corrected to match";
    let written = |moved| Some((roles.write_proof(&honest.token, &moved)?.bytes(), what.into()));
    let mut moved = moved_by(&h, &proof).into_iter().filter_map(written);
    forger.submit_all(honest, moved.by_ref().take(IN_THE_PAPERS_ORDER))?;
    reused_nonces::search(forger, roles, &h, &proof, reused_nonces::related_messages(forger))?;
    symmetries(forger)?;
    forger.submit_all(honest, moved)?;
    reused_nonces::search(forger, roles, &h, &proof, reused_nonces::many_messages(forger))
}

/// The first moves, which take the scalars in the paper's order.
const IN_THE_PAPERS_ORDER: usize = 3;

/// T·h has the same R with s_β + c and s_δ + s_x. Which scalar is which is open, and so are the signs.
fn moved_by(h: &Point, Proof { t, s }: &Proof) -> Vec<Proof> {
    let assignments = (0..256_usize)
        .map(|n| [6, 4, 2, 0].map(|shift| n >> shift & 3))
        .filter(|roles| (0..4).all(|role| roles.contains(&role)));
    let mut all = Vec::new();
    for [c, s_x, s_delta, s_beta] in assignments {
        for (h, c) in [(h.clone(), s[c].clone()), (h.negated(), s[c].clone()), (h.clone(), -&s[c])]
        {
            let mut moved = s.clone();
            moved[s_beta] = &s[s_beta] + c;
            moved[s_delta] = &s[s_delta] + &s[s_x];
            all.push(Proof { t: t + h, s: moved });
        }
    }
    all
}
