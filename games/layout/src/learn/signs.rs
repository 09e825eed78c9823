//! Telling mcl's compressed points from arkworks'.
//!
//! Both put one bit above x. In one it says that y is odd, and in the other that y
//! is the larger root, so the wrong reading negates about half of all points. A key pair with
//! P = k·Q shows this: it then holds in some samples, and P = −k·Q in the others.

use num_bigint::BigUint;

use crate::{
    field::{Content, Library, Style},
    group::{Cyclic, Point},
    tree::Value,
};

/// How many of a scheme's first scalars and points are searched for a key pair.
const SCALARS_TRIED: usize = 3;
const POINTS_TRIED: usize = 4;

/// The first scalars and doubtful points in one sample of each kind.
struct Keys {
    scalars: Vec<BigUint>,
    points: Vec<Point>,
}

/// A point that is ±`scalars[scalar]` times `points[base]`, or times the generator.
#[derive(Clone, Copy)]
struct KeyPair {
    scalar: usize,
    base: Option<usize>,
}

/// Whether a key pair's sign changes between samples. Each sample has a value of every kind.
pub(crate) fn are_signs_misread(samples: &[Vec<&Value>]) -> bool {
    let all: Vec<Keys> = samples.iter().map(|values| Keys::of(values)).collect();
    let Some(first) = all.first() else { return false };
    let bases = [None].into_iter().chain((0..first.points.len()).map(Some));
    let mut pairs =
        bases.flat_map(|base| (0..first.scalars.len()).map(move |scalar| KeyPair { scalar, base }));
    let found = pairs.find_map(|pair| Some((pair, first.sign(pair)?)));
    found.is_some_and(|(pair, sign)| all[1..].iter().any(|keys| keys.sign(pair) == Some(!sign)))
}

impl Keys {
    fn of(values: &[&Value]) -> Self {
        let is_doubtful = |style: Style| style.library == Library::Arkworks && style.compressed;
        let (mut scalars, mut points) = (Vec::new(), Vec::new());
        for value in values {
            let numbers = value.leaves().iter().filter_map(|leaf| match &leaf.content {
                Content::Scalar { value, .. } if value.bits() > 1 => Some(value.clone()),
                _ => None,
            });
            scalars.extend(numbers);
            for (leaf, point) in value.points() {
                if value.point_encoding(leaf).is_some_and(|encoding| is_doubtful(encoding.style)) {
                    points.push(point);
                }
            }
        }
        scalars.truncate(SCALARS_TRIED);
        points.truncate(POINTS_TRIED);
        Self { scalars, points }
    }

    /// True if the multiple is among the points, and false if its inverse is.
    fn sign(&self, pair: KeyPair) -> Option<bool> {
        let mut bases: Vec<Point> = match pair.base {
            Some(base) => vec![self.points.get(base)?.clone()],
            None => self.points.iter().map(|point| point.group().generator()).collect(),
        };
        bases.dedup();
        bases.iter().find_map(|base| {
            let multiple = base.times(self.scalars.get(pair.scalar)?);
            let is_there = self.points.contains(&multiple);
            (is_there || self.points.contains(&multiple.negated())).then_some(is_there)
        })
    }
}
