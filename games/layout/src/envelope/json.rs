//! JSON, with its white space kept. An object or array keeps all text between its values as syntax.

use serde::de::IgnoredAny;

use super::parts::{Joined, Split};
use crate::spelling::{
    Accepted::{Often, Sometimes},
    Spelling,
};

struct Cursor<'a>(&'a [u8]);

impl<'a> Cursor<'a> {
    fn eat(&mut self, sign: u8) -> Option<()> {
        self.0 = self.0.trim_ascii_start().strip_prefix(&[sign])?;
        Some(())
    }

    fn value(&mut self) -> Option<&'a [u8]> {
        let text = self.0.trim_ascii_start();
        let mut values = serde_json::Deserializer::from_slice(text).into_iter::<IgnoredAny>();
        values.next()?.ok()?;
        let (value, rest) = text.split_at_checked(values.byte_offset())?;
        self.0 = rest;
        Some(value)
    }
}

/// The values of an object, or else of an array, each as its own text.
pub(super) fn split(text: &[u8], is_object: bool) -> Option<Split> {
    let (open, close) = if is_object { (b'{', b'}') } else { (b'[', b']') };
    let (mut cursor, mut split, mut syntax_start) = (Cursor(text), Split::default(), 0);
    cursor.eat(open)?;
    while cursor.eat(close).is_none() {
        if !split.parts.is_empty() {
            cursor.eat(b',')?;
        }
        if is_object {
            split.names.push(serde_json::from_slice(cursor.value()?).ok()?);
            cursor.eat(b':')?;
        }
        let value = cursor.value()?;
        let end = text.len() - cursor.0.len();
        split.syntax.push(text[syntax_start..end - value.len()].into());
        split.parts.push(value.into());
        syntax_start = end;
    }
    split.syntax.push(text[syntax_start..].into());
    cursor.0.trim_ascii().is_empty().then_some(split)
}

pub(super) fn decode_string(text: &[u8]) -> Option<Vec<u8>> {
    let is_quoted = text.starts_with(b"\"") && text.ends_with(b"\"");
    is_quoted.then(|| serde_json::from_slice::<String>(text).ok())?.map(String::into_bytes)
}

/// Bytes that are not UTF-8 pass as they are.
pub(super) fn encode_string(bytes: &[u8]) -> Joined {
    let escaped = escape(bytes);
    let quote = Joined::from(*b"\"");
    if escaped == bytes { quote.part(bytes) } else { quote.syntax(&escaped) }.syntax(b"\"")
}

fn escape(bytes: &[u8]) -> Vec<u8> {
    let mut text = Vec::new();
    for &byte in bytes {
        match byte {
            b'"' | b'\\' => text.extend([b'\\', byte]),
            b'\n' => text.extend(b"\\n"),
            ..0x20 => text.extend(format!("\\u{byte:04x}").bytes()),
            _ => text.push(byte),
        }
    }
    text
}

/// An array of numbers below 256, which is how serde writes bytes. It keeps its separator as syntax.
pub(super) fn decode_bytes(text: &[u8]) -> Option<Split> {
    let bytes: Vec<u8> = text.starts_with(b"[").then(|| serde_json::from_slice(text).ok())??;
    let separator = if text.contains(&b' ') { ", " } else { "," };
    Some(Split { syntax: vec![separator.into()], ..Split::single(bytes) })
}

pub(super) fn encode_bytes(syntax: &[Vec<u8>], bytes: &[u8]) -> Vec<u8> {
    let numbers: Vec<Vec<u8>> = bytes.iter().map(|byte| byte.to_string().into()).collect();
    [b"[", &numbers.join(&syntax.concat()[..])[..], b"]"].concat()
}

/// An object with no white space, from its keys and values as text.
pub(super) fn object(entries: &[(Vec<u8>, &[u8])]) -> Vec<u8> {
    let entries: Vec<_> =
        entries.iter().map(|(key, value)| [key, &b":"[..], value].concat()).collect();
    [b"{", &entries.join(&b',')[..], b"}"].concat()
}

pub(super) fn array(values: &[&[u8]]) -> Vec<u8> {
    [b"[", &values.join(&b',')[..], b"]"].concat()
}

pub(super) fn key(name: &str) -> Vec<u8> {
    encode_string(name.as_bytes()).bytes
}

/// The string with its first character as `\u00XX`.
pub(super) fn with_escape(bytes: &[u8]) -> Option<Vec<u8>> {
    let (first, rest) = bytes.split_first().filter(|(first, _)| first.is_ascii())?;
    Some([format!("\"\\u{first:04x}").as_bytes(), &escape(rest), b"\""].concat())
}

pub(super) fn with_white_space(text: &[u8]) -> Spelling {
    let (bracket, rest) = text.split_at(text.len().min(1));
    Often.spelling("with more white space in the JSON", [bracket, b" ", rest].concat())
}

pub(super) fn respell_object(names: &[String], values: &[&[u8]]) -> Vec<Spelling> {
    let entries: Vec<_> = names.iter().map(|name| key(name)).zip(values.iter().copied()).collect();
    let extended = |entry| object(&[&entries[..], &[entry]].concat());
    let extra = extended((key("extra"), &b"0"[..]));
    let mut all = vec![Often.spelling("with an extra key in the JSON object", extra)];
    let (Some(first), Some(name)) = (entries.first(), names.first()) else { return all };
    all.push(Often.spelling("with a repeated key in the JSON object", extended(first.clone())));
    if entries.len() > 1 {
        let reversed: Vec<_> = entries.iter().rev().cloned().collect();
        all.push(Often.spelling("with the keys reversed in the JSON object", object(&reversed)));
    }
    if let Some(escaped) = with_escape(name.as_bytes()) {
        let renamed = object(&[&[(escaped, first.1)], &entries[1..]].concat());
        all.push(Sometimes.spelling("with an escape in a key of the JSON object", renamed));
    }
    all
}
