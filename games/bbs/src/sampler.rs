//! Random values, from a party's stream or from a fixed seed.

use std::cell::RefCell;

use veilcheck_bbs::curve::{G1, Group, Scalar, random_scalar};
use veilcheck_challengers::Party;
use veilcheck_model::{Coins, bbs::Ciphersuite};

use crate::calls;

/// A random stream, and the ciphersuite for which it makes values.
pub(crate) struct Sampler {
    pub(crate) suite: Ciphersuite,
    coins: RefCell<Coins>,
}

impl Sampler {
    pub(crate) fn new(suite: Ciphersuite, coins: Coins) -> Self {
        Self { suite, coins: RefCell::new(coins) }
    }

    pub(crate) fn of(own: &Party) -> Self {
        Self::new(calls::ciphersuite(own), own.coins())
    }

    pub(crate) fn fork(&self, suite: Ciphersuite) -> Self {
        Self::new(suite, Coins::draw(&mut *self.coins.borrow_mut()))
    }

    pub(crate) fn bytes(&self, length: usize) -> Vec<u8> {
        let mut bytes = vec![0; length];
        self.coins.borrow_mut().fill(&mut bytes);
        bytes
    }

    pub(crate) fn messages(&self, count: usize) -> Vec<Vec<u8>> {
        (0..count).map(|_| self.bytes(12)).collect()
    }

    pub(crate) fn scalar(&self) -> Scalar {
        random_scalar(&mut self.coins.borrow_mut())
    }

    pub(crate) fn scalars(&self, count: usize) -> Vec<Scalar> {
        (0..count).map(|_| self.scalar()).collect()
    }

    pub(crate) fn point(&self) -> G1 {
        G1::generator() * self.scalar()
    }
}

/// The first value from `draw` that suits.
pub(crate) fn until<T>(draw: impl FnMut() -> T, suits: impl FnMut(&T) -> bool) -> T {
    std::iter::repeat_with(draw).find(suits).expect("it draws without end")
}
