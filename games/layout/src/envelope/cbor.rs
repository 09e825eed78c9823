//! CBOR of definite lengths. A map keeps its keys as syntax, and a tag its head.

use super::parts::{Joined, Split};
use crate::spelling::{
    Accepted::{Often, Sometimes},
    Spelling,
};

const UNSIGNED: u8 = 0;
const BYTES: u8 = 2;
const TEXT: u8 = 3;
pub(super) const ARRAY: u8 = 4;
pub(super) const MAP: u8 = 5;
const TAG: u8 = 6;

/// None for a major type with nothing inside.
pub(super) fn name(major: u8) -> Option<&'static str> {
    match major {
        BYTES => Some("CBOR byte string"),
        TEXT => Some("CBOR text string"),
        ARRAY => Some("CBOR array"),
        MAP => Some("CBOR map"),
        TAG => Some("CBOR tag"),
        _ => None,
    }
}

/// The major type, its argument, and what follows.
fn read_head(bytes: &[u8]) -> Option<(u8, u64, &[u8])> {
    let (first, rest) = bytes.split_first()?;
    match first & 0x1f {
        small @ ..24 => Some((first >> 5, small.into(), rest)),
        size @ 24..28 => {
            let (digits, rest) = rest.split_at_checked(1 << (size - 24))?;
            let argument = digits.iter().fold(0, |high, &low| high << 8 | u64::from(low));
            Some((first >> 5, argument, rest))
        }
        _ => None,
    }
}

/// A head that is `longer` sizes above the shortest.
fn head(major: u8, argument: usize, longer: u8) -> Vec<u8> {
    let shortest = [24, 1 << 8, 1 << 16].iter().filter(|end| argument >= **end).count() as u8;
    match shortest + longer {
        0 => vec![major << 5 | argument as u8],
        size => {
            let digits = (argument as u64).to_be_bytes();
            [&[major << 5 | (23 + size)], &digits[8 - (1 << (size - 1))..]].concat()
        }
    }
}

/// The first item, and what follows it.
fn item(bytes: &[u8]) -> Option<(&[u8], &[u8])> {
    let (mut rest, mut awaited) = (bytes, 1_u64);
    while awaited > 0 {
        let (major, argument, after) = read_head(rest)?;
        let (skipped, inner) = match major {
            BYTES | TEXT => (argument, 0),
            ARRAY => (0, argument),
            MAP => (0, argument.checked_mul(2)?),
            TAG => (0, 1),
            _ => (0, 0),
        };
        rest = after.get(skipped.try_into().ok()?..)?;
        awaited = (awaited - 1).checked_add(inner)?;
    }
    Some(bytes.split_at(bytes.len() - rest.len()))
}

pub(super) fn split(major: u8, bytes: &[u8]) -> Option<Split> {
    item(bytes).filter(|(_, rest)| rest.is_empty())?;
    let (_, _, mut rest) = read_head(bytes).filter(|(found, ..)| *found == major)?;
    if major == TAG {
        let head = &bytes[..bytes.len() - rest.len()];
        return Some(Split { syntax: vec![head.into()], ..Split::single(rest) });
    }
    if matches!(major, BYTES | TEXT) {
        return Some(Split::single(rest));
    }
    let mut split = Split::default();
    while !rest.is_empty() {
        if major == MAP {
            let (key, after) = item(rest)?;
            split.names.push(key_name(key)?);
            split.syntax.push(key.into());
            rest = after;
        }
        let (value, after) = item(rest)?;
        split.parts.push(value.into());
        rest = after;
    }
    Some(split)
}

fn key_name(key: &[u8]) -> Option<String> {
    Some(match read_head(key)? {
        (UNSIGNED, number, _) => number.to_string(),
        (1, number, _) => (-1 - i128::from(number)).to_string(),
        (TEXT, _, text) => String::from_utf8_lossy(text).into(),
        _ => const_hex::encode(key),
    })
}

pub(super) fn join(major: u8, syntax: &[Vec<u8>], parts: &[&[u8]]) -> Joined {
    join_with(major, syntax, parts, 0)
}

fn join_with(major: u8, syntax: &[Vec<u8>], parts: &[&[u8]], longer: u8) -> Joined {
    let head = match major {
        TAG => Vec::new(),
        ARRAY | MAP => head(major, parts.len(), longer),
        _ => head(major, parts.iter().map(|part| part.len()).sum(), longer),
    };
    Joined::from(head).between(syntax, parts)
}

/// An array of numbers below 256, which is how serde writes bytes.
pub(super) fn decode_bytes(bytes: &[u8]) -> Option<Vec<u8>> {
    let byte = |item: &Vec<u8>| match read_head(item)? {
        (UNSIGNED, number, _) => u8::try_from(number).ok(),
        _ => None,
    };
    split(ARRAY, bytes)?.parts.iter().map(byte).collect()
}

pub(super) fn encode_bytes(bytes: &[u8], longer: u8) -> Vec<u8> {
    let items = bytes.iter().flat_map(|&byte| head(UNSIGNED, byte.into(), 0));
    head(ARRAY, bytes.len(), longer).into_iter().chain(items).collect()
}

/// The map with one more entry.
pub(super) fn with_extra_key(keys: &[Vec<u8>], values: &[&[u8]], value: &[u8]) -> Vec<u8> {
    let key = join(TEXT, &[], &[b"extra"]).bytes;
    join(MAP, &[keys, &[key]].concat(), &[values, &[value]].concat()).bytes
}

pub(super) fn respellings(major: u8, syntax: &[Vec<u8>], parts: &[&[u8]]) -> Vec<Spelling> {
    let Some(name) = name(major).filter(|_| major != TAG) else { return Vec::new() };
    let longer = join_with(major, syntax, parts, 1).bytes;
    let inside = match major {
        ARRAY | MAP => Joined::default().between(syntax, parts),
        _ => join(major, syntax, parts),
    };
    let indefinite = [&[major << 5 | 31], &inside.bytes[..], &[0xff]].concat();
    let mut all = vec![
        Often.spelling(format!("with a longer form of the length of the {name}"), longer),
        Sometimes.spelling(format!("with an indefinite length for the {name}"), indefinite),
    ];
    if major == MAP && !parts.is_empty() {
        all.extend(respell_map(syntax, parts));
    }
    all
}

fn respell_map(keys: &[Vec<u8>], values: &[&[u8]]) -> [Spelling; 3] {
    let in_order = |places: Vec<usize>| {
        let keys: Vec<_> = places.iter().map(|&place| keys[place].clone()).collect();
        let values: Vec<_> = places.iter().map(|&place| values[place]).collect();
        join(MAP, &keys, &values).bytes
    };
    let reversed = in_order((0..values.len()).rev().collect());
    let repeated = in_order((0..values.len()).chain([0]).collect());
    [
        Often.spelling("with the keys reversed in the CBOR map", reversed),
        Often.spelling("with an extra key in the CBOR map", with_extra_key(keys, values, &[0])),
        Sometimes.spelling("with a repeated key in the CBOR map", repeated),
    ]
}
