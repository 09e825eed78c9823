//! Short equations among the points of a signature, a member key and the group key:
//! P = Q^k, P·Q^k = R, and e(P, Q) = e(R, S·T^k), where k is a scalar of the key or the signature.

use foldhash::HashMap;
use veilcheck_layout::{Cyclic, Pairing, Point};

use super::holdings::Holdings;

/// A point, perhaps raised to a scalar, perhaps inverted. Both are given by their places.
#[derive(Clone, Copy, PartialEq)]
struct Term {
    point: usize,
    scalar: Option<usize>,
    is_inverted: bool,
}

/// A product of one or two terms, perhaps paired with a point.
#[derive(Clone, Copy, PartialEq)]
struct Side {
    first: Term,
    second: Option<Term>,
    paired_with: Option<usize>,
}

#[derive(PartialEq, Eq, Hash)]
enum Evaluated {
    Point(Point),
    Pairing(Pairing),
}

/// Two sides that are equal.
#[derive(Clone, Copy)]
pub(super) struct Relation([Side; 2]);

impl Holdings {
    /// A relation that holds here and for the `other_member`, but not for a `mismatched` signature and member.
    pub(super) fn telling_relation(
        &self,
        other_member: &Self,
        mismatched: &Self,
    ) -> Option<Relation> {
        let tells =
            |relation: &Relation| !mismatched.satisfy(*relation) && other_member.satisfy(*relation);
        self.relations().into_iter().take(MOST_RELATIONS).find(tells)
    }

    /// The relations that hold here, and in which the signature takes part.
    fn relations(&self) -> Vec<Relation> {
        let (mut seen, mut relations) = (HashMap::default(), Vec::new());
        for (side, value) in self.sides() {
            let known = *seen.entry(value).or_insert(side);
            let relation = Relation([known, side]);
            if known != side && self.has_the_signature(relation) {
                relations.push(relation);
            }
        }
        relations
    }

    pub(super) fn satisfy(&self, Relation(sides): Relation) -> bool {
        let [left, right] = sides.map(|side| self.evaluate(side));
        left.is_some() && left == right
    }

    /// The relation as an equation.
    pub(super) fn in_words(&self, Relation(sides): Relation) -> String {
        let term = |Term { point, scalar, is_inverted }| {
            let sign = if is_inverted { "−" } else { "" };
            match scalar {
                Some(scalar) => {
                    format!("{}^{sign}{}", self.points[point].0, self.scalars[scalar].0)
                }
                None if is_inverted => format!("{}^−1", self.points[point].0),
                None => self.points[point].0.clone(),
            }
        };
        let side = |Side { first, second, paired_with }| {
            let product = match second {
                Some(second) => format!("{} · {}", term(first), term(second)),
                None => term(first),
            };
            match paired_with {
                Some(point) => format!("e({}, {product})", self.points[point].0),
                None => product,
            }
        };
        sides.map(side).join(" = ")
    }

    fn has_the_signature(&self, Relation(sides): Relation) -> bool {
        let of_the_signature = |side: Side| {
            let points =
                [Some(side.first.point), side.second.map(|term| term.point), side.paired_with];
            points.into_iter().flatten().any(|point| point < self.in_signature)
        };
        sides.into_iter().any(of_the_signature)
    }

    /// Every side with its value: terms, then a plain point times a term, then pairings.
    fn sides(&self) -> Vec<(Side, Evaluated)> {
        let terms: Vec<_> =
            self.terms().filter_map(|term| Some((term, self.of_term(term)?))).collect();
        let alone = |first| Side { first, second: None, paired_with: None };
        let mut products: Vec<_> =
            terms.iter().map(|(term, value)| (alone(*term), value.clone())).collect();
        let is_plain = |term: &Term| term.scalar.is_none() && !term.is_inverted;
        for (first, left) in terms.iter().filter(|(term, _)| is_plain(term)) {
            let is_new = |term: &Term| {
                if is_plain(term) { term.point > first.point } else { term.point != first.point }
            };
            for (second, right) in terms.iter().filter(|(term, _)| is_new(term)) {
                let side = Side { second: Some(*second), ..alone(*first) };
                products.extend(left.plus(right).map(|value| (side, value)));
            }
        }
        let mut pairings = Vec::new();
        for (point, (_, value)) in self.points.iter().enumerate() {
            // Any other point is paired only with the signature's, or there would be too many.
            let is_wanted = |(side, _): &&(Side, Point)| {
                let last = side.first.point.max(side.second.map_or(0, |term| term.point));
                point < self.in_signature || last < self.in_signature
            };
            let paired = |(side, product): &(Side, Point)| {
                let pairing = Evaluated::Pairing(value.pair(product)?);
                Some((Side { paired_with: Some(point), ..*side }, pairing))
            };
            pairings
                .extend(products.iter().filter(is_wanted).filter_map(paired).take(MOST_PAIRINGS));
        }
        let points = products.into_iter().map(|(side, value)| (side, Evaluated::Point(value)));
        points.chain(pairings).collect()
    }

    fn terms(&self) -> impl Iterator<Item = Term> {
        let scalars = [None].into_iter().chain((0..self.scalars.len()).map(Some));
        let powers =
            scalars.flat_map(|scalar| (0..self.points.len()).map(move |point| (point, scalar)));
        powers.flat_map(|(point, scalar)| {
            [false, true].map(|is_inverted| Term { point, scalar, is_inverted })
        })
    }

    fn of_term(&self, Term { point, scalar, is_inverted }: Term) -> Option<Point> {
        let point = &self.points.get(point)?.1;
        let power = match scalar {
            Some(scalar) => point * &self.scalars.get(scalar)?.1,
            None => point.clone(),
        };
        Some(if is_inverted { power.negated() } else { power })
    }

    fn evaluate(&self, Side { first, second, paired_with }: Side) -> Option<Evaluated> {
        let product = match second {
            Some(second) => self.of_term(first)?.plus(&self.of_term(second)?)?,
            None => self.of_term(first)?,
        };
        match paired_with {
            Some(point) => self.points.get(point)?.1.pair(&product).map(Evaluated::Pairing),
            None => Some(Evaluated::Point(product)),
        }
    }
}

/// The most pairings with each point.
const MOST_PAIRINGS: usize = 160;

/// The most relations that are tested on a second signature.
const MOST_RELATIONS: usize = 200;
