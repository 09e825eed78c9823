//! A reason for the paper's signature: unlike a shared key, it can be revoked.

use veilcheck_model::{Coins, Result, Revocation};
use veilcheck_reference::{curves::Bn254, revocable::Revocable};
use veilcheck_shared_key::Rekeyed;

use crate::{Observation, world::MESSAGE};

/// Whether the member who stays, and the revoked one, can sign after the update.
fn can_sign<G: Revocation>(gs: G) -> Result<[bool; 2]> {
    let (gpk, ik) = gs.setup(Coins::fresh())?;
    let keys = [gs.join(&gpk, &ik, Coins::fresh())?, gs.join(&gpk, &ik, Coins::fresh())?];
    let (next, _, update) = gs.revoke(&gpk, &ik, &keys[1], Coins::fresh())?;
    let signs = |sk: &G::MemberKey| {
        let sk = gs.update(&gpk, &next, &update, sk)?;
        gs.verify(&next, MESSAGE, &gs.sign(&next, &sk, MESSAGE, Coins::fresh())?)
    };
    Ok(keys.each_ref().map(|sk| signs(sk) == Ok(true)))
}

pub(crate) fn who_can_sign() -> Result<Vec<Observation>> {
    let observed = |label, [staying, revoked]: [bool; 2], expected| {
        let fate = |signs| if signs { "signs" } else { "cannot sign" };
        let text = format!(
            "After the update, the member who stays {}, and the revoked one {}.",
            fate(staying),
            fate(revoked)
        );
        Observation { label, text, as_described: [staying, revoked] == expected }
    };
    Ok(vec![
        observed("shared key", can_sign(Rekeyed)?, [true, true]),
        observed("revocable", can_sign(Revocable::<Bn254>::default())?, [true, false]),
    ])
}
