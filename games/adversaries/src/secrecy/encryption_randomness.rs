//! The k of a ciphertext's point Q^k, if it is short or sent along.
//!
//! Q may be a known point, or one that the scheme computes for the identity, such as Sakai and
//! Kasahara's g^H(id)·P_pub. At a centre of the adversary's own, the identity's key shows k in a
//! pairing, and so Q. The challenger's Q differs from that one only in a point of the parameters.

use veilcheck_challengers::{ByProfile, Party};
use veilcheck_layout::{Logarithms, Pairing, Point, Value};
use veilcheck_model::Result;

use crate::{
    exponents::{Randomness, USUAL_BITS, known_bases},
    survey::{self, Formats, outermost, without_leaves},
};

/// The site of a k that others can find.
pub const EXPONENT: &str = "encryption randomness";

const BITS_IN_A_PAIRING: ByProfile<u32> = ByProfile { quick: 24, standard: 32, audit: 32 };
const MOST_PAIRING_BASES: usize = 6;

/// A way to find the k of ciphertexts like `sample`, which is to `identity` under `params`. It is
/// searched for to `most` bits.
pub fn randomness_of(
    own: &Party,
    params: &[u8],
    identity: &[u8],
    sample: &Value,
    most: u32,
) -> Result<Option<Randomness>> {
    let formats = survey::ibe_formats(own)?;
    let public = outermost(formats.points_in("params", params));
    let bases = known_bases(&formats, sample, &public);
    if let Some(found) = Randomness::find(sample, &bases, most) {
        return Ok(Some(found));
    }
    let shown_by = own.shared("randomness in a pairing", |own| {
        let known = Encryption::new(own, &formats, &own.random_within(own.limits().identity))?;
        let Some(known) = known else { return Ok(None) };
        let bits = own.effort(BITS_IN_A_PAIRING);
        Ok((0..MOST_PAIRING_BASES).find(|&base| known.k(base, bits).is_some()))
    })?;
    let Some(base) = *shown_by else { return Ok(None) };
    let bases = Encryption::new(own, &formats, identity)?
        .and_then(|known| known.bases_under(&public, base));
    Ok(bases.and_then(|bases| Randomness::short(sample, &bases, USUAL_BITS)))
}

/// A ciphertext at a centre of the adversary's own, and its key.
struct Encryption {
    public: Vec<Point>,
    key: Value,
    /// The ciphertext's first point, and the key's first that pairs with it.
    points: [Point; 2],
    /// The generators of their groups.
    generators: [Point; 2],
}

impl Encryption {
    fn new(own: &Party, formats: &Formats, identity: &[u8]) -> Result<Option<Self>> {
        let (params, msk) = own.ibe_setup()?;
        let key = formats.read("dk", &own.extract(&params, &msk, identity)?);
        let ciphertext =
            own.encrypt(&params, identity, &own.random_within(own.limits().plaintext))?;
        let first = formats.points_in("ciphertext", &ciphertext).into_iter().next();
        Ok(key.zip(first).and_then(|(key, first)| {
            let mut in_key = without_leaves(key.points()).into_iter();
            let partner = in_key.find(|point| point.group().partner() == Some(first.group()))?;
            Some(Self {
                public: outermost(formats.points_in("params", &params)),
                key,
                generators: [&first, &partner].map(|point| formats.generator(point.group())),
                points: [first, partner],
            })
        }))
    }

    /// The values of which their pairing may be the k-th power: e(g1, g2), e(P, g2) or e(g1, P)
    /// for a public P, or Gentry's e(g1, P/g2^r) for the key's r.
    fn pairing_bases(&self) -> Vec<Pairing> {
        let [left, right] = self.generators.clone();
        let public = || self.public.iter().filter(|point| ![&left, &right].contains(point));
        let mut all = Vec::from_iter(left.pair(&right));
        if let Some((_, r)) = self.key.scalars().first() {
            all.extend(public().filter_map(|point| left.pair(&(point - &right * r))));
        }
        all.extend(public().filter_map(|point| point.pair(&right).or_else(|| point.pair(&left))));
        all
    }

    /// Its k, if that is short to one of the [`pairing_bases`](Self::pairing_bases).
    fn k(&self, base: usize, bits: u32) -> Option<u64> {
        let paired = self.points[0].pair(&self.points[1])?;
        let table = Logarithms::new(self.pairing_bases().get(base)?, bits);
        table.find(&paired, bits).filter(|&k| k > 0)
    }

    /// Its Q, with each of its centre's points exchanged for that of another centre.
    fn bases_under(&self, public: &[Point], base: usize) -> Option<Vec<Point>> {
        let [point, _] = &self.points;
        let q = point * point.group().scalar(self.k(base, USUAL_BITS)?).inverse()?;
        let pairs = self.public.iter().zip(public).filter(|(ours, _)| ours.group() == q.group());
        Some(pairs.map(|(ours, theirs)| &q - ours + theirs).collect())
    }
}
