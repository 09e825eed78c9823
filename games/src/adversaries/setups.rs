//! Finding the secret behind a public key, for the issuer and the key centre alike.

use ark_ec::{
    AffineRepr, CurveGroup,
    short_weierstrass::{Affine, SWCurveConfig},
};
use ark_ff::PrimeField;
use foldhash::{HashMap, HashSet};
use num_bigint::BigUint;
use veilcheck_model::{Result, bytes::Op};

use crate::{
    Party,
    fields::{KeyPairs, Logarithms, PointSlot, ScalarSlot, on_group, to_bytes},
    lab::attempt,
};

/// The sets of keys on which both parties start from a new process.
pub(crate) const FRESH_STARTS: usize = 4;
/// The bytes of a public key by which its secret is looked up.
const PIECE: usize = 16;

/// A guess at a secret key, with words that complete "the secret key was …".
pub(super) type Candidate = (Vec<u8>, String);

/// The secrets of many set-ups, by the pieces of their public keys. Empty if none came twice.
#[derive(Default)]
pub(crate) struct Dictionary(HashMap<Vec<u8>, Vec<u8>>);

impl Dictionary {
    /// Runs set-ups until they repeat so often that it knows a good part of all secrets.
    fn collect(own: &Party, op: Op) -> Result<Self> {
        let (mut dictionary, mut secrets, mut repeats) = (Self::default(), HashSet::default(), 0);
        let round = own.effort([128, 1024, 8192]);
        for _ in 0..32 {
            let requests: Vec<_> = (0..round).map(|_| own.request(op, &[])).collect();
            let before = repeats;
            for keys in own.call_all(&requests)?.into_iter().flatten() {
                repeats += usize::from(!secrets.insert(keys[1].clone()));
                dictionary.0.extend(
                    keys[0]
                        .chunks_exact(PIECE)
                        .take(8)
                        .map(|piece| (piece.to_vec(), keys[1].clone())),
                );
            }
            if repeats == 0 {
                return Ok(Self::default());
            }
            if 8 * (repeats - before) > round || !own.affords(round as u32) {
                break;
            }
        }
        Ok(dictionary)
    }
}

/// What the scheme's own set-up gives the adversary: in a new process, and on many runs.
pub(super) fn by_repetition(own: &Party, op: Op, public: &[u8]) -> Result<Vec<Candidate>> {
    let mut candidates = Vec::new();
    if own.key_set() < FRESH_STARTS {
        own.restart();
    }
    // The challenger runs GM.Setup and then KGC.Setup, unless the game has only the IBE.
    if op == Op::IbeSetup && own.key_set().is_multiple_of(2) {
        attempt(own.gs_setup())?;
    }
    candidates.extend(
        attempt(own.ask(op, &[]))?
            .map(|[_, secret]| (secret, "the one that its own run of the set-up gave".into())),
    );
    // A set-up may publish its seed, to show how a base was made.
    let seeds = in_plain_sight(&[0; 32], &[("the public key", public)]);
    for (seed, what) in seeds.into_iter().take_while(|_| own.key_set() == 1 && own.has_time()) {
        let again = attempt(own.ask(op, &[&seed]))?.filter(|[again, _]| again == public);
        candidates.extend(again.map(|[_, secret]| {
            (secret, format!("what the set-up gives for a seed that is {what}"))
        }));
    }
    let calls = own.effort([128, 1024, 8192]);
    if own.key_set() > 0 && own.affords(calls) {
        let dictionary = own.surveys().setups[usize::from(op == Op::IbeSetup)].get(
            own,
            op.name(),
            0,
            |own| Dictionary::collect(own, op),
        )?;
        let known = public.chunks_exact(PIECE).filter_map(|piece| dictionary.0.get(piece));
        candidates
            .extend(known.map(|secret| {
                (secret.clone(), "one of the few that the set-up ever gives".into())
            }));
    }
    candidates.dedup_by(|a, b| a.0 == b.0);
    Ok(candidates)
}

/// Every piece of the named values that is as long as `example`, and the smallest numbers.
pub(super) fn in_plain_sight(example: &[u8], values: &[(&str, &[u8])]) -> Vec<Candidate> {
    let length = example.len().max(1);
    let mut candidates = Vec::new();
    for (name, value) in values {
        let mut offsets: Vec<_> = (0..(value.len() + 1).saturating_sub(length)).collect();
        offsets
            .sort_by_key(|offset| (offset % 16 != 0 && (value.len() - offset) % 16 != 0, *offset));
        candidates.extend(offsets.into_iter().take(160).map(|at| {
            (value[at..][..length].to_vec(), format!("the {length} bytes at offset {at} of {name}"))
        }));
    }
    for number in [1, 0, 2] {
        for at in [0, length - 1] {
            let mut secret = vec![0; length];
            secret[at] = number;
            candidates.insert(0, (secret, format!("the number {number}")));
        }
    }
    candidates
}

/// The secret behind `public`, if the adversary's own secrets vary in few enough bits to search.
pub(super) fn by_logarithm(
    own: &Party,
    pairs: &KeyPairs,
    public: &[u8],
) -> Result<Option<Candidate>> {
    let (scalar, point) = pairs.slots.ok_or_else(|| {
        own.skip("its public key shows no power of a generator by its secret key")
    })?;
    Ok(on_group!(pairs.curve, point, P => search::<P>(own, &pairs.secrets, scalar, point, public)))
}

fn search<P: SWCurveConfig>(
    own: &Party,
    secrets: &[Vec<u8>],
    scalar: ScalarSlot,
    point: PointSlot,
    public: &[u8],
) -> Option<Candidate> {
    let values: Vec<P::ScalarField> =
        secrets.iter().filter_map(|secret| scalar.read(secret)).collect();
    let first = *values.first()?;
    // Random bytes are sometimes set where a number in Montgomery form is expected.
    let montgomery = P::ScalarField::from(BigUint::from(1_u8) << 256);
    [P::ScalarField::from(1_u8), montgomery].into_iter().find_map(|scale| {
        let number = |value: P::ScalarField| BigUint::from_bytes_le(&to_bytes(value * scale, false));
        let varying = values.iter().fold(BigUint::ZERO, |bits, &value| bits | (number(value) ^ number(first)));
        let low = varying.trailing_zeros()?;
        let bits = (varying.bits() - low) as u32;
        if bits > own.effort([36, 44, 50]) {
            if bits < 100 {
                own.note(format!("its secret keys vary in only {bits} bits, which is too many to search here and too few for real use"));
            }
            return None;
        }
        let window = ((BigUint::from(1_u8) << bits) - 1_u8) << low;
        let [fixed, unit] = [number(first) - (number(first) & window), BigUint::from(1_u8) << low].map(|value| P::ScalarField::from_le_bytes_mod_order(&value.to_bytes_le()) / scale);
        let (g, target) = (Affine::<P>::generator(), point.read::<P>(public)?);
        let table = Logarithms::new((g * unit).into_affine(), bits);
        let k = [target, -target].into_iter().find_map(|target| table.find(target - g * fixed, bits))?;
        let mut secret = secrets[0].clone();
        scalar.write(&mut secret, fixed + unit * P::ScalarField::from(k))?;
        Some((secret, format!("found by a discrete logarithm of {bits} bits")))
    })
}
