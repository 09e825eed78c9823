//! `calculate_domain`, and the sums over the generators.

use std::sync::Arc;

use veilcheck_model::bbs::Ciphersuite;

use crate::{
    curve::{G1, Scalar, sum},
    generators::Generators,
    hash,
};

/// What a key, a header and a number of messages fix.
#[derive(Clone)]
pub struct Domain {
    /// The ciphersuite.
    pub suite: Ciphersuite,
    /// The draft's L.
    pub count: usize,
    /// The draft's `domain`.
    pub scalar: Scalar,
    generators: Arc<Generators>,
}

impl Domain {
    /// `pk` is hashed as it comes.
    pub fn new(suite: Ciphersuite, pk: &[u8], header: &[u8], count: usize) -> Self {
        let generators = Generators::at_least(suite, count + 1);
        let (points, api_id) = (&generators.octets[..48 * (count + 1)], suite.tag(""));
        let parts =
            [pk, &hash::number(count), points, &api_id, &hash::number(header.len()), header];
        Self { suite, count, scalar: hash::h2s(suite, &parts), generators }
    }

    /// P1.
    pub fn p1(&self) -> G1 {
        self.generators.p1
    }

    /// Q_1.
    pub fn q1(&self) -> G1 {
        self.generators.points[0]
    }

    /// The generator of the message at `index`, from 0.
    pub fn h(&self, index: usize) -> G1 {
        self.generators.points[index + 1]
    }

    /// P1 + Q_1·domain + the sum of H_i·msg_i.
    pub fn b(&self, messages: impl IntoIterator<Item = (usize, Scalar)>) -> G1 {
        let terms = messages.into_iter().map(|(index, message)| (self.h(index), message));
        self.p1() + sum(terms.chain([(self.q1(), self.scalar)]))
    }

    /// B, for all messages in order.
    pub fn b_of_all(&self, messages: &[Scalar]) -> G1 {
        self.b(messages.iter().copied().enumerate())
    }

    /// The indexes that are not `disclosed`.
    pub fn hidden(&self, disclosed: &[usize]) -> Vec<usize> {
        let mut is_hidden = vec![true; self.count];
        for &index in disclosed.iter().filter(|&&index| index < self.count) {
            is_hidden[index] = false;
        }
        (0..self.count).filter(|&index| is_hidden[index]).collect()
    }
}
