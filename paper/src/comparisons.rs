//! A reason for the paper's signature: it is half the size of one with Open.

use veilcheck_model::{Coins, Encoding, GroupSignature, Result};
use veilcheck_reference::{curves::Bn254, fi::FurukawaImai, open::WithOpen};

use crate::{Observation, world::MESSAGE};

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
