//! Numbers modulo a group's order.

use std::{
    ops::{Add, Mul, Neg, Sub},
    sync::Arc,
};

use num_bigint::BigUint;

use super::operators::also_by_value;
use crate::endian::{Endian, byte_length};

/// A number modulo a group's order. An operation on two is modulo the order of the left one.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Scalar {
    value: BigUint,
    order: Arc<BigUint>,
}

impl Scalar {
    /// `value` modulo `order`, which is not zero.
    pub fn new(value: impl Into<BigUint>, order: &BigUint) -> Self {
        Self { value: value.into() % order, order: Arc::new(order.clone()) }
    }

    /// Another number modulo the same order.
    #[must_use]
    pub fn with_value(&self, value: impl Into<BigUint>) -> Self {
        let value = value.into();
        let value = if value < *self.order { value } else { value % &*self.order };
        Self { value, order: self.order.clone() }
    }

    /// The number, which is below the order.
    pub fn value(&self) -> &BigUint {
        &self.value
    }

    /// The modulus.
    pub fn order(&self) -> &BigUint {
        &self.order
    }

    /// Whether it is zero.
    pub fn is_zero(&self) -> bool {
        self.value == BigUint::ZERO
    }

    /// Its inverse, if it has one.
    pub fn inverse(&self) -> Option<Self> {
        self.value.modinv(&self.order).map(|inverse| self.with_value(inverse))
    }

    /// It divided by `divisor`, if that has an inverse.
    pub fn over(&self, divisor: &Self) -> Option<Self> {
        Some(self * divisor.inverse()?)
    }

    /// The number at its order's width, big-endian.
    pub fn to_bytes(&self) -> Vec<u8> {
        Endian::Big.write_low(&self.value, byte_length(&self.order))
    }
}

impl Add for &Scalar {
    type Output = Scalar;
    fn add(self, right: Self) -> Scalar {
        let sum = &self.value + &right.value;
        self.with_value(if sum < *self.order { sum } else { sum - &*self.order })
    }
}

impl Sub for &Scalar {
    type Output = Scalar;
    fn sub(self, right: Self) -> Scalar {
        if self.value >= right.value {
            return self.with_value(&self.value - &right.value);
        }
        -self.with_value(&right.value - &self.value)
    }
}

impl Mul for &Scalar {
    type Output = Scalar;
    fn mul(self, right: Self) -> Scalar {
        self.with_value(&self.value * &right.value)
    }
}

impl Neg for &Scalar {
    type Output = Scalar;
    fn neg(self) -> Scalar {
        self.with_value(&*self.order - &self.value)
    }
}

impl Neg for Scalar {
    type Output = Self;
    fn neg(self) -> Self {
        -&self
    }
}

also_by_value!(Add, add, Scalar, Scalar);
also_by_value!(Sub, sub, Scalar, Scalar);
also_by_value!(Mul, mul, Scalar, Scalar);

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_counts_modulo_the_order() {
        let n = |value: u8| Scalar::new(value, &11_u8.into());
        assert_eq!([n(7) + n(8), n(3) - n(5), n(4) * n(6), -n(0)], [4, 9, 2, 0].map(n));
        assert_eq!([n(1).over(&n(3)), n(1).over(&n(11))], [Some(n(4)), None]);
        assert_eq!(n(3) - Scalar::new(100_u8, &101_u8.into()), n(2));
    }
}
