//! Random content, and what a format makes of it.

use num_bigint::BigUint;
use rand::{RngCore, SeedableRng};
use rand_chacha::ChaCha8Rng;
use veilcheck_layout::{Content, Cyclic, Format, Group, Point, Value};

pub const SAMPLES: usize = 16;

pub struct Random(ChaCha8Rng);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(ChaCha8Rng::seed_from_u64(seed))
    }

    pub fn bytes(&mut self, length: usize) -> Vec<u8> {
        let mut bytes = vec![0; length];
        self.0.fill_bytes(&mut bytes);
        bytes
    }

    pub fn below(&mut self, order: &BigUint) -> BigUint {
        BigUint::from_bytes_be(&self.bytes(order.bits() as usize / 8 + 16)) % order
    }

    pub fn scalar(&mut self, group: Group) -> BigUint {
        self.below(group.order())
    }

    pub fn point(&mut self, group: Group) -> Point {
        group.generator().times(&self.0.next_u32().into())
    }
}

pub fn group(name: &str) -> Group {
    Group::named(name).unwrap()
}

/// Samples that are written from random content and their number.
pub fn samples(mut write: impl FnMut(&mut Random, usize) -> Vec<u8>) -> Vec<Vec<u8>> {
    let mut random = Random::new(1);
    (0..SAMPLES).map(|number| write(&mut random, number)).collect()
}

pub fn learn(samples: &[Vec<u8>]) -> Format {
    Format::learn_all(&[samples], &[]).remove(0)
}

pub fn first_value(samples: &[Vec<u8>]) -> Value {
    learn(samples).read(&samples[0]).unwrap()
}

pub fn contents(value: &Value) -> Vec<Content> {
    value.leaves().iter().map(|leaf| leaf.content.clone()).collect()
}

pub fn scalar(value: &BigUint, group: Group) -> Content {
    Content::Scalar { value: value.clone(), order: group.order().clone() }
}

/// P for each point, s for each scalar, and the length of anything opaque.
pub fn outline(value: &Value) -> String {
    let word = |content: Content| match content {
        Content::Point(_) => "P".to_string(),
        Content::Scalar { .. } => "s".to_string(),
        Content::Opaque(bytes) => bytes.len().to_string(),
    };
    contents(value).into_iter().map(word).collect::<Vec<_>>().join(" ")
}
