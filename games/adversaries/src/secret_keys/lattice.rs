//! LLL reduction, with exact rows and Gram-Schmidt in floating point (Schnorr and Euchner, 1994).

use num_bigint::BigInt;
use num_traits::{FromPrimitive, ToPrimitive};

/// Longer entries have squares that floating point cannot hold.
pub(super) const MOST_BITS: u64 = 480;
/// Rounding may keep it from ending. A basis of 64 rows takes a few hundred thousand steps.
const MOST_STEPS: usize = 2_000_000;

/// A basis of the same lattice whose first rows are short.
pub(super) fn reduced(rows: Vec<Vec<BigInt>>) -> Vec<Vec<BigInt>> {
    let count = rows.len();
    let mut basis = Basis {
        floats: rows.iter().map(|row| in_floats(row)).collect(),
        rows,
        mu: vec![vec![0.0; count]; count],
        norms: vec![0.0; count],
    };
    let mut k = 0;
    for _ in 0..MOST_STEPS {
        if k == count {
            break;
        }
        basis.orthogonalise(k);
        if basis.shorten(k) {
            continue;
        }
        if k > 0 && basis.norms[k] < (0.99 - basis.mu[k][k - 1].powi(2)) * basis.norms[k - 1] {
            basis.rows.swap(k - 1, k);
            basis.floats.swap(k - 1, k);
            k -= 1;
        } else {
            k += 1;
        }
    }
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
            later[0]
                .iter_mut()
                .zip(&earlier[j])
                .for_each(|(entry, other)| *entry -= &exact * other);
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
