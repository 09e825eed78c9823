//! Which scalar of a secret key gives which point of its public key.

use veilcheck_layout::{Point, Value};

use crate::survey::{Formats, outermost};

/// The leaves of k and of base^k.
#[derive(Clone, Copy)]
pub(crate) struct KeyPair {
    pub(crate) secret: usize,
    pub(crate) public: usize,
    /// A leaf of the public key, unless it is the generator.
    base: Option<usize>,
}

impl KeyPair {
    pub(crate) fn base_in(self, formats: &Formats, public: &Value) -> Option<Point> {
        match self.base {
            Some(leaf) => public.point(leaf),
            None => Some(formats.generator(public.point(self.public)?.group())),
        }
    }
}

/// One pair for each scalar that has any. `names` are the fields of the public key and the secret one.
pub(crate) fn key_pairs(formats: &Formats, names: [&str; 2]) -> Vec<KeyPair> {
    let [Some(public), Some(secret)] = names.map(|name| formats.sample(name)) else {
        return Vec::new();
    };
    let points = outermost(public.points());
    let bases = [None].into_iter().chain(points.iter().map(|(leaf, _)| Some(*leaf)));
    let mut all = Vec::new();
    for (secret, k) in outermost(secret.scalars()) {
        let mut guesses = bases.clone().flat_map(|base| {
            let last_first = points.iter().rev();
            last_first.map(move |(leaf, point)| (KeyPair { secret, public: *leaf, base }, point))
        });
        let holds = |(pair, point): &(KeyPair, &Point)| {
            let base = pair.base_in(formats, &public).filter(|base| base.group() == point.group());
            base.is_some_and(|base| base * &k == **point)
        };
        all.extend(guesses.find(holds).map(|(pair, _)| pair));
    }
    all
}
