//! Hashes that an implementation may be using. An adversary tests each guess on samples of its own.

use ark_ec::pairing::PairingOutput;
use ark_ff::{Field, PrimeField};
use sha2::{Digest, Sha256, Sha512};
use sha3::{Keccak256, Sha3_256};
use shake::{ExtendableOutput, Shake256, Update, XofReader};

use crate::{Curve, Family, to_bytes};

/// SHAKE256 of the parts, one after the other.
pub fn shake(parts: &[&[u8]], length: usize) -> Vec<u8> {
    let mut hasher = Shake256::default();
    parts.iter().for_each(|part| hasher.update(part));
    let mut output = vec![0; length];
    hasher.finalize_xof().read(&mut output);
    output
}

/// A hash without a label.
pub type Plain = fn(&[u8]) -> Vec<u8>;

/// The common hashes without a label. The last two only lengthen the one before them.
pub const PLAIN: [Plain; 7] = [
    |bytes| Sha256::digest(bytes).to_vec(),
    |bytes| Sha512::digest(bytes).to_vec(),
    |bytes| Sha3_256::digest(bytes).to_vec(),
    |bytes| Keccak256::digest(bytes).to_vec(),
    |bytes| shake(&[bytes], 32),
    |bytes| shake(&[bytes], 48),
    |bytes| shake(&[bytes], 64),
];

/// A way to turn bytes into a scalar.
pub type ToScalar<F> = Box<dyn Fn(&[u8]) -> F>;

/// The suite's hash with `label`, and the common unlabelled ones in both byte orders.
pub fn to_scalar<F: PrimeField>(curve: Curve, label: &str) -> Vec<ToScalar<F>> {
    let dst = curve.label(label);
    let suite = move |bytes: &[u8]| {
        PrimeField::from_be_bytes_mod_order(&shake(
            &[bytes, &[0, 48], &dst, &[dst.len() as u8]],
            48,
        ))
    };
    let mut all: Vec<ToScalar<F>> = vec![Box::new(suite)];
    for hash in PLAIN {
        all.push(Box::new(move |bytes| PrimeField::from_be_bytes_mod_order(&hash(bytes))));
        all.push(Box::new(move |bytes| PrimeField::from_le_bytes_mod_order(&hash(bytes))));
    }
    all
}

/// The number of forms that [`pairing_bytes`] knows.
pub const PAIRING_FORMS: usize = 4;

/// A pairing value's twelve coefficients, in either order and either byte order.
pub fn pairing_bytes<C: Family>(value: PairingOutput<C>, form: usize) -> Vec<u8> {
    let mut coefficients: Vec<_> = value
        .0
        .to_base_prime_field_elements()
        .map(|element| to_bytes(element, form & 1 == 1))
        .collect();
    if form & 2 == 2 {
        coefficients.reverse();
    }
    coefficients.concat()
}
