//! The paper's reasons for its signature: it is half the size of one with Open, and unlike a shared
//! key it can be revoked.

use veilcheck_model::{Coins, Encoding, GroupSignature, Result, Revocation};
use veilcheck_reference::{curves::Bn254, fi::FurukawaImai, open::WithOpen, revocable::Revocable};
use veilcheck_shared_key::Rekeyed;

use crate::Observation;

const MESSAGE: &[u8] = b"a temporary identity";

fn size<G: GroupSignature>(gs: G) -> Result<usize> {
    let (gpk, ik) = gs.setup(Coins::fresh())?;
    let sk = gs.join(&gpk, &ik, Coins::fresh())?;
    Ok(gs.sign(&gpk, &sk, MESSAGE, Coins::fresh())?.encode().len())
}

pub(crate) fn sizes() -> Result<Vec<Observation>> {
    let (with, without) =
        (size(WithOpen::<Bn254>::default())?, size(FurukawaImai::<Bn254>::default())?);
    let text = format!(
        "On BN254 a signature has {with} bytes with Open and {without} without, which is {:.0}%. The one with Open is reconstructed from the paper's description.",
        100.0 * without as f64 / with as f64
    );
    Ok(vec![Observation { label: "measured", text, as_described: with == 2 * without }])
}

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

pub(crate) fn revocation() -> Result<Vec<Observation>> {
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
