//! The adversary holds the keys, so it can work out the nonce r = s − c·x under each of them. Under
//! the wrong key that is a uniform number. Under the right one it is whatever the signer drew.

use ark_ff::{BigInt, BigInteger, Field, PrimeField};
use foldhash::HashSet;

use super::{
    Clue, Listed,
    proofs::{AnyCurve, ProofWatcher, Setting},
    windows,
};
use crate::{About, fields::Family};

pub(crate) const WATCHER: Listed = (
    About {
        name: "weak-nonces",
        tries: "Works out the nonce s − c·x under each key, for every way to read the scalars, and picks the key under which it is short, biased, patterned, repeated or next in a sequence.",
        cause: "A nonce has too few random bits, is reduced from too few (modulo bias), is reused, or comes from a counter or a linear generator.",
        fix: "Draw at least 128 bits more than the group order has, afresh for each nonce, and reduce them.",
    },
    AnyCurve::boxed::<WeakNonces<ark_bn254::Fr>, WeakNonces<ark_bls12_381::Fr>>,
);

/// The same watcher, on challenges that each come from a new process.
pub(crate) const AFTER_RESTART: Listed = (
    About {
        name: "nonces-after-restart",
        tries: "Restarts the challenger's process before each challenge, and picks the key under which the nonce s − c·x is weak or has come before.",
        cause: "One nonce comes from a generator that every process seeds alike.",
        fix: "Seed the generator from the operating system in every process.",
    },
    WATCHER.1,
);

/// The squared z-score from which a bias is followed. There are some 13,000 to choose from.
const SIGNIFICANT: f64 = 26.0;
/// A nonce's 256 bits, then whether it lies below each sixteenth of the group order.
const TRAITS: usize = 256 + 16;
/// Words of past nonces that are remembered.
const MEMORY: usize = 900_000;

/// One way to get a nonce from the scalars of a proof and of a key, by their numbers.
#[derive(Clone, Copy)]
enum Formula {
    /// s ∓ c·k.
    Response { s: usize, c: usize, k: usize, added: bool },
    /// s_δ − x·s_β + c·y = r_δ − x·r_β, in which β cancels.
    Joint,
}

impl Formula {
    fn apply<F: Field>(self, proof: &[F], key: &[F]) -> F {
        match self {
            Self::Response { s, c, k, added: true } => proof[s] - proof[c] * key[k],
            Self::Response { s, c, k, added: false } => proof[s] + proof[c] * key[k],
            Self::Joint => proof[2] - key[0] * proof[3] + proof[0] * key[1],
        }
    }
}

/// A formula, with what it has given under the right key.
struct Reading<F> {
    formula: Formula,
    /// The last three nonces, newest first: of answer 0, of answer 1, and of either.
    history: [[F; 3]; 3],
    /// For each trait: how often it held under a right key, less how often under a wrong one.
    leans: [i32; TRAITS],
    /// The current nonce under each key.
    nonces: [Option<Nonce<F>>; 2],
}

#[derive(Clone, Copy)]
struct Nonce<F> {
    value: F,
    words: [u64; 4],
}

fn words<F: PrimeField>(value: F) -> [u64; 4] {
    std::array::from_fn(|index| value.into_bigint().as_ref()[index])
}

impl<F: PrimeField> Nonce<F> {
    fn new(value: F) -> Self {
        let number = value.into_bigint();
        Self { value, words: std::array::from_fn(|index| number.as_ref()[index]) }
    }

    fn has(&self, index: usize) -> bool {
        match index.checked_sub(256) {
            None => self.words[index / 64] >> (index % 64) & 1 == 1,
            Some(sixteenths) => self.words[3] < F::MODULUS.as_ref()[3] / 16 * sixteenths as u64,
        }
    }

