//! Numbers that vary in few bits.

use num_bigint::BigUint;
use veilcheck_layout::Scalar;

/// The numbers fixed + unit·n, for n below 2^bits.
pub struct Window {
    pub(crate) fixed: Scalar,
    pub(crate) unit: Scalar,
    pub(crate) bits: u32,
}

impl Window {
    /// The narrowest run of bits in which the values differ. None if they are all equal.
    pub fn of(values: &[Scalar]) -> Option<Self> {
        // Random bytes are sometimes set where a number in Montgomery form is expected.
        let any = values.first()?;
        let scales = [0, 256].map(|bits| any.with_value(BigUint::from(1_u8) << bits));
        scales.iter().filter_map(|scale| Self::at(values, scale)).min_by_key(|window| window.bits)
    }

    /// The same, once they are multiplied by `scale`.
    fn at(values: &[Scalar], scale: &Scalar) -> Option<Self> {
        let numbers: Vec<_> = values.iter().map(|value| (value * scale).value().clone()).collect();
        let first = numbers.first()?;
        let varying = numbers.iter().fold(BigUint::ZERO, |bits, number| bits | (number ^ first));
        let low = varying.trailing_zeros()?;
        let bits = (varying.bits() - low) as u32;
        let mask = ((BigUint::from(1_u8) << bits) - 1_u8) << low;
        Some(Self {
            fixed: scale.with_value(first - (first & mask)).over(scale)?,
            unit: scale.with_value(BigUint::from(1_u8) << low).over(scale)?,
            bits,
        })
    }
}
