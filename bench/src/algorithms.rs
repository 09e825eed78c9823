//! Each algorithm, from bytes to bytes, on keys that stay and inputs that are new in every round.

use veilcheck_model::{
    Coins, Error, GroupSignature, Ibe, Lengths, Result,
    bytes::{Op, Typed},
};
use veilcheck_reference::curves;

use crate::{Budget, remote::Remote, timing::timed};

/// (the paper's name, the operation, the paper's milliseconds), in the order of its table.
pub(crate) const STEPS: [(&str, &str, f64); 8] = [
    ("GM.Setup", "gs.setup", 105.712),
    ("KGC.Setup", "ibe.setup", 102.883),
    ("Join", "gs.join", 109.036),
    ("UserKeyGen", "ibe.extract", 102.958),
    ("SendRequest", "gs.sign", 125.069),
    ("ValidityCheck", "gs.verify", 199.247),
    ("SendContent", "ibe.encrypt", 198.636),
    ("GetContent", "ibe.decrypt", 101.158),
];

fn random(lengths: Lengths) -> Vec<u8> {
    let mut bytes = vec![0; lengths.nearest(32)];
    Coins::fresh().fill(&mut bytes);
    bytes
}

/// (one pairing, each of [`STEPS`], rounds), in milliseconds.
pub(crate) fn measure(scheme: &Typed<Remote>, budget: &Budget) -> Result<(f64, [f64; 8], usize)> {
    let (gpk, ik) = GroupSignature::setup(scheme, Coins::fresh())?;
    let (params, msk) = Ibe::setup(scheme, Coins::fresh())?;
    let sk = scheme.join(&gpk, &ik, Coins::fresh())?;
    let [of_gs, of_ibe] = [Op::GsSign, Op::IbeEncrypt].map(|op| scheme.0.provider(op).info());
    let ([pairing, steps @ ..], rounds) = budget.medians(|| {
        let [signed, identity, message] =
            [of_gs.gs_message, of_ibe.ibe_identity, of_ibe.ibe_message].map(random);
        let [a, b, c, d, e, f] = [(); 6].map(|()| Coins::fresh());
        let ((), pairing) = timed(|| {
            curves::one_pairing();
            Ok::<_, Error>(())
        })?;
        let (_, gm_setup) = timed(|| GroupSignature::setup(scheme, a))?;
        let (_, kgc_setup) = timed(|| Ibe::setup(scheme, b))?;
        let (_, join) = timed(|| scheme.join(&gpk, &ik, c))?;
        let (dk, extract) = timed(|| scheme.extract(&params, &msk, &identity, d))?;
        let (signature, sign) = timed(|| scheme.sign(&gpk, &sk, &signed, e))?;
        let (is_valid, verify) = timed(|| scheme.verify(&gpk, &signed, &signature))?;
        let (ciphertext, encrypt) = timed(|| scheme.encrypt(&params, &identity, &message, f))?;
        let (output, decrypt) = timed(|| scheme.decrypt(&params, &identity, &dk, &ciphertext))?;
        if !is_valid || output != message {
            return Err(Error::Unavailable(
                "an honest signature or ciphertext did not work, so its time would mean nothing"
                    .into(),
            ));
        }
        Ok([pairing, gm_setup, kgc_setup, join, extract, sign, verify, encrypt, decrypt])
    })?;
    Ok((pairing, steps, rounds))
}
