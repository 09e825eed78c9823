//! The adversary holds the keys, so it can work out the nonce r = s − c·x under each of them. Under
//! the wrong key that is a uniform number. Under the right one it is whatever the signer drew.

use ark_ff::{BigInteger, Field, PrimeField};
use foldhash::HashSet;
use veilcheck_challengers::{Clue, Description, Watch};
use veilcheck_layout::Family;

use super::{
    nonce::{Nonce, TRAITS, words},
    places::windows,
    proofs::{AnyCurve, ProofWatcher, Setting},
};

pub(crate) const WATCHER: Watch = Watch {
    about: Description {
        name: "weak-nonces",
        tries: "Works out the nonce s − c·x under each key, for every way to read the scalars, and picks the key under which it is short, biased, patterned, repeated or next in a sequence.",
        cause: "A nonce has too few random bits, is reduced from too few (modulo bias), is reused, or comes from a counter or a linear generator.",
        fix: "Draw at least 128 bits more than the group order has, afresh for each nonce, and reduce them.",
    },
    holds_secrets: true,
    start: AnyCurve::boxed::<WeakNonces<ark_bn254::Fr>, WeakNonces<ark_bls12_381::Fr>>,
};

/// The same watcher, on challenges that each come from a new process.
pub(crate) const AFTER_RESTART: Watch = Watch {
    about: Description {
        name: "nonces-after-restart",
        tries: "Restarts the challenger's process before each challenge, and picks the key under which the nonce s − c·x is weak or has come before.",
        cause: "One nonce comes from a generator that every process seeds alike.",
        fix: "Seed the generator from the operating system in every process.",
    },
    holds_secrets: true,
    start: WATCHER.start,
};

/// The squared z-score from which a bias is followed. There are some 13,000 to choose from.
const SIGNIFICANT: f64 = 26.0;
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
    /// Every formula for a proof and a key with this many scalars.
    fn all(in_proof: usize, in_key: usize) -> Vec<Self> {
        let mut all = Vec::new();
        // A challenge stands before or after its responses, not among them.
        for c in (0..in_proof).filter(|&c| c < 2 || c == 3 || c + 1 == in_proof) {
            for s in (0..in_proof).filter(|&s| s != c) {
                for k in 0..in_key {
                    all.extend([true, false].map(|added| Self::Response { s, c, k, added }));
                }
            }
        }
        all.extend((in_proof >= 4 && in_key >= 2).then_some(Self::Joint));
        all
    }

    fn apply<F: Field>(self, proof: &[F], key: &[F]) -> F {
        match self {
            Self::Response { s, c, k, added: true } => proof[s] - proof[c] * key[k],
            Self::Response { s, c, k, added: false } => proof[s] + proof[c] * key[k],
            Self::Joint => proof[2] - key[0] * proof[3] + proof[0] * key[1],
        }
    }
}

/// A formula, with what it has given under the right key.
struct Hypothesis<F> {
    formula: Formula,
    /// The last three nonces, newest first: of answer 0, of answer 1, and of either.
    history: [[F; 3]; 3],
    /// For each trait: how often it held under a right key, less how often under a wrong one.
    leans: [i32; TRAITS],
    /// The current nonce under each key.
    nonces: [Option<Nonce<F>>; 2],
}

impl<F: PrimeField> Hypothesis<F> {
    fn new(formula: Formula) -> Self {
        Self { formula, history: Default::default(), leans: [0; TRAITS], nonces: [None; 2] }
    }

    /// Adds `sign` to the lean of each trait that the nonce has, and takes it from the others.
    fn count(&mut self, nonce: &Nonce<F>, sign: i32) {
        let halves = nonce.words.iter().flat_map(|&word| [word as u32, (word >> 32) as u32]);
        for (leans, half) in self.leans[..256].chunks_mut(32).zip(halves) {
            for (bit, lean) in leans.iter_mut().enumerate() {
                *lean = lean.wrapping_add(if half & 1 << bit == 0 { -sign } else { sign });
            }
        }
        for index in 256..TRAITS {
            self.leans[index] += if nonce.has(index) { sign } else { -sign };
        }
    }

    fn remember(&mut self, answer: usize, nonce: F) {
        for history in [answer, 2] {
            self.history[history].rotate_right(1);
            self.history[history][0] = nonce;
        }
    }
}

