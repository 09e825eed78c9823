//! Each algorithm, from bytes to bytes, on keys that stay and inputs that are new in every round.

use std::time::Duration;

use veilcheck_model::{Coins, Error, GroupSignature, Ibe, Lengths, Limit, Op, Result, Typed};
use veilcheck_reference::curves;

use crate::{Budget, remote::Remote, timing::timed};

/// (the paper's name, the operation, the paper's milliseconds), in the order of its table.
pub(crate) const STEPS: [(&str, Op, f64); 8] = [
    ("GM.Setup", Op::GS_SETUP, 105.712),
    ("KGC.Setup", Op::IBE_SETUP, 102.883),
    ("Join", Op::GS_JOIN, 109.036),
    ("UserKeyGen", Op::IBE_EXTRACT, 102.958),
    ("SendRequest", Op::GS_SIGN, 125.069),
    ("ValidityCheck", Op::GS_VERIFY, 199.247),
    ("SendContent", Op::IBE_ENCRYPT, 198.636),
    ("GetContent", Op::IBE_DECRYPT, 101.158),
];

/// A round's times are the scheme's steps, then from here the reference's, and last a pairing.
const REFERENCE: usize = STEPS.len();
const PAIRING: usize = 2 * STEPS.len();

fn random(lengths: Lengths) -> Vec<u8> {
    let mut bytes = vec![0; lengths.nearest(32)];
    Coins::fresh().fill(&mut bytes);
    bytes
}

/// Medians, in milliseconds.
pub(crate) struct Times {
    pub(crate) pairing: f64,
    pub(crate) steps: [f64; 8],
    pub(crate) of_the_reference: Option<[f64; 8]>,
    pub(crate) rounds: usize,
}

/// The `reference`, if there is one, takes turns with the scheme.
pub(crate) fn measure(
    scheme: &Typed<Remote>,
    reference: Option<&Typed<Remote>>,
    budget: &Budget,
) -> Result<Times> {
    let (scheme, reference) = (Keyed::new(scheme)?, reference.map(Keyed::new).transpose()?);
    let (medians, rounds) = budget.medians(|| {
        let mut times = [Duration::ZERO; PAIRING + 1];
        times[..REFERENCE].copy_from_slice(&scheme.round()?);
        if let Some(reference) = &reference {
            times[REFERENCE..PAIRING].copy_from_slice(&reference.round()?);
        }
        ((), times[PAIRING]) = timed(|| {
            curves::one_pairing();
            Ok::<_, Error>(())
        })?;
        Ok::<_, Error>(times)
    })?;
    let from = |start: usize| std::array::from_fn(|step| medians[start + step]);
    let of_the_reference = reference.map(|_| from(REFERENCE));
    Ok(Times { pairing: medians[PAIRING], steps: from(0), of_the_reference, rounds })
}

/// A scheme with the keys that stay.
struct Keyed<'a> {
    scheme: &'a Typed<Remote>,
    gpk: Vec<u8>,
    ik: Vec<u8>,
    sk: Vec<u8>,
    params: Vec<u8>,
    msk: Vec<u8>,
}

impl<'a> Keyed<'a> {
    fn new(scheme: &'a Typed<Remote>) -> Result<Self> {
        let (gpk, ik) = GroupSignature::setup(scheme, Coins::fresh())?;
        let (params, msk) = Ibe::setup(scheme, Coins::fresh())?;
        let sk = scheme.join(&gpk, &ik, Coins::fresh())?;
        Ok(Self { scheme, gpk, ik, sk, params, msk })
    }

    /// The time of each of [`STEPS`].
    fn round(&self) -> Result<[Duration; 8]> {
        let Self { scheme, gpk, ik, sk, params, msk } = self;
        let of = |op, limit| random(scheme.0.provider(op).info().lengths(limit));
        let signed = of(Op::GS_SIGN, Limit::GS_MESSAGE);
        let [identity, message] =
            [Limit::IBE_IDENTITY, Limit::IBE_MESSAGE].map(|limit| of(Op::IBE_ENCRYPT, limit));
        let [a, b, c, d, e, f] = [(); 6].map(|()| Coins::fresh());
        let (_, gm_setup) = timed(|| GroupSignature::setup(*scheme, a))?;
        let (_, kgc_setup) = timed(|| Ibe::setup(*scheme, b))?;
        let (_, join) = timed(|| scheme.join(gpk, ik, c))?;
        let (dk, extract) = timed(|| scheme.extract(params, msk, &identity, d))?;
        let (signature, sign) = timed(|| scheme.sign(gpk, sk, &signed, e))?;
        let (is_valid, verify) = timed(|| scheme.verify(gpk, &signed, &signature))?;
        let (ciphertext, encrypt) = timed(|| scheme.encrypt(params, &identity, &message, f))?;
        let (output, decrypt) = timed(|| scheme.decrypt(params, &identity, &dk, &ciphertext))?;
        if !is_valid || output != message {
            let why =
                "an honest signature or ciphertext did not work, so its time would mean nothing";
            return Err(Error::Unavailable(why.into()));
        }
        Ok([gm_setup, kgc_setup, join, extract, sign, verify, encrypt, decrypt])
    }
}