    /// Whether its words, before they were reduced, follow w′ = a·w + b for any a and b. The
    /// differences of such words are a geometric sequence.
    fn is_congruential(&self) -> bool {
        let defect = |[a, b, c, d]: [u64; 4]| {
            c.wrapping_sub(b)
                .wrapping_pow(2)
                .wrapping_sub(b.wrapping_sub(a).wrapping_mul(d.wrapping_sub(c)))
        };
        let unreduced = std::iter::successors(Some(BigInt(self.words)), |&(mut number)| {
            (!number
                .add_with_carry(&BigInt(std::array::from_fn(|index| F::MODULUS.as_ref()[index]))))
            .then_some(number)
        });
        unreduced.map(|number| number.0).any(|words @ [a, b, c, _]| {
            defect(words).trailing_zeros() >= 56
                || [[a, a >> 32, b, b >> 32], [b, b >> 32, c, c >> 32]]
                    .iter()
                    .all(|halves| defect(*halves).trailing_zeros() >= 30)
        })
    }

    /// What no uniform number shows more than once in ten million times.
    fn flaw(
        &self,
        history: [&[F; 3]; 2],
        seen: &HashSet<u64>,
        public: &HashSet<u64>,
    ) -> Option<&'static str> {
        let follows = |&&[last, before, earlier]: &&[F; 3]| {
            last != before && (self.value - last) * (before - earlier) == (last - before).square()
        };
        let near = |[last, ..]: &&[F; 3]| {
            [0, F::MODULUS.as_ref()[3]].contains(&words(self.value - last)[3])
        };
        if is_patterned(self.words) || self.words[3] == F::MODULUS.as_ref()[3] {
            Some("is short or patterned")
        } else if self.is_congruential() {
            Some("is a run of a linear congruential generator")
        } else if self.words.iter().any(|word| seen.contains(word)) {
            Some("repeats an earlier one, whole or in part")
        } else if self.words.iter().any(|word| public.contains(word)) {
            Some("is copied from this proof, the last one or a key")
        } else if history.iter().any(follows) || history.iter().any(near) {
            Some("continues the sequence of earlier ones")
        } else {
            None
        }
    }
}

/// Half a word of zeros or of ones, or at most 20 different bytes.
fn is_patterned(words: [u64; 4]) -> bool {
    let mut present = [0_u64; 4];
    words
        .iter()
        .flat_map(|word| word.to_le_bytes())
        .for_each(|byte| present[usize::from(byte >> 6)] |= 1 << (byte & 63));
    let is_flat = |half: u32| half == 0 || half == u32::MAX;
    present.iter().map(|bits| bits.count_ones()).sum::<u32>() <= 20
        || words.iter().any(|&word| is_flat(word as u32) || is_flat((word >> 32) as u32))
}

#[derive(Default)]
struct WeakNonces<F> {
    readings: Vec<Reading<F>>,
    /// The words of past nonces under the right key.
    seen: HashSet<u64>,
    /// The nonces that `leans` counts, for each reading.
    counted: u32,
    /// The strongest bias so far, as (reading, trait).
    bias: Option<(usize, usize)>,
    key_words: Vec<u64>,
    /// The words of the scalars in the last proof.
    last_words: Vec<u64>,
}

impl<C: Family> ProofWatcher<C> for WeakNonces<C::ScalarField> {
    fn begin(&mut self, setting: &Setting<C>) -> bool {
        let keys = || setting.keys.iter().flatten();
        self.key_words =
            keys().flat_map(|key| &key.scalars).flat_map(|&scalar| words(scalar)).collect();
        if self.readings.is_empty() {
            let (in_proof, in_key) = (
                setting.layout.scalars.len().min(6),
                keys().map(|key| key.scalars.len().min(3)).min().unwrap_or(0),
            );
            let pairs = (0..in_proof)
                .flat_map(|c| (0..in_proof).filter(move |&s| s != c).map(move |s| (s, c)));
            // A challenge stands before or after its responses, not among them.
            let pairs = pairs.filter(|&(_, c)| c < 2 || c == 3 || c + 1 == in_proof);
            let responses = pairs.flat_map(|(s, c)| {
                (0..in_key).flat_map(move |k| {
                    [true, false].map(|added| Formula::Response { s, c, k, added })
                })
            });
            let formulas =
                responses.chain((in_proof >= 4 && in_key >= 2).then_some(Formula::Joint));
            self.readings = formulas
                .map(|formula| Reading {
                    formula,
                    history: Default::default(),
                    leans: [0; TRAITS],
                    nonces: [None; 2],
                })
                .collect();
        }
        !self.readings.is_empty()
    }

