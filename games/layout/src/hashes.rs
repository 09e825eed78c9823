//! Hashes that an implementation may be using. An adversary tests each guess on samples of its own.

use blake2::{Blake2b256, Blake2b512, Blake2s256};
use num_bigint::BigUint;
use sha2::{Digest, Sha256, Sha384, Sha512};
use sha3::{Keccak256, Sha3_256, Sha3_512};
use shake::{ExtendableOutput, Shake256, Update, XofReader};
use sm3::Sm3;

use crate::group::{Group, Scalar};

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

/// The common hashes without a label, the likeliest first.
pub const PLAIN: [Plain; 11] = [
    |bytes| Sha256::digest(bytes).to_vec(),
    |bytes| Sha512::digest(bytes).to_vec(),
    |bytes| Sha3_256::digest(bytes).to_vec(),
    |bytes| Keccak256::digest(bytes).to_vec(),
    |bytes| shake(&[bytes], 32),
    |bytes| Sha3_512::digest(bytes).to_vec(),
    |bytes| Sha384::digest(bytes).to_vec(),
    |bytes| Blake2b512::digest(bytes).to_vec(),
    |bytes| Blake2b256::digest(bytes).to_vec(),
    |bytes| Blake2s256::digest(bytes).to_vec(),
    |bytes| Sm3::digest(bytes).to_vec(),
];

/// SHAKE256 at the other lengths that are reduced to a scalar.
const WIDE: [Plain; 2] = [|bytes| shake(&[bytes], 48), |bytes| shake(&[bytes], 64)];

/// A hash label as the published suites of the group's curve write it.
pub fn label(group: Group, name: &str) -> Vec<u8> {
    format!("VEILCHECK-V1-{}-{name}", group.curve()).into_bytes()
}

/// A way to turn bytes into a scalar.
pub type ToScalar = Box<dyn Fn(&[u8]) -> Scalar>;

/// From the start of some inputs, the way to turn the rest of each into a scalar.
pub type Resumable = Box<dyn Fn(&[u8]) -> ToScalar>;

/// The suite's hash with the label `name`, and the common unlabelled ones in both byte orders.
pub fn to_scalar(group: Group, name: &str) -> Vec<ToScalar> {
    resumable(group, name).iter().map(|hash| hash(&[])).collect()
}

/// The same, for many inputs with one start.
pub fn resumable(group: Group, name: &str) -> Vec<Resumable> {
    let dst = label(group, name);
    let end = [&[0, 48], &dst[..], &[dst.len() as u8]].concat();
    let mut all: Vec<Resumable> =
        vec![Box::new(move |start| of_the_suite(group, start, end.clone()))];
    for hash in PLAIN.into_iter().chain(WIDE) {
        for number in [BigUint::from_bytes_be, BigUint::from_bytes_le] {
            all.push(Box::new(move |start| {
                let start = start.to_vec();
                Box::new(move |rest| group.scalar(number(&hash(&[&start, rest].concat()))))
            }));
        }
    }
    all
}

/// It absorbs `start` once.
fn of_the_suite(group: Group, start: &[u8], end: Vec<u8>) -> ToScalar {
    let started = Shake256::default().chain(start);
    Box::new(move |rest| {
        let mut wide = [0; 48];
        started.clone().chain(rest).chain(&end).finalize_xof().read(&mut wide);
        group.scalar(BigUint::from_bytes_be(&wide))
    })
}

/// The ways of [`to_scalar`] for an identity, and the identity itself as a number.
pub fn of_an_identity(group: Group) -> Vec<ToScalar> {
    let mut all = to_scalar(group, "BF-IDENTITY");
    for number in [BigUint::from_bytes_be, BigUint::from_bytes_le] {
        all.push(Box::new(move |bytes| group.scalar(number(bytes))));
    }
    all
}
