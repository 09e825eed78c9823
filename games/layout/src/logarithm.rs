//! Short discrete logarithms, by baby steps and giant steps.

use std::hash::BuildHasher;

use ark_ec::{
    AffineRepr, CurveGroup,
    short_weierstrass::{Affine, Projective, SWCurveConfig},
};
use ark_ff::{Field, Zero, batch_inversion};
use foldhash::{HashMap, HashMapExt, fast::FixedState};

/// A short name for ±`point`.
pub fn fingerprint<P: SWCurveConfig>(point: &Affine<P>) -> u64 {
    FixedState::default().hash_one(point.x)
}

/// How far to search for numbers like `sample`, which may be several bits shorter than the rest.
pub fn bits_to_search(sample: u64) -> u32 {
    (u64::BITS - sample.leading_zeros() + 3).next_multiple_of(4).max(32)
}

/// Where a few random bits may sit in a scalar: at the bottom, at the top, or in Montgomery form.
/// Multiplying by one of these moves them to the bottom.
pub fn shifts<F: Field>() -> [F; 4] {
    let two = F::from(2_u8);
    [F::ONE, F::ONE / two.pow([224]), two.pow([256]), F::ONE / two.pow([192])]
}

/// The baby steps of one base.
pub struct Logarithms<P: SWCurveConfig> {
    base: Affine<P>,
    steps: u64,
    table: HashMap<u32, u32>,
}

impl<P: SWCurveConfig> Logarithms<P> {
    /// A table that suits logarithms of `bits` bits, of at most 2²¹ entries (36 MiB).
    pub fn new(base: Affine<P>, bits: u32) -> Self {
        let steps = 1 << (bits / 2).clamp(8, 21);
        let mut table = HashMap::with_capacity(steps as usize + 1);
        walk(Projective::zero(), base.into(), steps + 1, |index, point| {
            table.insert(fingerprint(point) as u32, index as u32);
            None::<()>
        });
        Self { base, steps, table }
    }

    /// The k below 2^`bits` with base^k = `target`. It misses about one k in ten thousand.
    pub fn find(&self, target: Projective<P>, bits: u32) -> Option<u64> {
        // A baby step matches in either sign, so the giant steps are twice as long.
        let stride = 2 * self.steps;
        let scalar = P::ScalarField::from;
        walk(target, -(self.base * scalar(stride)), (1 << bits) / stride + 1, |index, point| {
            let small = u64::from(*self.table.get(&(fingerprint(point) as u32))?);
            [index * stride + small, (index * stride).saturating_sub(small)]
                .into_iter()
                .find(|&k| self.base * scalar(k) == target)
        })
    }

    /// [`find`](Self::find), for a point whose sign is in doubt.
    pub fn find_unsigned(&self, target: Affine<P>, bits: u32) -> Option<u64> {
        self.find(target.into(), bits).or_else(|| self.find((-target).into(), bits))
    }
}

/// Visits start + i·step for i below `count`, until `visit` gives a value.
///
/// Many lanes advance together in affine form, sharing one inversion: six multiplications a step.
fn walk<P: SWCurveConfig, T>(
    start: Projective<P>,
    step: Projective<P>,
    count: u64,
    mut visit: impl FnMut(u64, &Affine<P>) -> Option<T>,
) -> Option<T> {
    let width = count.min(512);
    let firsts: Vec<_> = std::iter::successors(Some(start), |point| Some(*point + step))
        .take(width as usize)
        .collect();
    let mut lanes = Projective::normalize_batch(&firsts);
    let leap = (step * P::ScalarField::from(width)).into_affine();
    for done in (0..count).step_by(width as usize) {
        if let Some(found) =
            (done..count).zip(&lanes).find_map(|(index, point)| visit(index, point))
        {
            return Some(found);
        }
        let mut inverses: Vec<_> = lanes.iter().map(|point| leap.x - point.x).collect();
        batch_inversion(&mut inverses);
        for (point, inverse) in lanes.iter_mut().zip(inverses) {
            *point = if inverse.is_zero() || point.is_zero() || leap.is_zero() {
                (*point + leap).into_affine()
            } else {
                let slope = (leap.y - point.y) * inverse;
                let x = slope.square() - point.x - leap.x;
                Affine::new_unchecked(x, slope * (point.x - x) - point.y)
            };
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use ark_bn254::{Fr, G1Affine};

    use super::*;

    #[test]
    fn finds_short_logarithms_and_no_others() {
        let base = G1Affine::generator();
        let table = Logarithms::new(base, 24);
        for k in [0, 1, 512, 4096, 4097, 8192, 8191, 12_345_678, (1 << 24) - 1] {
            assert_eq!(table.find(base * Fr::from(k), 24), Some(k));
        }
        assert_eq!(table.find(base * Fr::from(1_u64 << 40), 24), None);
    }
}
