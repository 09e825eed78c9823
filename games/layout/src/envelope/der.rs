//! DER's tag, length and content.

use super::parts::{Joined, Split};
use crate::spelling::{
    Accepted::{Often, Sometimes},
    Spelling,
};

pub(super) const INTEGER: u8 = 0x02;
const BIT_STRING: u8 = 0x03;

pub(super) fn is_constructed(tag: u8) -> bool {
    tag & 0x20 != 0
}

/// None for a tag that keys and signatures do not use.
pub(super) fn name(tag: u8) -> Option<String> {
    let name = match tag {
        INTEGER => "INTEGER",
        BIT_STRING => "BIT STRING",
        0x04 => "OCTET STRING",
        0x06 => "OBJECT IDENTIFIER",
        0x0c => "UTF8String",
        0x30 => "SEQUENCE",
        0x31 => "SET",
        0x80..=0x8f | 0xa0..=0xaf => return Some(format!("[{}]", tag & 0x0f)),
        _ => return None,
    };
    Some(name.into())
}

/// The content of the first element, and what follows it.
fn element(bytes: &[u8]) -> Option<(&[u8], &[u8])> {
    let [_tag, first, rest @ ..] = bytes else { return None };
    match first {
        ..=0x7f => rest.split_at_checked(usize::from(*first)),
        0x81..=0x83 => {
            let (digits, rest) = rest.split_at_checked(usize::from(first & 0x7f))?;
            rest.split_at_checked(digits.iter().fold(0, |high, &low| high << 8 | usize::from(low)))
        }
        _ => None,
    }
}

/// The elements of a constructed type, or else the content without its sign or padding byte.
pub(super) fn split(tag: u8, bytes: &[u8]) -> Option<Split> {
    let (mut content, _) = element(bytes)?;
    if !is_constructed(tag) {
        return Some(Split::single(match (tag, content) {
            (INTEGER, [0, 0x80..=0xff, ..]) | (BIT_STRING, [0, ..]) => &content[1..],
            _ => content,
        }));
    }
    let mut elements = Vec::new();
    while !content.is_empty() {
        let (_, rest) = element(content)?;
        elements.push(&content[..content.len() - rest.len()]);
        content = rest;
    }
    Some(Split::list(elements))
}

/// The byte that keeps an INTEGER positive, or that counts a BIT STRING's unused bits.
fn padding(tag: u8, parts: &[&[u8]]) -> &'static [u8] {
    match (tag, parts) {
        (INTEGER, [[0x80..=0xff, ..]]) | (BIT_STRING, _) => &[0],
        _ => &[],
    }
}

pub(super) fn join(tag: u8, parts: &[&[u8]]) -> Joined {
    let padding = padding(tag, parts);
    let length = padding.len() + parts.iter().map(|part| part.len()).sum::<usize>();
    Joined::after([&header(tag, length)[..], padding].concat(), parts)
}

fn header(tag: u8, length: usize) -> Vec<u8> {
    if length < 0x80 { vec![tag, length as u8] } else { long_header(tag, length, 0) }
}

fn long_header(tag: u8, length: usize, leading_zeros: usize) -> Vec<u8> {
    let mut digits = vec![0; leading_zeros];
    digits.extend(length.to_be_bytes().into_iter().skip_while(|digit| *digit == 0));
    [vec![tag, 0x80 | digits.len() as u8], digits].concat()
}

pub(super) fn respellings(tag: u8, parts: &[&[u8]]) -> Vec<Spelling> {
    let name = name(tag).unwrap_or_default();
    let content = [padding(tag, parts), &parts.concat()].concat();
    let with_content = |content: &[u8]| [&header(tag, content.len())[..], content].concat();
    let is_short_form = (1..0x80).contains(&content.len());
    let long = [long_header(tag, content.len(), usize::from(!is_short_form)), content.clone()];
    let mut all = vec![
        Often.spelling(format!("with a longer form of the length of the {name}"), long.concat()),
    ];
    if tag == INTEGER {
        let padded = with_content(&[&[0], &content[..]].concat());
        all.push(Often.spelling("with a leading zero in the INTEGER", padded));
        let unsigned = with_content(&parts.concat());
        all.push(Sometimes.spelling("without the sign byte of the INTEGER", unsigned));
    }
    if is_constructed(tag) {
        let indefinite = [&[tag, 0x80], &content[..], &[0, 0]].concat();
        let words = format!("with an indefinite length for the {name}");
        all.push(Sometimes.spelling(words, indefinite));
        let extended = with_content(&[&content[..], &[0x05, 0]].concat());
        all.push(Sometimes.spelling(format!("with a NULL at the end of the {name}"), extended));
    }
    all
}
