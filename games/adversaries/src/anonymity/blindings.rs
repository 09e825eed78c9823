//! What is left of a signature's points when a member's key is taken out: if it is the signer's, a
//! known base to the power of a blinding value.

use veilcheck_layout::{Point, Scalar};

use super::holdings::Holdings;

/// A point, and how it is written in a report.
pub(super) type Named = (String, Point);

/// Points that may be a base to the power of a blinding value.
pub(super) struct Search {
    pub(super) base: Named,
    pub(super) targets: Vec<Named>,
}

/// A signature's point P may be A^t, A·h^t, g^k·h^t or Q^k·R^t, with A and k from the key.
pub(super) fn in_any_proof(held: &Holdings) -> Vec<Search> {
    let [signature, member, public] = held.by_owner();
    let search = |base: &Named, mut targets: Vec<Named>| {
        targets.retain(|(_, point)| point.group() == base.1.group());
        Search { base: base.clone(), targets }
    };
    let others = |all: &[Named], base: &Named| -> Vec<Named> {
        all.iter().filter(|(name, _)| *name != base.0).cloned().collect()
    };
    let mut all: Vec<_> = member.iter().map(|base| search(base, signature.to_vec())).collect();
    all.extend(public.iter().map(|base| search(base, quotients(signature, member))));
    for base in signature {
        let rest = others(signature, base);
        all.push(search(base, quotients(&rest, &powers(&rest, &held.scalars))));
    }
    for base in public {
        all.push(search(base, quotients(signature, &powers(&others(public, base), &held.scalars))));
    }
    all.retain(|search| !search.targets.is_empty());
    all
}

/// Each point to the power of each scalar and of its negative.
fn powers(points: &[Named], scalars: &[(String, Scalar)]) -> Vec<Named> {
    let signed =
        scalars.iter().flat_map(|(name, k)| [(name.clone(), k.clone()), (format!("−{name}"), -k)]);
    let of_each = |(power, k): (String, Scalar)| {
        points.iter().map(move |(name, point)| (format!("{name}^{power}"), point * &k))
    };
    signed.flat_map(of_each).collect()
}

/// Each of `above` over each of `below`, unless that is a power of itself.
fn quotients(above: &[Named], below: &[Named]) -> Vec<Named> {
    let mut all = Vec::new();
    for (divisor_name, divisor) in below {
        let fits = |(name, point): &&Named| {
            point.group() == divisor.group() && !divisor_name.starts_with(name)
        };
        let quotient =
            |(name, point): &Named| (format!("{name} / {divisor_name}"), point - divisor);
        all.extend(above.iter().filter(fits).map(quotient));
    }
    all
}
