//! Powers from a table.

use subtle::{Choice, ConditionallySelectable, ConstantTimeEq};
use zeroize::Zeroizing;

use super::values::Fr;
use crate::{algebra::Additive, windows::Rows};

const EXPONENT_BITS: usize = 255;

/// A group with the form that its elements have in a table.
pub(super) trait Tabled: Additive {
    type Entry: ConditionallySelectable;

    fn entry(self) -> Self::Entry;
    fn inverse(entry: Self::Entry) -> Self::Entry;
    fn plus(self, entry: Self::Entry) -> Self;
}

pub(super) fn table<G: Tabled>(base: G, window: usize) -> Rows<G::Entry> {
    let rows = Rows::new(base, window, EXPONENT_BITS, |a, b| a + b);
    rows.converted(|elements| elements.iter().map(|element| element.entry()).collect())
}

pub(super) fn look_up_public<G: Tabled>(rows: &Rows<G::Entry>, k: Fr) -> G {
    let add = |sum: G, (&entry, is_negative)| {
        sum.plus(if is_negative { G::inverse(entry) } else { entry })
    };
    rows.picks(&k.0.to_bytes_le()).fold(G::default(), add)
}

/// No branch or address depends on the exponents.
pub(super) fn look_up<G: Tabled>(terms: &[(&Rows<G::Entry>, Fr)]) -> G {
    let (mut sum, identity) = (G::default(), G::default().entry());
    for (rows, k) in terms {
        for (row, digit) in rows.digits(&*Zeroizing::new(k.0.to_bytes_le())) {
            let mut entry = pick::<G>(row, digit);
            // Only now, since negating a point asks whether it is the identity.
            entry.conditional_assign(&identity, digit.ct_eq(&0));
            sum = sum.plus(entry);
        }
    }
    sum
}

/// The entry of `digit`, or any one for 0. It reads the whole row.
fn pick<G: Tabled>(row: &[G::Entry], digit: i32) -> G::Entry {
    let sign = digit >> 31;
    let (size, mut picked) = ((digit ^ sign) - sign, row[0]);
    for (entry, its_size) in row.iter().zip(1..) {
        picked.conditional_assign(entry, size.ct_eq(&its_size));
    }
    G::Entry::conditional_select(&picked, &G::inverse(picked), Choice::from(sign as u8 & 1))
}
