//! The adversary holds the keys, so it can work out the nonce r = s − c·x under each of them. Under
//! the wrong key that is a uniform number. Under the right one it is whatever the signer drew.

use foldhash::HashSet;
use veilcheck_challengers::{Clue, Description, Watch};
use veilcheck_layout::Point;

use super::{
    formula::{Formula, Values},
    proofs::{ProofWatcher, Reading, Seen, Setting},
};
use crate::nonces::{Feature, Nonce, Sequence, Tally, words};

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
/// The parts into which the group order is cut, to count the nonces below each border.
const PARTS: u8 = 16;

/// A formula, with what it has given under the right key.
struct Hypothesis {
    formula: Formula,
    /// The nonces so far: of answer 0, of answer 1, and of either.
    history: [Sequence; 3],
    /// The nonces under a right key, less those under a wrong one.
    tally: Tally,
    /// The current nonce under each key.
    nonces: [Option<Nonce>; 2],
}

impl Hypothesis {
    fn new(formula: Formula) -> Self {
        let tally = Tally::new((0..PARTS).map(|part| f64::from(part) / f64::from(PARTS)));
        Self { formula, history: Default::default(), tally, nonces: [None, None] }
    }

    /// What is odd about the current nonce under key `b`, beside the words `seen` in earlier ones.
    fn flaw(&self, b: usize, seen: &HashSet<u64>, public: &HashSet<u64>) -> Option<&'static str> {
        let nonce = self.nonces[b].as_ref()?;
        if nonce.is_patterned() {
            Some("is short or patterned")
        } else if nonce.is_congruential() {
            Some("is a run of a linear congruential generator")
        } else if nonce.shares_a_word(seen) {
            Some("repeats an earlier one, whole or in part")
        } else if nonce.shares_a_word(public) {
            Some("is copied from this proof, the last one or a key")
        } else {
            let goes_on = [b, 2].iter().any(|&answer| self.history[answer].goes_on_with(nonce));
            goes_on.then_some("continues the sequence of earlier ones")
        }
    }
}

#[derive(Default)]
struct WeakNonces {
    hypotheses: Vec<Hypothesis>,
    /// The words of past nonces under the right key.
    seen: HashSet<u64>,
    /// The nonces that each hypothesis has counted.
    counted: u32,
    /// The strongest bias so far, as the places of its hypothesis and of its lean.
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
        let mut in_the_proof: Vec<_> =
            proof.points.iter().flat_map(Point::coordinate_words).collect();
        in_the_proof.extend(proof.scalars.iter().flat_map(words));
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
            let shown = nonce.map(|nonce| nonce.value.to_bytes()).unwrap_or_default();
            Clue::new(b, proof.scalar_spans[s].clone(), why).showing("nonce, big-endian", shown)
        };
        let flawed = self.hypotheses.iter().find_map(|hypothesis| {
            match [0, 1].map(|b| hypothesis.flaw(b, &self.seen, &public)) {
                [Some(flaw), None] => Some(clue(hypothesis, false, flaw)),
                [None, Some(flaw)] => Some(clue(hypothesis, true, flaw)),
                _ => None,
            }
        });
        flawed.or_else(|| {
            let (hypothesis, index) =
                self.bias.map(|(hypothesis, index)| (&self.hypotheses[hypothesis], index))?;
            let (feature, lean) = hypothesis.tally.leans().nth(index)?;
            let fits = |nonce: &Option<_>| Some(feature.holds(nonce.as_ref()?) == (lean > 0));
            let [zero, one] = hypothesis.nonces.each_ref().map(fits);
            let what = match feature {
                Feature::Bit(bit) => format!("has a biased bit {bit}"),
                Feature::Below(bound) => {
                    let parts = bound * f64::from(PARTS);
                    format!("is biased in size: compare it with {parts}/{PARTS} of the group order")
                }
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
            for (key, nonce) in nonces.iter().enumerate() {
                let Some(nonce) = nonce else { continue };
                let is_right = key == usize::from(b);
                hypothesis.tally.add(nonce, if is_right { 1 } else { -1 });
                if is_right {
                    self.seen.extend(nonce.words);
                    hypothesis.history[key].add(&nonce.value);
                    hypothesis.history[2].add(&nonce.value);
                }
            }
        }
        self.counted += counted;
        if self.counted.is_multiple_of(16) {
            self.bias = self.strongest_bias();
        }
    }
}

impl WeakNonces {
    fn strongest_bias(&self) -> Option<(usize, usize)> {
        let leans = self.hypotheses.iter().enumerate().flat_map(|(at, hypothesis)| {
            let leans = hypothesis.tally.leans().enumerate();
            leans.map(move |(index, (_, lean))| (lean.abs(), at, index))
        });
        let (lean, at, index) = leans.max()?;
        (f64::from(lean).powi(2) > SIGNIFICANT * f64::from(self.counted)).then_some((at, index))
    }
}
