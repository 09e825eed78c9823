//! β, r_β and r_δ cannot be worked out from a key, but h to their power can. That shows when one is
//! tiny, equals something else, or repeats.

use ark_ec::{
    AffineRepr, CurveGroup,
    short_weierstrass::{Affine, Projective},
};
use ark_ff::{Field, Zero};
use foldhash::HashSet;
use veilcheck_challengers::{Clue, Description, Watch};
use veilcheck_layout::{Family, Values, fingerprint};

use super::proofs::{AnyCurve, ProofWatcher, Setting};
use crate::paper_proof::Opening;

pub(crate) const WATCHER: Watch = Watch {
    about: Description {
        name: "related-nonces",
        tries: "Works out h to the power of each nonce under each key, and picks the key under which one is tiny, equals another nonce, a product of two or a known value, repeats or counts up. It also tests extra points for being powers of the key.",
        cause: "One random value serves twice, a nonce is zero or is kept between calls, or the signature carries a tag that the key explains.",
        fix: "Draw β, r_x, r_δ and r_β independently and afresh, and send nothing but T, c and the three responses.",
    },
    holds_secrets: true,
    start: AnyCurve::boxed::<
        RelatedNonces<ark_bn254::Bn254>,
        RelatedNonces<ark_bls12_381::Bls12_381>,
    >,
};

/// Where c, s_x, s_δ and s_β may stand among the scalars. The paper's order is first.
const ORDERS: [[usize; 4]; 12] = [
    [0, 1, 2, 3],
    [3, 0, 1, 2],
    [0, 1, 3, 2],
    [0, 2, 1, 3],
    [0, 3, 2, 1],
    [0, 2, 3, 1],
    [0, 3, 1, 2],
    [3, 2, 1, 0],
    [3, 0, 2, 1],
    [3, 1, 0, 2],
    [3, 1, 2, 0],
    [3, 2, 0, 1],
];
/// Exponents up to this count as tiny.
const TINY: usize = 256;

struct RelatedNonces<C: Family> {
    /// The fingerprints of h^j for tiny j, and of the true nonces so far.
    known: HashSet<u64>,
    /// The opening of the current proof under each key, and of each answer's last proof.
    current: [Option<Opening<C>>; 2],
    last: [Option<Opening<C>>; 2],
    /// What comes next if each nonce steps as it last did: for each answer, and for both together.
    expected: [Option<Opening<C>>; 3],
    latest: Option<Opening<C>>,
    key_sets: usize,
    /// A proof costs a dozen scalar multiplications, so it looks at only so many until one tells.
    looks_left: u64,
    /// The order that has told, as a number for [`ORDERS`] and the sign of c.
    told: Option<usize>,
}

impl<C: Family> Default for RelatedNonces<C> {
    fn default() -> Self {
        Self {
            known: HashSet::default(),
            current: [None, None],
            last: [None, None],
            expected: [None, None, None],
            latest: None,
            key_sets: 0,
            looks_left: 0,
            told: None,
        }
    }
}

fn fingerprints<C: Family>(points: &[Projective<C::P1>]) -> Vec<u64> {
    Projective::normalize_batch(points).iter().map(fingerprint).collect()
}

/// Whether a point of the proof is a known point to a power that the key holds, or A times one.
fn has_a_tag<C: Family>(h: Affine<C::P1>, key: &Values<C>, proof: &Values<C>) -> bool {
    if proof.points.len() < 2 {
        return false;
    }
    let a = key.points[0];
    let exponents: Vec<_> =
        key.scalars.iter().flat_map(|k| [*k, k.inverse().unwrap_or_default()]).collect();
    let bases =
        proof.points.iter().copied().chain([h, Affine::generator(), a]).map(Projective::from);
    let powers = bases.flat_map(|base| exponents.iter().map(move |k| base * k));
    let tags: Vec<_> =
        powers.chain(proof.points.iter().flat_map(|point| [*point - a, *point + a])).collect();
    let tags = fingerprints::<C>(&tags);
    proof.points.iter().any(|point| tags.contains(&fingerprint(point)))
}

impl<C: Family> RelatedNonces<C> {
    /// Two sets of keys in three are read in the paper's order; the others take turns.
    fn order(&self) -> usize {
        self.told.unwrap_or(if self.key_sets.is_multiple_of(3) { self.key_sets / 3 } else { 0 })
    }

    /// What is odd about the proof if `key` made it.
    fn flaw(
        &self,
        h: Affine<C::P1>,
        key: &Values<C>,
        proof: &Values<C>,
        (opening, r_x): (&Opening<C>, C::ScalarField),
        public: &[u64],
    ) -> Option<String> {
        if has_a_tag(h, key, proof) {
            return Some("one point of the proof follows from another and the key".into());
        }
        let mut suspects = self.differences(opening);
        // Products cost nine more multiplications, and show in every proof if in any.
        if self.told.is_some() || self.looks_left.is_multiple_of(6) {
            suspects.extend(products(
                opening,
                [("r_x", r_x), ("x", key.scalars[0]), ("y", key.scalars[1])],
            ));
        }
        let points: Vec<_> = suspects.iter().map(|suspect| suspect.0).collect();
        let is_known = |print: &u64| self.known.contains(print) || public.contains(print);
        let first = fingerprints::<C>(&points).iter().position(is_known)?;
        Some(suspects.swap_remove(first).1)
    }