    fn guess(&mut self, setting: &Setting<C>, proof: &[u8]) -> Option<Clue> {
        let scalars = setting.layout.scalars_of::<C>(proof)?;
        let public: HashSet<_> = windows(&proof[..proof.len().min(256)], 8)
            .flat_map(|word| [word, word.swap_bytes()])
            .chain(self.key_words.iter().chain(&self.last_words).copied())
            .collect();
        self.last_words = scalars.iter().flat_map(|&scalar| words(scalar)).collect();
        for reading in &mut self.readings {
            reading.nonces = setting.keys.each_ref().map(|key| {
                Some(Nonce::new(reading.formula.apply(&scalars, &key.as_ref()?.scalars)))
            });
        }
        let clue = |reading: &Reading<C::ScalarField>, b: bool, what: &str| {
            let (s, name) = if let Formula::Response { s, .. } = reading.formula {
                (s, "nonce s − c·x")
            } else {
                (2, "value r_δ − x·r_β")
            };
            let nonce = reading.nonces[usize::from(b)]
                .or(reading.nonces[0])
                .map(|nonce| nonce.value.into_bigint().to_bytes_be());
            Clue::new(
                b,
                setting.layout.scalars[s].span(),
                format!("the {name} behind the marked response, worked out with the key, {what}"),
            )
            .showing("nonce, big-endian", nonce.unwrap_or_default())
        };
        let flawed = self.readings.iter().find_map(|reading| {
            let flaw = |b: usize| {
                reading.nonces[b]?.flaw(
                    [&reading.history[b], &reading.history[2]],
                    &self.seen,
                    &public,
                )
            };
            match [flaw(0), flaw(1)] {
                [Some(flaw), None] => Some(clue(reading, false, flaw)),
                [None, Some(flaw)] => Some(clue(reading, true, flaw)),
                _ => None,
            }
        });
        flawed.or_else(|| {
            let (reading, index) =
                self.bias.map(|(reading, index)| (&self.readings[reading], index))?;
            let [zero, one] =
                reading.nonces.map(|nonce| Some(nonce?.has(index) == (reading.leans[index] > 0)));
            let what = if index < 256 {
                format!("has a biased bit {index}")
            } else {
                format!("is biased in size: compare it with {}/16 of the group order", index - 256)
            };
            (zero != one).then(|| clue(reading, zero != Some(true), &what))
        })
    }

    fn learn(&mut self, b: bool) {
        if self.seen.len() > MEMORY {
            self.seen.clear();
        }
        let mut counted = 0;
        for reading in &mut self.readings {
            let nonces = std::mem::take(&mut reading.nonces);
            counted = nonces.iter().flatten().count() as u32;
            for (key, nonce) in
                nonces.iter().enumerate().filter_map(|(key, nonce)| Some((key, nonce.as_ref()?)))
            {
                let is_right = key == usize::from(b);
                let sign = if is_right { 1 } else { -1 };
                for (leans, half) in reading.leans[..256]
                    .chunks_mut(32)
                    .zip(nonce.words.iter().flat_map(|&word| [word as u32, (word >> 32) as u32]))
                {
                    for (bit, lean) in leans.iter_mut().enumerate() {
                        *lean = lean.wrapping_add(if half & 1 << bit == 0 { -sign } else { sign });
                    }
                }
                (256..TRAITS).for_each(|index| {
                    reading.leans[index] += if nonce.has(index) { sign } else { -sign }
                });
                if is_right {
                    self.seen.extend(nonce.words);
                    for history in [key, 2] {
                        reading.history[history].rotate_right(1);
                        reading.history[history][0] = nonce.value;
                    }
                }
            }
        }
        self.counted += counted;
        if self.counted.is_multiple_of(16) {
            let leans = self.readings.iter().enumerate().flat_map(|(at, reading)| {
                reading.leans.iter().enumerate().map(move |(index, lean)| (lean.abs(), at, index))
            });
            self.bias = leans
                .max()
                .filter(|&(lean, ..)| {
                    f64::from(lean).powi(2) > SIGNIFICANT * f64::from(self.counted)
                })
                .map(|(_, at, index)| (at, index));
        }
    }
}
