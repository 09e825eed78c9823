//! An equation, linear in the scalars and their products, that one member's scalars always satisfy.

use ark_ff::{Field, Zero};
use veilcheck_challengers::{Clue, Description, Watch};
use veilcheck_layout::Family;

use super::proofs::{AnyCurve, ProofWatcher, Setting};

pub(crate) const WATCHER: Watch = Watch {
    about: Description {
        name: "linear-scalars",
        tries: "Finds any linear or quadratic equation modulo the group order that the scalars of one answer's proofs satisfy, and tests the challenge against it.",
        cause: "Two nonces are equal or proportional, one is fixed, or an extra scalar is a multiple of the key.",
        fix: "Draw each of the proof's nonces independently.",
    },
    holds_secrets: false,
    start: AnyCurve::boxed::<LinearScalars<ark_bn254::Fr>, LinearScalars<ark_bls12_381::Fr>>,
};

#[derive(Default)]
struct LinearScalars<F> {
    /// For each answer, an echelon basis of the vectors (1, scalars, their products) so far, as (pivot, row).
    bases: [Vec<(usize, Vec<F>)>; 2],
    /// The current vector, reduced by each basis.
    remainders: Option<[Vec<F>; 2]>,
}

impl<C: Family> ProofWatcher<C> for LinearScalars<C::ScalarField> {
    fn begin(&mut self, setting: &Setting<C>) -> bool {
        *self = Self::default();
        !setting.layout.scalars.is_empty()
    }

    fn guess(&mut self, setting: &Setting<C>, proof: &[u8]) -> Option<Clue> {
        let terms = [vec![C::ScalarField::ONE], setting.layout.scalars_of::<C>(proof)?].concat();
        let vector: Vec<_> = (0..terms.len())
            .flat_map(|i| terms[i..].iter().map(|term| *term * terms[i]).collect::<Vec<_>>())
            .collect();
        if self.bases.iter().all(|basis| basis.len() == vector.len()) {
            return None;
        }
        let reduce = |basis: &Vec<(usize, Vec<C::ScalarField>)>| {
            basis.iter().fold(vector.clone(), |rest, (pivot, row)| {
                rest.iter().zip(row).map(|(value, known)| *value - rest[*pivot] * known).collect()
            })
        };
        let remainders = self.remainders.insert(self.bases.each_ref().map(reduce));
        // A basis that spans everything fits every proof, and says nothing.
        let [zero, one] = [0, 1]
            .map(|b| self.bases[b].len() < vector.len() && remainders[b].iter().all(Zero::is_zero));
        let scalars = &setting.layout.scalars;
        (zero != one).then(|| {
            Clue::new(
                one,
                scalars[0].offset..scalars[terms.len() - 2].span().end,
                "the marked scalars satisfy an equation that only that answer's had satisfied",
            )
        })
    }

    fn learn(&mut self, b: bool) {
        let Some(remainders) = self.remainders.take() else { return };
        let rest = &remainders[usize::from(b)];
        if let Some((pivot, scale)) =
            rest.iter().enumerate().find_map(|(index, value)| Some((index, value.inverse()?)))
        {
            self.bases[usize::from(b)]
                .push((pivot, rest.iter().map(|value| *value * scale).collect()));
        }
    }
}