    /// Each nonce alone, and less each other one, the one expected next and the one before.
    fn differences(&self, Opening(nonces): &Opening<C>) -> Vec<Suspect<C>> {
        let names = Opening::<C>::NAMES;
        let alone =
            |name| format!("{name} is tiny, has come before or is a value in the proof or the key");
        let mut all: Vec<_> = nonces.iter().copied().zip(names.map(alone)).collect();
        for (i, (&nonce, name)) in nonces.iter().zip(names).enumerate() {
            for j in 0..i {
                all.push((
                    nonce - nonces[j],
                    format!("{} and {name} are equal or close", names[j]),
                ));
            }
            for j in 0..i {
                all.push((nonce + nonces[j], format!("{} and {name} are opposite", names[j])));
            }
            for next in self.expected.iter().flatten() {
                all.push((nonce - next.0[i], format!("{name} takes the same step as before")));
            }
            for last in self.last.iter().flatten() {
                all.push((nonce - last.0[i], format!("{name} is close to the one before")));
            }
        }
        all
    }

    /// A real T hides A, so only a simulator's can be a known power of h or of g1.
    fn has_a_known_t(&self, proof: &Values<C>, powers_of_h: &[u64]) -> bool {
        let (t, g1) =
            (fingerprint(&proof.points[0]), Projective::from(Affine::<C::P1>::generator()));
        let powers_of_g1: Vec<_> = proof.scalars.iter().map(|s| g1 * s).collect();
        self.known.contains(&t)
            || powers_of_h.contains(&t)
            || fingerprints::<C>(&powers_of_g1).contains(&t)
    }
}

/// A power of h that should be unknown, and what it means if it is known.
type Suspect<C> = (Projective<<C as Family>::P1>, String);

/// Each nonce, less or plus another one times a known factor.
fn products<C: Family>(
    Opening(nonces): &Opening<C>,
    factors: [(&str, C::ScalarField); 3],
) -> Vec<Suspect<C>> {
    let (names, mut all) = (Opening::<C>::NAMES, Vec::new());
    for (factor, k) in factors {
        for j in 0..3 {
            let product = nonces[j] * k;
            for i in (0..3).filter(|&i| i != j) {
                let meaning = format!("{} comes from {}·{factor}", names[i], names[j]);
                all.extend([
                    (nonces[i] - product, meaning.clone()),
                    (nonces[i] + product, meaning),
                ]);
            }
        }
    }
    all
}

impl<C: Family> ProofWatcher<C> for RelatedNonces<C> {
    fn begin(&mut self, setting: &Setting<C>) -> bool {
        let keys = || setting.keys.iter().flatten();
        let readable = setting.layout.scalars.len() >= 4
            && setting.layout.g1().next().is_some()
            && keys().all(|key| key.scalars.len() >= 2 && !key.points.is_empty());
        let Some(h) = setting.h.filter(|_| readable) else { return false };
        let mut known: Vec<_> =
            std::iter::successors(Some(Projective::zero()), |point| Some(*point + h))
                .take(TINY + 1)
                .collect();
        known.extend(keys().flat_map(|key| &key.scalars).map(|k| h * k));
        let looks_left = 6 + setting.challenges / 14;
        *self = Self {
            known: fingerprints::<C>(&known).into_iter().collect(),
            key_sets: self.key_sets + 1,
            looks_left,
            told: self.told,
            ..Self::default()
        };
        true
    }

    fn guess(&mut self, setting: &Setting<C>, bytes: &[u8]) -> Option<Clue> {
        self.looks_left = self.looks_left.checked_sub(1)?;
        let (h, proof, order) = (setting.h?, setting.layout.values_of::<C>(bytes)?, self.order());
        let mut scalars = ORDERS[order / 2 % ORDERS.len()].map(|index| proof.scalars[index]);
        if order % 2 == 1 {
            scalars[0] = -scalars[0];
        }
        let public: Vec<_> = proof
            .scalars
            .iter()
            .map(|s| Projective::from(h) * s)
            .chain(proof.points.iter().map(|&point| point.into()))
            .collect();
        let public = fingerprints::<C>(&public);
        if setting.keys[1].is_none() && self.has_a_known_t(&proof, &public[..proof.scalars.len()]) {
            self.looks_left += 32;
            let why = "T is h or g1 to a tiny power, or to one of the transcript's own scalars";
            return Some(Clue::new(true, setting.layout.g1().next()?.span(), why));
        }
        self.current = setting
            .keys
            .each_ref()
            .map(|key| Opening::new(h, key.as_ref()?, proof.points[0], scalars));
        let [zero, one] = [0, 1].map(|b| {
            let key = setting.keys[b].as_ref()?;
            let r_x = scalars[1] - scalars[0] * key.scalars[0];
            self.flaw(h, key, &proof, (self.current[b].as_ref()?, r_x), &public)
        });
        let b = one.is_some();
        let flaw = zero.xor(one)?;
        self.looks_left += 32;
        self.told = Some(order);
        Some(Clue::new(b, setting.layout.g1().next()?.span(), format!("with its key, {flaw}")))
    }

    fn learn(&mut self, b: bool) {
        if let Some(opening) = std::mem::take(&mut self.current).into_iter().nth(b.into()).flatten()
        {
            self.known.extend(fingerprints::<C>(&opening.0));
            for (at, last) in
                [(usize::from(b), &mut self.last[usize::from(b)]), (2, &mut self.latest)]
            {
                let next = |last: Opening<C>| {
                    Opening(std::array::from_fn(|i| opening.0[i] + opening.0[i] - last.0[i]))
                };
                self.expected[at] = last.replace(Opening(opening.0)).map(next);
            }
        }
    }
}
