//! Which scalar of a secret key gives which point of its public key.

use veilcheck_layout::{Point, Value};

use crate::survey::outermost;

/// The leaves of k and of base^k.
#[derive(Clone, Copy)]
pub(crate) struct KeyPair {
    pub(crate) secret: usize,
    pub(crate) public: usize,
    /// A leaf of the public key, unless it is the generator.
    base: Option<usize>,
}

impl KeyPair {
    pub(crate) fn base_in(self, public: &Value) -> Option<Point> {
        match self.base {
            Some(leaf) => public.point(leaf),
            None => Some(public.point(self.public)?.group().generator()),
        }
    }
}

/// One pair for each scalar that has any.
pub(crate) fn key_pairs(public: &Value, secret: &Value) -> Vec<KeyPair> {
    let points = outermost(public.points());
    let bases = [None].into_iter().chain(points.iter().map(|(leaf, _)| Some(*leaf)));
    let mut all = Vec::new();
    for (secret, k) in outermost(secret.scalars()) {
        let mut guesses = bases.clone().flat_map(|base| {
            points
                .iter()
                .rev()
                .map(move |(leaf, point)| (KeyPair { secret, public: *leaf, base }, point))
        });
        let holds = |(pair, point): &(KeyPair, &Point)| {
            pair.base_in(public)
                .is_some_and(|base| base.group() == point.group() && base * &k == **point)
        };
        all.extend(guesses.find(holds).map(|(pair, _)| pair));
    }
    all
}
