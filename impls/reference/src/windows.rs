//! An exponent in signed digits, and the table in which a digit picks its entry.

/// Row i holds base^(d·2^(i·window)) for d from 1 to 2^(window−1). Digits are signed, since an
/// inverse is almost free in all three groups.
pub struct Rows<E> {
    window: usize,
    entries: Vec<E>,
}

impl<E: Copy> Rows<E> {
    /// The rows for exponents below 2^`bits`, in the group whose law is `add`.
    pub(crate) fn new(mut base: E, window: usize, bits: usize, add: impl Fn(E, E) -> E) -> Self {
        // One bit more than the exponent has, for the last carry.
        let (rows, width) = ((bits + 1).div_ceil(window), 1 << (window - 1));
        let mut entries = Vec::with_capacity(rows * width);
        for _ in 0..rows {
            let mut multiple = base;
            entries.push(multiple);
            for _ in 1..width {
                multiple = add(multiple, base);
                entries.push(multiple);
            }
            base = add(multiple, multiple);
        }
        Self { window, entries }
    }

    /// The same rows with their entries in another form.
    pub(crate) fn converted<F>(self, convert: impl FnOnce(&[E]) -> Vec<F>) -> Rows<F> {
        Rows { window: self.window, entries: convert(&self.entries) }
    }

    /// Each row with its digit of the little-endian `exponent`. No branch or address depends on it.
    pub(crate) fn digits<'a>(&'a self, exponent: &'a [u8]) -> impl Iterator<Item = (&'a [E], i32)> {
        let (window, width) = (self.window, 1 << (self.window - 1));
        let byte = |at: usize| i32::from(exponent.get(at).copied().unwrap_or(0));
        let mut carry = 0;
        self.entries.chunks(width).zip((0..).step_by(window)).map(move |(row, bit)| {
            let bits = (byte(bit / 8) | byte(bit / 8 + 1) << 8) >> (bit % 8);
            let digit = (bits & ((1 << window) - 1)) + carry;
            carry = (width as i32 - digit) >> 31 & 1;
            (row, digit - (carry << window))
        })
    }

    /// The entries whose sum is the base to the power `exponent`, each with whether it is subtracted.
    /// The time and the addresses that this takes depend on the exponent.
    pub(crate) fn picks<'a>(&'a self, exponent: &'a [u8]) -> impl Iterator<Item = (&'a E, bool)> {
        let counted = self.digits(exponent).filter(|(_, digit)| *digit != 0);
        counted.map(|(row, digit)| (&row[digit.unsigned_abs() as usize - 1], digit < 0))
    }

    /// Copies of those entries. Fetching them all at once overlaps the misses in the cache.
    pub(crate) fn fetch(&self, exponent: &[u8]) -> Vec<(E, bool)> {
        self.picks(exponent).map(|(&entry, is_negative)| (entry, is_negative)).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_picks_add_up_to_the_exponent() {
        for window in 2..=9 {
            let rows = Rows::new(1_i64, window, 16, |a, b| a + b);
            for k in 0..=u16::MAX {
                let signed =
                    |(&entry, is_negative): (&i64, bool)| if is_negative { -entry } else { entry };
                assert_eq!(rows.picks(&k.to_le_bytes()).map(signed).sum::<i64>(), i64::from(k));
            }
        }
    }
}
