//! Moduli that implementations commonly reduce by.

use num_bigint::BigUint;

use super::handles::Group;

/// Each with its name. Those of the two suites come first.
pub fn moduli() -> Vec<(String, BigUint)> {
    let mut all = Vec::new();
    let groups =
        ["BN254 G1", "BLS12-381 G1", "Ed25519", "secp256k1", "P-256", "SM9 G1", "Fp254BNb G1"];
    for group in groups.into_iter().filter_map(Group::named) {
        all.push((format!("{}'s group order", group.curve()), group.order().clone()));
        if let Some(field) = group.base_field().filter(|_| group.partner().is_some()) {
            all.push((format!("{}'s field size", group.curve()), field.modulus.clone()));
        }
    }
    all
}
