//! β, r_β and r_δ cannot be worked out from a key, but h to their power can. That shows when one is
//! tiny, equals something else, or repeats.

use foldhash::HashSet;
use veilcheck_challengers::{Clue, Description, Watch};
use veilcheck_layout::{Point, Scalar};

use super::proofs::{ProofWatcher, Reading, Seen, Setting};
use crate::paper_proof::{MemberKey, NOT_THE_PAPERS, Opening, Proof};

pub(crate) const WATCHER: Watch = Watch {
    about: Description {
        name: "related-nonces",
        tries: "Works out h to the power of each nonce under each key, and picks the key under which one is tiny, equals another nonce, a product of two or a known value, repeats or counts up. It also tests extra points for being powers of the key.",
        cause: "One random value serves twice, a nonce is zero or is kept between calls, or the signature carries a tag that the key explains.",
        fix: "Draw β, r_x, r_δ and r_β independently and afresh, and send nothing but T, c and the three responses.",
    },
    holds_secrets: true,
    start: Reading::<RelatedNonces>::boxed,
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
/// Products cost nine more multiplications, and show in every proof if in any, so one look in so
/// many tests them. Each set of keys gets at least as many looks.
const LOOKS_PER_PRODUCTS: u64 = 6;
/// A look costs a dozen scalar multiplications. Until one tells, only one challenge in so many pays for it.
const CHALLENGES_PER_LOOK: u64 = 14;
/// The further looks that a clue earns, so that a real flaw is followed to a verdict.
const LOOKS_PER_CLUE: u64 = 32;

#[derive(Default)]
struct RelatedNonces {
    /// The fingerprints of h^j for tiny j, and of the true nonces so far.
    known: HashSet<u64>,
    /// The opening of the current proof under each key, and of each answer's last proof.
    current: [Option<Opening>; 2],
    last: [Option<Opening>; 2],
    /// What comes next if each nonce steps as it last did: for each answer, and for both together.
    expected: [Option<Opening>; 3],
    latest: Option<Opening>,
    key_sets: usize,
    looks_left: u64,
    /// The order that has told, as a number for [`ORDERS`] and the sign of c.
    told: Option<usize>,
}

/// Whether a point of the proof is a known point to a power that the key holds, or A times one.
fn has_a_tag(h: &Point, MemberKey { x, y, a }: &MemberKey, proof: &Seen) -> bool {
    if proof.points.len() < 2 {
        return false;
    }
    let exponents = [Some(x.clone()), Some(y.clone()), x.inverse(), y.inverse()];
    let known = [h.clone(), h.group().generator(), a.clone()];
    let bases = proof.points.iter().chain(&known);
    let powers = bases.flat_map(|base| exponents.iter().flatten().map(move |k| base * k));
    let of_its_group = proof.points.iter().filter(|point| point.group() == a.group());
    let tags = powers.chain(of_its_group.flat_map(|point| [point - a, point + a]));
    let tags: Vec<_> = tags.map(|tag| tag.fingerprint()).collect();
    proof.points.iter().any(|point| tags.contains(&point.fingerprint()))
}

impl RelatedNonces {
    /// Two sets of keys in three are read in the paper's order; the others take turns.
    fn order(&self) -> usize {
        self.told.unwrap_or(if self.key_sets.is_multiple_of(3) { self.key_sets / 3 } else { 0 })
    }

    /// What is odd about the proof if `key` made it.
    fn flaw(
        &self,
        h: &Point,
        key: &MemberKey,
        proof: &Seen,
        (opening, r_x): (&Opening, &Scalar),
        public: &[u64],
    ) -> Option<String> {
        if has_a_tag(h, key, proof) {
            return Some("one point of the proof follows from another and the key".into());
        }
        let mut suspects = self.differences(opening);
        if self.told.is_some() || self.looks_left.is_multiple_of(LOOKS_PER_PRODUCTS) {
            suspects.extend(products(opening, [("r_x", r_x), ("x", &key.x), ("y", &key.y)]));
        }
        let is_known = |print: u64| self.known.contains(&print) || public.contains(&print);
        let (_, meaning) = suspects.into_iter().find(|(point, _)| is_known(point.fingerprint()))?;
        Some(meaning)
    }

    /// Each nonce alone, and less each other one, the one expected next and the one before.
    fn differences(&self, Opening(nonces): &Opening) -> Vec<Suspect> {
        let names = Opening::NAMES;
        let alone =
            |name| format!("{name} is tiny, has come before or is a value in the proof or the key");
        let mut all: Vec<_> = nonces.iter().cloned().zip(names.map(alone)).collect();
        for (i, (nonce, name)) in nonces.iter().zip(names).enumerate() {
            for j in 0..i {
                let meaning = format!("{} and {name} are equal or close", names[j]);
                all.push((nonce - &nonces[j], meaning));
            }
            for j in 0..i {
                all.push((nonce + &nonces[j], format!("{} and {name} are opposite", names[j])));
            }
            for next in self.expected.iter().flatten() {
                all.push((nonce - &next.0[i], format!("{name} takes the same step as before")));
            }
            for last in self.last.iter().flatten() {
                all.push((nonce - &last.0[i], format!("{name} is close to the one before")));
            }
        }
        all
    }

    /// A real T hides A, so only a simulator's can be a known power of h or of g1.
    fn has_a_known_t(&self, proof: &Seen, powers_of_h: &[u64]) -> bool {
        let (t, g1) = (proof.points[0].fingerprint(), proof.points[0].group().generator());
        self.known.contains(&t)
            || powers_of_h.contains(&t)
            || proof.scalars.iter().take(6).any(|s| (&g1 * s).fingerprint() == t)
    }
}

/// A power of h that should be unknown, and what it means if it is known.
type Suspect = (Point, String);

/// Each nonce, less or plus another one times a known factor.
fn products(Opening(nonces): &Opening, factors: [(&str, &Scalar); 3]) -> Vec<Suspect> {
    let (names, mut all) = (Opening::NAMES, Vec::new());
    for (factor, k) in factors {
        for j in 0..3 {
            let product = &nonces[j] * k;
            for i in (0..3).filter(|&i| i != j) {
                let meaning = format!("{} comes from {}·{factor}", names[i], names[j]);
                all.push((&nonces[i] - &product, meaning.clone()));
                all.push((&nonces[i] + &product, meaning));
            }
        }
    }
    all
}

impl ProofWatcher for RelatedNonces {
    fn begin(&mut self, setting: &Setting) -> Result<(), &'static str> {
        let is_readable = setting.sample.scalars.len() >= 4 && !setting.sample.points.is_empty();
        let (h, keys) = setting.paper.as_ref().filter(|_| is_readable).ok_or(NOT_THE_PAPERS)?;
        let tiny = std::iter::successors(Some(h.group().identity()), |point| Some(point + h));
        let of_the_keys = keys.iter().flatten().flat_map(|key| [h * &key.x, h * &key.y]);
        let known = tiny.take(TINY + 1).chain(of_the_keys);
        *self = Self {
            known: known.map(|point| point.fingerprint()).collect(),
            key_sets: self.key_sets + 1,
            looks_left: LOOKS_PER_PRODUCTS + setting.challenges / CHALLENGES_PER_LOOK,
            told: self.told,
            ..Self::default()
        };
        Ok(())
    }

    fn guess(&mut self, setting: &Setting, seen: &Seen) -> Option<Clue> {
        self.looks_left = self.looks_left.checked_sub(1)?;
        let ((h, keys), order) = (setting.paper.as_ref()?, self.order());
        let mut s = ORDERS[order / 2 % ORDERS.len()].map(|index| seen.scalars[index].clone());
        if order % 2 == 1 {
            s[0] = -&s[0];
        }
        let (proof, mark) = (Proof { t: seen.points[0].clone(), s }, seen.point_spans[0].clone());
        let mut public: Vec<_> =
            seen.scalars.iter().take(6).map(|s| (h * s).fingerprint()).collect();
        if keys[1].is_none() && self.has_a_known_t(seen, &public) {
            self.looks_left += LOOKS_PER_CLUE;
            let why = "T is h or g1 to a tiny power, or to one of the transcript's own scalars";
            return Some(Clue::new(true, mark, why));
        }
        public.extend(seen.points.iter().map(Point::fingerprint));
        self.current = keys.each_ref().map(|key| Some(Opening::new(h, key.as_ref()?, &proof)));
        let [zero, one] = [0, 1].map(|b| {
            let key = keys[b].as_ref()?;
            let r_x = &proof.s[1] - &proof.s[0] * &key.x;
            self.flaw(h, key, seen, (self.current[b].as_ref()?, &r_x), &public)
        });
        let b = one.is_some();
        let flaw = zero.xor(one)?;
        self.looks_left += LOOKS_PER_CLUE;
        self.told = Some(order);
        Some(Clue::new(b, mark, format!("with its key, {flaw}")))
    }

    fn learn(&mut self, b: bool) {
        let b = usize::from(b);
        let Some(opening) = std::mem::take(&mut self.current)[b].take() else { return };
        self.known.extend(opening.0.iter().map(Point::fingerprint));
        for (at, last) in [(b, &mut self.last[b]), (2, &mut self.latest)] {
            let next = |Opening(last)| {
                Opening(std::array::from_fn(|i| &opening.0[i] + &opening.0[i] - &last[i]))
            };
            self.expected[at] = last.replace(opening.clone()).map(next);
        }
    }
}
