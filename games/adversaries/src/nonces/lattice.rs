//! LLL reduction with deep insertions, on exact rows and with Gram-Schmidt in floating point
//! (Schnorr and Euchner, 1994).

use num_bigint::BigInt;
use num_traits::{FromPrimitive, ToPrimitive};

/// Longer entries have squares that floating point cannot hold.
pub(super) const MOST_BITS: u64 = 480;
/// Rounding may keep it from ending. A basis of 64 rows takes a few hundred thousand steps.
const MOST_STEPS: usize = 2_000_000;
/// How far forward a row may move in one step.
const DEPTH: usize = 16;

/// A basis of the same lattice whose first rows are short.
pub(super) fn reduced(rows: Vec<Vec<BigInt>>) -> Vec<Vec<BigInt>> {
    let count = rows.len();
    let mut basis = Basis {
        floats: rows.iter().map(|row| in_floats(row)).collect(),
        rows,
        mu: vec![vec![0.0; count]; count],
        norms: vec![0.0; count],
    };
    // Deep insertions are slow on long rows, and plain LLL shortens them first.
    basis.reduce(1);
    basis.reduce(DEPTH);
    basis.rows
}

struct Basis {
    rows: Vec<Vec<BigInt>>,
    floats: Vec<Vec<f64>>,
    /// The Gram-Schmidt coefficients.
    mu: Vec<Vec<f64>>,
    /// The squared lengths of the orthogonal rows.
    norms: Vec<f64>,
}

impl Basis {
    fn reduce(&mut self, depth: usize) {
        let mut k = 0;
        for _ in 0..MOST_STEPS {
            if k == self.rows.len() {
                return;
            }
            self.orthogonalise(k);
            if self.shorten(k) {
                continue;
            }
            k = match self.better_place(k, depth) {
                Some(place) => {
                    self.rows[place..=k].rotate_right(1);
                    self.floats[place..=k].rotate_right(1);
                    place
                }
                None => k + 1,
            };
        }
    }

    /// The first of the `depth` places before k whose orthogonal row would be shorter with row k there.
    fn better_place(&self, k: usize, depth: usize) -> Option<usize> {
        let (mut norm, mut best) = (self.norms[k], None);
        for place in (k.saturating_sub(depth)..k).rev() {
            norm += self.mu[k][place].powi(2) * self.norms[place];
            if norm < 0.99 * self.norms[place] {
                best = Some(place);
            }
        }
        best
    }

    fn orthogonalise(&mut self, k: usize) {
        for j in 0..=k {
            let dot: f64 = self.floats[k].iter().zip(&self.floats[j]).map(|(a, b)| a * b).sum();
            let known: f64 = (0..j).map(|i| self.mu[j][i] * self.mu[k][i] * self.norms[i]).sum();
            if j < k {
                self.mu[k][j] = (dot - known) / self.norms[j];
            } else {
                self.norms[k] = dot - known;
            }
        }
    }

    /// Takes from row k the nearest multiple of each earlier one, and says whether that changed it.
    fn shorten(&mut self, k: usize) -> bool {
        let (earlier, later) = self.rows.split_at_mut(k);
        let mut has_changed = false;
        for j in (0..k).rev() {
            let times = self.mu[k][j].round();
            let Some(exact) = BigInt::from_f64(times).filter(|_| self.mu[k][j].abs() > 0.51) else {
                continue;
            };
            for (entry, other) in later[0].iter_mut().zip(&earlier[j]) {
                *entry -= &exact * other;
            }
            (0..j).for_each(|i| self.mu[k][i] -= times * self.mu[j][i]);
            has_changed = true;
        }
        if has_changed {
            self.floats[k] = in_floats(&later[0]);
        }
        has_changed
    }
}

fn in_floats(row: &[BigInt]) -> Vec<f64> {
    row.iter().map(|entry| entry.to_f64().unwrap_or_default()).collect()
}
