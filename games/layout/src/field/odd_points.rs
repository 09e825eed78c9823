//! Encodings of points that no honest party writes.

use num_bigint::BigUint;

use super::{
    point::PointEncoding,
    style::{Library, spare_bits},
};
use crate::{
    group::Point,
    spelling::{
        Accepted::{Often, Rarely, Sometimes},
        RECOMPRESSED, Spelling, UNREDUCED,
    },
};

/// Each way in which a decoder of this style may take the identity, the canonical one first.
pub(crate) fn identities(encoding: &PointEncoding) -> Vec<Vec<u8>> {
    let identity = encoding.group.identity();
    let mut all = Vec::from_iter(encoding.encode(&identity));
    let flags = encoding.flags;
    match encoding.style.library {
        Library::Native => all.extend(native_identities(encoding, &identity)),
        Library::Sec1 => all.extend([vec![0], encoding.zeros_with(flags.always)]),
        Library::Bare => all.push(encoding.zeros_with(0x40)),
        _ => {
            let others = [flags.identity | flags.sign, flags.always, 0];
            all.extend(others.map(|flags| encoding.zeros_with(flags)));
            all.extend(flagged_generator(encoding));
        }
    }
    all.extend(zero_and_one(encoding));
    all.extend(in_other_compression(encoding, &identity));
    let is_first = |place: &usize| !all[..*place].contains(&all[*place]);
    (0..all.len()).filter(is_first).map(|place| all[place].clone()).collect()
}

/// With the top bit set, and with p added.
fn native_identities(encoding: &PointEncoding, identity: &Point) -> Vec<Vec<u8>> {
    let offsets = [BigUint::from(1_u8) << 255, encoding.modulus.clone()];
    let shifted = |offset| encoding.put_together(0, &[&identity.element()[0] + offset]);
    offsets.iter().filter_map(shifted).collect()
}

/// The identity's flag over coordinates that are not zero.
fn flagged_generator(encoding: &PointEncoding) -> Option<Vec<u8>> {
    let (_, numbers) = encoding.take_apart(&encoding.encode(&encoding.group.generator())?);
    encoding
        .put_together(encoding.flags.identity, &numbers)
        .filter(|_| encoding.flags.identity != 0)
}

/// (0, 1), which is what remains of the projective (0 : 1 : 0).
fn zero_and_one(encoding: &PointEncoding) -> Option<Vec<u8>> {
    if encoding.style.compressed {
        return None;
    }
    let (_, mut numbers) = encoding.take_apart(&encoding.zeros_with(0));
    let y = numbers.len() / 2;
    numbers[y] = 1_u8.into();
    encoding.put_together(encoding.flags.always | encoding.flags.identity, &numbers)
}

fn in_other_compression(encoding: &PointEncoding, point: &Point) -> Option<Vec<u8>> {
    let style = encoding.style.other_compression(encoding.group)?;
    PointEncoding::new(encoding.group, style).encode(point)
}

/// Bytes with good flags and reduced coordinates, near `point`, that are no point of the curve.
pub(crate) fn off_curve(encoding: &PointEncoding, point: Option<Point>) -> Option<Vec<u8>> {
    let near = point.filter(|point| !point.is_identity());
    let bytes = encoding.encode(&near.unwrap_or_else(|| encoding.group.generator()))?;
    let (flags, mut numbers) = encoding.take_apart(&bytes);
    let last = numbers.len() - 1;
    // Steps of two keep a ristretto255 encoding non-negative.
    (0..64).find_map(|_| {
        numbers[last] = (&numbers[last] + 2_u8) % &encoding.modulus;
        encoding.put_together(flags, &numbers).filter(|bytes| encoding.decode(bytes).is_none())
    })
}

/// Other spellings of `point`, whose canonical encoding is `bytes`.
pub(super) fn respellings(encoding: &PointEncoding, point: &Point, bytes: &[u8]) -> Vec<Spelling> {
    let mut all = unreduced(encoding, bytes);
    let recompressed = in_other_compression(encoding, point);
    all.extend(recompressed.map(|bytes| Often.spelling(RECOMPRESSED, bytes)));
    if encoding.style.library == Library::Sec1 && !point.is_identity() {
        all.extend(hybrid(encoding, point, bytes));
    }
    for bit in unused_bits(encoding) {
        let mut changed = bytes.to_vec();
        changed[encoding.flag_place()] ^= bit;
        all.push(Sometimes.spelling("with an unused flag bit changed in the point", changed));
    }
    all
}

fn unreduced(encoding: &PointEncoding, bytes: &[u8]) -> Vec<Spelling> {
    let (flags, numbers) = encoding.take_apart(bytes);
    let raised = |place: usize| {
        let mut numbers = numbers.clone();
        numbers[place] += &encoding.modulus;
        // In a native encoding the top bit is a flag, which the sum must leave alone.
        let is_native = encoding.style.library == Library::Native;
        let spills = is_native && numbers[place].bit(255) != (bytes[31] >= 0x80);
        encoding.put_together(flags, &numbers).filter(|_| !spills)
    };
    (0..numbers.len()).filter_map(raised).map(|bytes| Often.spelling(UNREDUCED, bytes)).collect()
}

/// X9.62's form with both y and its parity.
fn hybrid(encoding: &PointEncoding, point: &Point, bytes: &[u8]) -> Option<Spelling> {
    let is_long = !encoding.style.compressed;
    let mut long = if is_long { bytes.to_vec() } else { in_other_compression(encoding, point)? };
    long[0] = 6 + u8::from(encoding.is_negative(point));
    Some(Rarely.spelling("with the hybrid form of the point", long))
}

/// The bits of the flag byte that say nothing about the point.
fn unused_bits(encoding: &PointEncoding) -> Vec<u8> {
    if encoding.style.library == Library::Native {
        // Ed25519 keeps the sign of x there.
        return Vec::from_iter((encoding.group.name() == "ristretto255").then_some(0x80));
    }
    let flags = encoding.flags;
    let spare = !(0xff_u8 >> spare_bits(encoding.group));
    let sign = if encoding.style.compressed { flags.sign } else { 0 };
    let unused = (spare | flags.mask) & !(flags.always | flags.identity | sign);
    (0..8).rev().map(|place| 1 << place).filter(|bit| unused & bit != 0).collect()
}
