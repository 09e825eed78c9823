//! A key that carries its own exponent t, such as Sakai and Kasahara's 1/(s + H(id)). The same
//! identity's key at a centre of the adversary's own has the same H(id), which then cancels.

use veilcheck_challengers::{Attack, Budget, Description, Party, SemanticSecurity};
use veilcheck_layout::{Scalar, Value};
use veilcheck_model::Result;

use super::{master_key::exploit_master_keys, proxy::Proxy};
use crate::{secret_keys::Candidate, survey};

pub(super) const ATTACK: Attack<SemanticSecurity> = Attack {
    about: Description {
        name: "scalars-in-keys",
        tries: "Takes each scalar of a decryption key for s + f, 1/(s + f), s/(s + f) or s·f, and solves for the master key s with the same identity's key at a centre of its own.",
        cause: "A decryption key holds the exponent of its point.",
        fix: "Hand out the point alone, and erase its exponent.",
    },
    budget: Budget::ONE_SEARCH,
    flags: &[],
    play,
};

const MOST_SCALARS: usize = 3;

fn play(game: &mut SemanticSecurity, own: &Party) -> Result<()> {
    let (formats, mut proxy) = (survey::ibe_formats(own)?, Proxy::new(game, own)?);
    let (other, (params, msk)) = (proxy.new_temp_id(), own.ibe_setup()?);
    let keys = [proxy.key_of(&other)?, own.extract(&params, &msk, &other)?]
        .map(|dk| formats.read("dk", &dk));
    let ([Some(theirs), Some(ours)], Some(msk)) = (keys, formats.read("msk", &msk)) else {
        return Err(own.skip(survey::UNREAD));
    };
    let probe = proxy.probe(&proxy.new_temp_id(), 32)?;
    if probe.temp_id != other
        && exploit_master_keys(&mut proxy, &probe, candidates(&theirs, &ours, &msk))?
    {
        return Ok(());
    }
    proxy.abstain()
}

fn candidates(theirs: &Value, ours: &Value, msk: &Value) -> Vec<Candidate> {
    let (what, mut all) = ("solved for from a scalar in another TempID's key", Vec::new());
    for ((_, t), (_, own_t)) in theirs.scalars().iter().zip(&ours.scalars()).take(MOST_SCALARS) {
        for (leaf, own_s) in msk.scalars().iter().take(MOST_SCALARS) {
            for s in secrets(t, own_t, own_s).unwrap_or_default() {
                all.extend(msk.with_scalar(*leaf, &s).map(|msk| (msk.bytes(), what.into())));
            }
        }
    }
    all
}

/// The s behind t in each of the four forms, given that `own_s` gives `own_t`.
fn secrets(t: &Scalar, own_t: &Scalar, own_s: &Scalar) -> Option<Vec<Scalar>> {
    let (u, own_u, one) = (t.inverse()?, own_t.inverse()?, t.with_value(1_u8));
    Some(vec![
        own_s + &u - &own_u,
        (own_s * (own_u - &one)).over(&(u - one))?,
        own_s + t - own_t,
        (own_s * t).over(own_t)?,
    ])
}
