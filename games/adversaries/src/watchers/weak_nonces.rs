//! The adversary holds the keys, so it can work out the nonce r = s − c·x under each of them. Under
//! the wrong key that is a uniform number. Under the right one it is whatever the signer drew.

use foldhash::HashSet;
use veilcheck_challengers::{Clue, Description, Watch};
use veilcheck_layout::Point;

use super::{
    formula::{Formula, Values},
    nonce::{Nonce, Sequence, TRAITS, words},
    proofs::{ProofWatcher, Reading, Seen, Setting},
};

pub(crate) const WATCHER: Watch = Watch {
    about: Description {
        name: "weak-nonces",
        tries: "Works out the nonce s − c·x under each key, for every way to read the scalars, and picks the key under which it is short, biased, patterned, repeated or next in a sequence.",
        cause: "A nonce has too few random bits, is reduced from too few (modulo bias), is reused, or comes from a counter or a linear generator.",
        fix: "Draw at least 128 bits more than the group order has, afresh for each nonce, and reduce them.",
    },
    holds_secrets: true,
    start: Reading::<WeakNonces>::boxed,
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

/// A formula, with what it has given under the right key.
struct Hypothesis {
    formula: Formula,
    /// The nonces so far: of answer 0, of answer 1, and of either.
    history: [Sequence; 3],
    /// For each trait: how often it held under a right key, less how often under a wrong one.
    leans: [i32; TRAITS],
    /// The current nonce under each key.
    nonces: [Option<Nonce>; 2],
}

impl Hypothesis {
    fn new(formula: Formula) -> Self {
        Self { formula, history: Default::default(), leans: [0; TRAITS], nonces: [None, None] }
    }

    /// Adds `sign` to the lean of each trait that the nonce has, and takes it from the others.
    fn count(&mut self, nonce: &Nonce, sign: i32) {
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
}

#[derive(Default)]
struct WeakNonces {
    hypotheses: Vec<Hypothesis>,
    /// The words of past nonces under the right key.
    seen: HashSet<u64>,
    /// The nonces that `leans` counts, for each hypothesis.
    counted: u32,
    /// The strongest bias so far, as (hypothesis, trait).
    bias: Option<(usize, usize)>,
    key_words: Vec<u64>,
    /// The words of the last proof.
    last_words: Vec<u64>,
}

/// The formula for the paper's proof, if this is one.
fn joint(setting: &Setting) -> Option<Formula> {
    let (key, secrets) = (setting.paper.as_ref()?.1[0].as_ref()?, setting.secrets[0].as_ref()?);
    let [x, y] = [&key.x, &key.y].map(|one| secrets.iter().position(|secret| secret == one));
    Some(Formula::Joint { x: x?, y: y? }).filter(|_| setting.sample.scalars.len() >= 4)
}

impl ProofWatcher for WeakNonces {
    fn begin(&mut self, setting: &Setting) -> Result<(), &'static str> {
        let keys = || setting.secrets.iter().flatten();
        self.key_words = keys().flatten().flat_map(words).collect();
        if self.hypotheses.is_empty() {
            let in_key = keys().map(Vec::len).min().unwrap_or(0);
            let formulas = Formula::responses(setting.sample.scalars.len(), in_key);
            self.hypotheses =
                formulas.into_iter().chain(joint(setting)).map(Hypothesis::new).collect();
        }
        if self.hypotheses.is_empty() {
            return Err(
                "its proofs and keys show no challenge, response and secret that the adversary can read; it may help to declare `orders`",
            );
        }
        Ok(())
    }

    fn guess(&mut self, setting: &Setting, proof: &Seen) -> Option<Clue> {
        let in_the_proof: Vec<_> = proof
            .points
            .iter()
            .flat_map(Point::coordinate_words)
            .chain(proof.scalars.iter().flat_map(words))
            .collect();
        let public: HashSet<_> = in_the_proof
            .iter()
            .flat_map(|&word| [word, word.swap_bytes()])
            .chain(self.key_words.iter().chain(&self.last_words).copied())
            .collect();
        self.last_words = in_the_proof;
        let values =
            setting.secrets.each_ref().map(|key| Some(Values::new(&proof.scalars, key.as_ref()?)));
        for hypothesis in &mut self.hypotheses {
            let nonce =
                |values: &Option<_>| hypothesis.formula.apply(values.as_ref()?).map(Nonce::new);
            hypothesis.nonces = values.each_ref().map(nonce);
        }
        let clue = |hypothesis: &Hypothesis, b: bool, what: &str| {
            let ((s, name), [zero, one]) = (hypothesis.formula.in_words(), &hypothesis.nonces);
            let nonce = one.as_ref().filter(|_| b).or(zero.as_ref());
            let why =
                format!("the {name} behind the marked response, worked out with the key, {what}");
            Clue::new(b, proof.scalar_spans[s].clone(), why).showing(
                "nonce, big-endian",
                nonce.map(|nonce| nonce.value.to_bytes()).unwrap_or_default(),
            )
        };
        let flawed = self.hypotheses.iter().find_map(|hypothesis| {
            let flaw = |b: usize| {
                hypothesis.nonces[b].as_ref()?.flaw(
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
                .each_ref()
                .map(|nonce| Some(nonce.as_ref()?.has(index) == (hypothesis.leans[index] > 0)));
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
                    [key, 2]
                        .into_iter()
                        .for_each(|answer| hypothesis.history[answer].add(&nonce.value));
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
