//! An equation, linear in the scalars and their products, that one member's scalars always satisfy.

use veilcheck_challengers::{Clue, Description, Watch};
use veilcheck_layout::Scalar;

use super::proofs::{ProofWatcher, Reading, Seen, Setting};
use crate::equations::Span;

pub(crate) const WATCHER: Watch = Watch {
    about: Description {
        name: "linear-scalars",
        tries: "Finds any linear or quadratic equation modulo the group order that the scalars of one answer's proofs satisfy, and tests the challenge against it.",
        cause: "Two nonces are equal or proportional, one is fixed, or an extra scalar is a multiple of the key.",
        fix: "Draw each of the proof's nonces independently.",
    },
    holds_secrets: false,
    start: Reading::<LinearScalars>::boxed,
};

/// The most scalars whose products are taken. Each more takes more proofs before an equation shows.
const MOST_FACTORS: usize = 6;

#[derive(Default)]
struct LinearScalars {
    linear: Equations,
    quadratic: Equations,
}

/// The equations that each answer's vectors have satisfied, as the space that those vectors span.
#[derive(Default)]
struct Equations {
    spans: [Span; 2],
    /// The current vector, less its part in each span.
    remainders: Option<[Vec<Scalar>; 2]>,
}

impl Equations {
    /// The one answer whose equations the vector satisfies. It has `length` entries.
    fn fit(&mut self, length: usize, vector: impl Fn() -> Vec<Scalar>) -> Option<bool> {
        // A span that is everything fits every proof, and says nothing.
        let is_open = self.spans.each_ref().map(|span| span.dimension() < length);
        if is_open == [false; 2] {
            return None;
        }
        let remainders =
            self.remainders.insert(self.spans.each_ref().map(|span| span.remainder(vector())));
        let [zero, one] = [0, 1].map(|b| is_open[b] && remainders[b].iter().all(Scalar::is_zero));
        (zero != one).then_some(one)
    }

    fn learn(&mut self, b: usize) {
        if let Some(remainders) = self.remainders.take() {
            self.spans[b].add(&remainders[b]);
        }
    }
}

/// The product of each two terms, and each one's square.
fn products(terms: &[Scalar]) -> Vec<Scalar> {
    let with_the_rest = |at: usize| terms[at..].iter().map(move |term| term * &terms[at]);
    (0..terms.len()).flat_map(with_the_rest).collect()
}

impl ProofWatcher for LinearScalars {
    fn begin(&mut self, setting: &Setting) -> Result<(), &'static str> {
        *self = Self::default();
        if setting.sample.scalars.is_empty() {
            return Err(
                "its proofs show no scalar that the adversary can read; it may help to declare `orders`",
            );
        }
        Ok(())
    }

    fn guess(&mut self, _: &Setting, proof: &Seen) -> Option<Clue> {
        let terms = [&[proof.scalars.first()?.with_value(1_u8)], &proof.scalars[..]].concat();
        let factors = &terms[..terms.len().min(MOST_FACTORS + 1)];
        let linear = self.linear.fit(terms.len(), || terms.clone());
        let quadratic =
            self.quadratic.fit(factors.len() * (factors.len() + 1) / 2, || products(factors));
        let mark = proof.scalar_spans.first()?.start..proof.scalar_spans.last()?.end;
        let why = "the marked scalars satisfy an equation that only that answer's had satisfied";
        Some(Clue::new(linear.or(quadratic)?, mark, why))
    }

    fn learn(&mut self, b: bool) {
        self.linear.learn(b.into());
        self.quadratic.learn(b.into());
    }
}
