//! r1, r2 and their nonces, which show only as multiples of points.

use num_bigint::BigUint;
use veilcheck_bbs::curve::{Field, G1, G1Affine, Group, Scalar, inverse};
use veilcheck_layout::{Logarithms, Point};

use super::opened::{Blinding, Opened};
use crate::cheats::odd_points::known_g1;

/// Whether one of them is 0, ±1 or another of the proof's scalars.
pub(super) fn sign_in(opened: &Opened) -> Option<String> {
    let (blinding, points) = (opened.blinding.as_ref()?, &opened.proof.points);
    let agree = |a: G1, b: G1| a == b || a == -b;
    if agree(points.abar, blinding.a) {
        return Some("Abar is the signature's own A".into());
    }
    let unknown = multiples_of_d(blinding);
    let mut known = vec![("0".into(), G1::identity()), ("1".into(), points.d)];
    for (name, k) in candidates(opened) {
        if agree(blinding.b * k, points.d) {
            return Some(format!("r2 equals {name}"));
        }
        known.push((name, points.d * k));
    }
    for (name, multiple) in unknown {
        if let Some((other, _)) = known.iter().find(|(_, point)| agree(*point, multiple)) {
            return Some(format!("{name} equals {other}"));
        }
        known.push((name.into(), multiple));
    }
    r2_is_its_own_nonce(opened, blinding).then(|| "r2 equals r3~".into())
}

fn multiples_of_d(blinding: &Blinding) -> [(&'static str, G1); 4] {
    [
        ("r1", blinding.r1),
        ("r3 = 1/r2", blinding.b),
        ("r1~", blinding.r1_nonce),
        ("r3~", blinding.r3_nonce),
    ]
}

/// The scalars at the ends of the list, which a slip of an index takes twice.
fn candidates(opened: &Opened) -> Vec<(String, Scalar)> {
    let mut places = vec![0, 1.min(opened.nonces.len() - 1), opened.nonces.len() - 1];
    places.dedup();
    let e = opened.inputs[opened.inputs.len() - 2];
    let nonce = |place: usize| Scalar::from_be_bytes_mod_order(&opened.nonces[place].to_bytes());
    let nonces = places.into_iter().map(|place| (opened.name(place), nonce(place)));
    nonces.chain([("e".into(), e)]).collect()
}

/// Then r3^ = r2 − c/r2, so that r2 is a root of x² − r3^·x − c.
fn r2_is_its_own_nonce(opened: &Opened, blinding: &Blinding) -> bool {
    let (response, c) = (opened.proof.responses.r3, opened.proof.challenge);
    let root = (response.square() + c.double().double()).sqrt().into_option();
    let is_r2 = |root: Scalar| {
        blinding.b * ((response + root) * inverse(2.into())) == opened.proof.points.d
    };
    root.is_some_and(|root| is_r2(root) || is_r2(-root))
}

/// Whether one of them has at most `bits` bits.
pub(crate) fn short_blinding(opened: &Opened, bits: u32) -> Option<String> {
    let (blinding, d) = (opened.blinding.as_ref()?, opened.proof.points.d);
    let short = |table: &Logarithms, name: &str, multiple: G1| {
        let k = table.find(&as_known(multiple)?, bits)?;
        Some(format!("{name} is {k}, a number of {} bits", u64::BITS - k.leading_zeros()))
    };
    let of_d = Logarithms::new(&as_known(d)?, bits);
    let mut multiples = multiples_of_d(blinding).into_iter();
    let found = multiples.find_map(|(name, multiple)| short(&of_d, name, multiple));
    found.or_else(|| short(&Logarithms::new(&as_known(blinding.b)?, bits), "r2", d))
}

fn as_known(point: G1) -> Option<Point> {
    let coordinates = G1Affine::from(point).to_uncompressed();
    known_g1().point_at(coordinates.chunks(48).map(BigUint::from_bytes_be).collect())
}
