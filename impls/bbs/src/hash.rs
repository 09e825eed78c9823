//! The ciphersuites' hashes.

use blstrs::Scalar;
use sha2::{Digest, Sha256};
use shake::{ExtendableOutput, Shake256, Update, XofReader};
use veilcheck_model::bbs::Ciphersuite;

/// The bytes that are reduced to one scalar.
pub const EXPAND_LEN: usize = 48;

/// `api_id`, followed by `name`.
pub fn tag(suite: Ciphersuite, name: &str) -> Vec<u8> {
    let expander = if suite == Ciphersuite::Sha256 { "XMD:SHA-256" } else { "XOF:SHAKE-256" };
    format!("BBS_BLS12381G1_{expander}_SSWU_RO_H2G_HM2S_{name}").into()
}

/// RFC 9380's `expand_message`, on the concatenation of `parts`.
///
/// # Panics
/// If `dst` has over 255 bytes, or `length` is over 8,160.
pub fn expand(suite: Ciphersuite, parts: &[&[u8]], dst: &[u8], length: usize) -> Vec<u8> {
    assert!(length <= 255 * 32, "a short output");
    let dst = [dst, &[u8::try_from(dst.len()).expect("a short dst")]].concat();
    if suite == Ciphersuite::Sha256 { xmd(parts, &dst, length) } else { xof(parts, &dst, length) }
}

fn xmd(parts: &[&[u8]], dst: &[u8], length: usize) -> Vec<u8> {
    let digest = |parts: &[&[u8]]| -> [u8; 32] {
        parts.iter().fold(Sha256::new(), Digest::chain_update).finalize().into()
    };
    let size = (length as u16).to_be_bytes();
    let first = digest(&[&[&[0; 64][..]], parts, &[&size, &[0], dst]].concat());
    let (mut output, mut block) = (Vec::new(), [0; 32]);
    for number in 1..=length.div_ceil(32) as u8 {
        let mixed: [u8; 32] = std::array::from_fn(|at| first[at] ^ block[at]);
        block = digest(&[&mixed, &[number], dst]);
        output.extend(block);
    }
    output.truncate(length);
    output
}

fn xof(parts: &[&[u8]], dst: &[u8], length: usize) -> Vec<u8> {
    let (mut hasher, size) = (Shake256::default(), (length as u16).to_be_bytes());
    parts.iter().chain(&[&size[..], dst]).for_each(|part| hasher.update(part));
    let mut output = vec![0; length];
    hasher.finalize_xof().read(&mut output);
    output
}

/// `hash_to_scalar`.
pub fn to_scalar(suite: Ciphersuite, parts: &[&[u8]], dst: &[u8]) -> Scalar {
    Scalar::from_be_bytes_mod_order(&expand(suite, parts, dst, EXPAND_LEN))
}

/// `hash_to_scalar` under the tag of the domain, of e and of the challenge.
pub fn h2s(suite: Ciphersuite, parts: &[&[u8]]) -> Scalar {
    to_scalar(suite, parts, &tag(suite, "H2S_"))
}

/// `messages_to_scalars`.
pub fn message_scalars(suite: Ciphersuite, messages: &[Vec<u8>]) -> Vec<Scalar> {
    let dst = tag(suite, "MAP_MSG_TO_SCALAR_AS_HASH_");
    messages.iter().map(|message| to_scalar(suite, &[message], &dst)).collect()
}

/// A count, a length or an index, as it is hashed.
pub fn number(value: usize) -> [u8; 8] {
    (value as u64).to_be_bytes()
}
