//! Random exponents that anyone can find: they are short, or are sent along.

use num_bigint::BigUint;
use veilcheck_layout::{Cyclic, Group, Logarithms, Point, Scalar, Value, bits_to_search};

use crate::survey::Formats;

/// How far it searches in all but the likeliest place.
pub(crate) const USUAL_BITS: u32 = 32;

/// Where a few random bits may sit in a scalar: at the bottom, at the top, or in Montgomery form.
/// Multiplying by one of these moves them to the bottom.
fn shifts(group: Group) -> Vec<Scalar> {
    let power = |bits: u32| group.scalar(BigUint::from(1_u8) << bits);
    let all = [Some(power(0)), power(224).inverse(), Some(power(256)), power(192).inverse()];
    all.into_iter().flatten().collect()
}

/// Finds logarithms in the way that worked on a sample.
pub(crate) struct ShortLogarithms {
    table: Logarithms,
    shift: Scalar,
    /// How far it searches.
    pub(crate) bits: u32,
}

impl ShortLogarithms {
    /// The first of `targets` that is a short power of `base`, by its place.
    ///
    /// In the likeliest place, `deep` gives the bits to search, and shifted bits are sought too.
    pub(crate) fn calibrate(
        base: &Point,
        targets: &[Point],
        deep: Option<u32>,
    ) -> Option<(usize, Self)> {
        let is_worth_a_try = |target: &Point| target.group() == base.group() && target != base;
        if base.is_identity() || !targets.iter().any(is_worth_a_try) {
            return None;
        }
        let most = deep.unwrap_or(USUAL_BITS);
        let table = Logarithms::new(base, most);
        let mut searches: Vec<_> =
            shifts(base.group()).into_iter().map(|shift| (shift, USUAL_BITS)).collect();
        searches.truncate(if deep.is_some() { searches.len() } else { 1 });
        searches.extend((most > USUAL_BITS).then(|| (base.group().scalar(1_u8), most)));
        for (shift, bits) in searches {
            let either_sign = deep.is_some() && bits <= USUAL_BITS;
            for (place, target) in targets.iter().enumerate().filter(|(_, one)| is_worth_a_try(one))
            {
                let found = signed(&table, &(target * &shift), bits, either_sign);
                if let Some(k) = found.filter(|&k| k != 0) {
                    let bits = bits.min(bits_to_search(k.unsigned_abs()));
                    return Some((place, Self { table, shift, bits }));
                }
            }
        }
        None
    }

    /// The logarithm of `target` to the sample's base.
    pub(crate) fn find(&self, target: &Point) -> Option<Scalar> {
        self.find_in(&self.table, target)
    }

    /// The logarithm of `target` to any base.
    pub(crate) fn find_to(&self, base: &Point, target: &Point) -> Option<Scalar> {
        if base == self.table.base() {
            return self.find(target);
        }
        self.find_in(&Logarithms::new(base, self.bits), target)
    }

    fn find_in(&self, table: &Logarithms, target: &Point) -> Option<Scalar> {
        let k = signed(table, &(target * &self.shift), self.bits, true)?;
        let size = self.shift.with_value(k.unsigned_abs());
        if k < 0 { -size } else { size }.over(&self.shift)
    }
}

/// The logarithm, which may be negative if `either_sign`. With no key pair to go by, the reader
/// cannot tell mcl's sign bit from arkworks', and then negates half of all points.
fn signed(table: &Logarithms, target: &Point, bits: u32, either_sign: bool) -> Option<i64> {
    let negative = || either_sign.then(|| table.find(&target.negated(), bits))?;
    table.find(target, bits).map(|k| k as i64).or_else(|| negative().map(|k| -(k as i64)))
}

/// Gives the k of values that have a point base^k, such as ciphertexts or keys.
pub struct Randomness(Source);

enum Source {
    /// In this leaf.
    Sent(usize),
    /// The logarithm of this leaf.
    Short(usize, ShortLogarithms),
}

impl Randomness {
    /// If the k of `sample` is sent, or short to one of `bases`. The first is searched to `most` bits.
    pub(crate) fn find(sample: &Value, bases: &[Point], most: u32) -> Option<Self> {
        Self::sent(sample, bases).or_else(|| Self::short(sample, bases, most))
    }

    /// If k stands in `sample` beside its power of one of `bases`.
    fn sent(sample: &Value, bases: &[Point]) -> Option<Self> {
        let points = sample.points();
        let is_an_exponent = |k: &Scalar| {
            let mut powers = bases.iter().map(|base| base * k);
            powers.any(|power| points.iter().any(|(_, point)| *point == power))
        };
        let (leaf, _) = sample.scalars().into_iter().take(4).find(|(_, k)| is_an_exponent(k))?;
        Some(Self(Source::Sent(leaf)))
    }

    /// If a point of `sample` is a short power of one of `bases`. The first is searched to `most` bits.
    pub(crate) fn short(sample: &Value, bases: &[Point], most: u32) -> Option<Self> {
        let (leaves, points): (Vec<_>, Vec<_>) = sample.points().into_iter().take(3).unzip();
        bases.iter().enumerate().find_map(|(place, base)| {
            let deep = (place == 0).then_some(most);
            let (found, logarithms) = ShortLogarithms::calibrate(base, &points, deep)?;
            Some(Self(Source::Short(leaves[found], logarithms)))
        })
    }

    /// The k of `value`. A search misses now and then.
    pub fn of(&self, value: &Value) -> Option<Scalar> {
        match &self.0 {
            Source::Sent(leaf) => value.scalar(*leaf),
            Source::Short(leaf, logarithms) => logarithms.find(&value.point(*leaf)?),
        }
    }

    /// How far it searches, unless k is sent.
    pub fn bits(&self) -> Option<u32> {
        match &self.0 {
            Source::Sent(_) => None,
            Source::Short(_, logarithms) => Some(logarithms.bits),
        }
    }

    /// Completes "k, which …".
    pub(crate) fn in_words(&self) -> &'static str {
        match self.0 {
            Source::Sent(_) => "is sent along",
            Source::Short(..) => "it found by a discrete logarithm",
        }
    }
}

/// The generators of the groups in `sample`, and then the `public` points that lie in those groups.
pub(crate) fn known_bases(formats: &Formats, sample: &Value, public: &[Point]) -> Vec<Point> {
    let groups: Vec<_> = sample.points().iter().take(3).map(|(_, point)| point.group()).collect();
    let public = public.iter().filter(|point| groups.contains(&point.group())).cloned();
    let mut bases = Vec::new();
    for base in groups.iter().map(|&group| formats.generator(group)).chain(public) {
        if !bases.contains(&base) {
            bases.push(base);
        }
    }
    bases
}
