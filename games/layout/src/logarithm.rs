//! Short discrete logarithms, by baby steps and giant steps.

use foldhash::{HashMap, HashMapExt};
use num_bigint::BigUint;

use crate::group::{Cyclic, Point};

/// How far to search for numbers like `sample`, which may be several bits shorter than the rest.
pub fn bits_to_search(sample: u64) -> u32 {
    (u64::BITS - sample.leading_zeros() + 3).next_multiple_of(4).max(32)
}

/// The baby steps of one base.
pub struct Logarithms<T = Point> {
    base: T,
    steps: u64,
    /// The multiple of the base, by the low half of its fingerprint.
    table: HashMap<u32, u32>,
}

impl<T: Cyclic> Logarithms<T> {
    /// A table that suits logarithms of `bits` bits, of at most 2²¹ entries (36 MiB).
    pub fn new(base: &T, bits: u32) -> Self {
        let steps = 1 << (bits / 2).clamp(8, 21);
        let mut table = HashMap::with_capacity(steps as usize + 1);
        base.times(&BigUint::ZERO).walk(base, steps + 1, &mut |index, fingerprint| {
            table.insert(fingerprint as u32, index as u32);
            false
        });
        Self { base: base.clone(), steps, table }
    }

    /// Its base.
    pub fn base(&self) -> &T {
        &self.base
    }

    /// The k below 2^`bits` with base^k = `target`. It misses about one k in ten thousand.
    pub fn find(&self, target: &T, bits: u32) -> Option<u64> {
        // A baby step matches in either sign, so the giant steps are twice as long.
        let stride = 2 * self.steps;
        let (back, mut found) = (self.base.times(&stride.into()).negated(), None);
        target.walk(&back, (1 << bits) / stride + 1, &mut |index, fingerprint| {
            let Some(&small) = self.table.get(&(fingerprint as u32)) else { return false };
            let (large, small) = (index * stride, u64::from(small));
            let mut guesses = [large + small, large.saturating_sub(small)].into_iter();
            found = guesses.find(|&k| self.base.times(&k.into()) == *target);
            found.is_some()
        });
        found
    }
}

/// The least (a, b) below 2^`bits`, which is at most 20, with `first` = Q^a and `second` = Q^b for some Q.
///
/// The base is unknown, so it takes 2^`bits` steps on each side of second^a = first^b.
pub fn short_ratio(first: &Point, second: &Point, bits: u32) -> Option<(u64, u64)> {
    let (powers, mut found) = (Logarithms::new(second, 2 * bits), None);
    first.walk(first, 1 << bits, &mut |index, fingerprint| {
        let Some(&a) = powers.table.get(&(fingerprint as u32)) else { return false };
        let (a, b) = (u64::from(a), index + 1);
        found = Some((a, b)).filter(|_| a > 0 && second.times(&a.into()) == first.times(&b.into()));
        found.is_some()
    });
    found
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Group;

    fn finds_short_logarithms_and_no_others(base: &impl Cyclic) {
        let table = Logarithms::new(base, 20);
        for k in [0, 1, 512, 1024, 1025, 2048, 2047, 345_678, (1 << 20) - 1_u64] {
            assert_eq!(table.find(&base.times(&k.into()), 20), Some(k));
        }
        assert_eq!(table.find(&base.times(&(1_u64 << 40).into()), 20), None);
    }

    #[test]
    fn every_group_has_short_logarithms() {
        for g in Group::all().into_iter().map(Group::generator) {
            finds_short_logarithms_and_no_others(&g);
            if let Some(paired) = g.group().partner().and_then(|other| g.pair(&other.generator())) {
                finds_short_logarithms_and_no_others(&paired);
            }
        }
    }

    #[test]
    fn two_short_powers_of_an_unknown_base_show_their_ratio() {
        let power = |k: u64| Group::all()[0].generator().times(&(u128::from(k) << 60).into());
        assert_eq!(short_ratio(&power(3 * 101), &power(3 * 257), 10), Some((101, 257)));
        assert_eq!(short_ratio(&power(65_537), &power(257), 10), None);
    }
}