#[derive(Default)]
struct WeakNonces<F> {
    hypotheses: Vec<Hypothesis<F>>,
    /// The words of past nonces under the right key.
    seen: HashSet<u64>,
    /// The nonces that `leans` counts, for each hypothesis.
    counted: u32,
    /// The strongest bias so far, as (hypothesis, trait).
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
        if self.hypotheses.is_empty() {
            let in_key = keys().map(|key| key.scalars.len().min(3)).min().unwrap_or(0);
            let formulas = Formula::all(setting.layout.scalars.len().min(6), in_key);
            self.hypotheses = formulas.into_iter().map(Hypothesis::new).collect();
        }
        !self.hypotheses.is_empty()
    }

    fn guess(&mut self, setting: &Setting<C>, proof: &[u8]) -> Option<Clue> {
        let scalars = setting.layout.scalars_of::<C>(proof)?;
        let public: HashSet<_> = windows(&proof[..proof.len().min(256)], 8)
            .flat_map(|word| [word, word.swap_bytes()])
            .chain(self.key_words.iter().chain(&self.last_words).copied())
            .collect();
        self.last_words = scalars.iter().flat_map(|&scalar| words(scalar)).collect();
        for hypothesis in &mut self.hypotheses {
            hypothesis.nonces = setting.keys.each_ref().map(|key| {
                Some(Nonce::new(hypothesis.formula.apply(&scalars, &key.as_ref()?.scalars)))
            });
        }
        let clue = |hypothesis: &Hypothesis<C::ScalarField>, b: bool, what: &str| {
            let (s, name) = if let Formula::Response { s, .. } = hypothesis.formula {
                (s, "nonce s − c·x")
            } else {
                (2, "value r_δ − x·r_β")
            };
            let nonce = hypothesis.nonces[usize::from(b)]
                .or(hypothesis.nonces[0])
                .map(|nonce| nonce.value.into_bigint().to_bytes_be());
            Clue::new(
                b,
                setting.layout.scalars[s].span(),
                format!("the {name} behind the marked response, worked out with the key, {what}"),
            )
            .showing("nonce, big-endian", nonce.unwrap_or_default())
        };
        let flawed = self.hypotheses.iter().find_map(|hypothesis| {
            let flaw = |b: usize| {
                hypothesis.nonces[b]?.flaw(
                    [&hypothesis.history[b], &hypothesis.history[2]],
                    &self.seen,
                    &public,
                )
            };
            match [flaw(0), flaw(1)] {
                [Some(flaw), None] => Some(clue(hypothesis, false, flaw)),
                [None, Some(flaw)] => Some(clue(hypothesis, true, flaw)),
                _ => None,
            }
        });
        flawed.or_else(|| {
            let (hypothesis, index) =
                self.bias.map(|(hypothesis, index)| (&self.hypotheses[hypothesis], index))?;
            let [zero, one] = hypothesis
                .nonces
                .map(|nonce| Some(nonce?.has(index) == (hypothesis.leans[index] > 0)));
            let what = if index < 256 {
                format!("has a biased bit {index}")
            } else {
                format!("is biased in size: compare it with {}/16 of the group order", index - 256)
            };
            (zero != one).then(|| clue(hypothesis, zero != Some(true), &what))
        })
    }

    fn learn(&mut self, b: bool) {
        if self.seen.len() > MEMORY {
            self.seen.clear();
        }
        let mut counted = 0;
        for hypothesis in &mut self.hypotheses {
            let nonces = std::mem::take(&mut hypothesis.nonces);
            counted = nonces.iter().flatten().count() as u32;
            for (key, nonce) in
                nonces.iter().enumerate().filter_map(|(key, nonce)| Some((key, nonce.as_ref()?)))
            {
                let is_right = key == usize::from(b);
                hypothesis.count(nonce, if is_right { 1 } else { -1 });
                if is_right {
                    self.seen.extend(nonce.words);
                    hypothesis.remember(key, nonce.value);
                }
            }
        }
        self.counted += counted;
        if self.counted.is_multiple_of(16) {
            let leans = self.hypotheses.iter().enumerate().flat_map(|(at, hypothesis)| {
                hypothesis
                    .leans
                    .iter()
                    .enumerate()
                    .map(move |(index, lean)| (lean.abs(), at, index))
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
