//! The laws of each group.

use num_bigint::BigUint;
use veilcheck_layout::{Cyclic, Group};

use crate::samples::{Random, group};

#[test]
fn each_group_has_its_order() {
    let mut random = Random::new(4);
    for group in Group::all() {
        let (g, a, b) = (group.generator(), random.scalar(group), random.scalar(group));
        assert!(!g.is_identity() && g.is_in_subgroup(), "{group:?}");
        assert_eq!(g.times(group.order()), group.identity());
        assert_eq!(g.times(&a).plus(&g.times(&b)), Some(g.times(&(a + b))));
        assert_eq!(g.plus(&g.negated()), Some(group.identity()));
        assert_eq!(group.identity().plus(&g), Some(g));
    }
    assert_eq!(group("P-256").generator().plus(&group("secp256k1").generator()), None);
}

#[test]
fn each_pairing_is_bilinear_and_not_trivial() {
    let mut random = Random::new(5);
    for curve in ["BN254", "BLS12-381", "BLS12-377", "SM9", "Fp254BNb"] {
        let [g1, g2] = ["G1", "G2"].map(|side| group(&format!("{curve} {side}")));
        let (p, q, a, b) = (g1.generator(), g2.generator(), random.scalar(g1), random.scalar(g1));
        let paired = p.times(&a).pair(&q.times(&b)).unwrap();
        assert_eq!(q.pair(&p.times(&(a * b))).as_ref(), Some(&paired), "{curve}");
        assert!(!paired.is_one() && p.pair(&q) != Some(paired), "{curve}");
        assert!(g1.identity().pair(&q).unwrap().is_one(), "{curve}");
        assert_eq!(p.pair(&p), None);
    }
    assert_eq!(group("BN254 G2").generator().pair(&group("BLS12-381 G1").generator()), None);
}

#[test]
fn points_of_small_order_lie_outside_the_subgroup() {
    for group in Group::all() {
        let points = group.small_order_points();
        assert_eq!(points.is_empty(), *group.cofactor() == BigUint::from(1_u8), "{group:?}");
        for point in points {
            assert!(point.times(group.cofactor()).is_identity(), "{group:?}");
            assert!(!point.times(group.order()).is_identity(), "{group:?}");
        }
    }
    let small = group("BLS12-381 G1").small_order_points();
    assert!(
        small[0].times(&3_u8.into()).is_identity() && small[1].times(&11_u8.into()).is_identity()
    );
}
