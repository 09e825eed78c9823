//! Bytes as text: hex, decimal, base64 and PEM.

use base64::{
    Engine,
    engine::{
        GeneralPurpose,
        general_purpose::{STANDARD, STANDARD_NO_PAD, URL_SAFE, URL_SAFE_NO_PAD},
    },
};
use num_bigint::BigUint;

use super::parts::Split;
use crate::{
    limits::MOST_NUMBER_BYTES,
    spelling::{
        Accepted::{Often, Rarely, Sometimes},
        Spelling,
    },
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Hex {
    pub upper: bool,
    pub prefixed: bool,
    /// Whether it is a number, with no leading zeros.
    pub trimmed: bool,
}

impl Hex {
    pub fn all() -> impl Iterator<Item = Self> {
        (0..8).map(|bits| Self {
            upper: bits & 1 != 0,
            prefixed: bits & 2 != 0,
            trimmed: bits & 4 != 0,
        })
    }

    pub fn decode(self, text: &[u8]) -> Option<Vec<u8>> {
        let digits = if self.prefixed { text.strip_prefix(b"0x")? } else { text };
        if !digits.iter().all(u8::is_ascii_hexdigit) {
            return None;
        }
        const_hex::decode([&b"0"[..digits.len() % 2], digits].concat()).ok()
    }

    pub fn encode(self, bytes: &[u8]) -> Vec<u8> {
        let all =
            if self.upper { const_hex::encode_upper(bytes) } else { const_hex::encode(bytes) };
        let digits = match all.trim_start_matches('0') {
            _ if !self.trimmed => &all,
            "" => "0",
            significant => significant,
        };
        [if self.prefixed { "0x" } else { "" }, digits].concat().into()
    }

    pub fn respellings(self, bytes: &[u8]) -> Vec<Spelling> {
        let text = self.encode(bytes);
        let prefix = if self.prefixed { "without 0x before" } else { "with 0x before" };
        let (start, digits) = text.split_at(if self.prefixed { 2 } else { 0 });
        let other_case = Self { upper: !self.upper, ..self }.encode(bytes);
        let other_prefix = Self { prefixed: !self.prefixed, ..self }.encode(bytes);
        let mut all = vec![
            Often.spelling("with the other case in the hex", other_case),
            Sometimes.spelling(format!("{prefix} the hex"), other_prefix),
            Sometimes.spelling("with a space before the hex", [b" ", &text[..]].concat()),
        ];
        if !self.trimmed {
            all.push(Rarely.spelling("with half a byte after the hex", [&text[..], b"0"].concat()));
        }
        let padded = [start, b"0", digits].concat();
        all.push(Sometimes.spelling("with a leading zero in the hex", padded));
        all
    }
}

pub(super) fn decode_decimal(text: &[u8]) -> Option<Vec<u8>> {
    let is_number = text.len() <= 2 * MOST_NUMBER_BYTES && text.iter().all(u8::is_ascii_digit);
    is_number.then(|| BigUint::parse_bytes(text, 10))?.map(|number| number.to_bytes_be())
}

pub(super) fn encode_decimal(bytes: &[u8]) -> Vec<u8> {
    BigUint::from_bytes_be(bytes).to_string().into()
}

pub(super) fn respell_decimal(text: &[u8]) -> Vec<Spelling> {
    vec![
        Often.spelling("with a leading zero in the decimal number", [b"0", text].concat()),
        Sometimes.spelling("with a plus sign before the decimal number", [b"+", text].concat()),
        Sometimes.spelling("with a space before the decimal number", [b" ", text].concat()),
    ]
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Base64 {
    pub url: bool,
    pub padded: bool,
}

impl Base64 {
    /// Each alphabet with its usual padding comes first, for lengths that show none.
    pub const ALL: [Self; 4] = [
        Self::STANDARD,
        Self { url: true, padded: false },
        Self { url: false, padded: false },
        Self { url: true, padded: true },
    ];
    const STANDARD: Self = Self { url: false, padded: true };

    fn engine(self) -> &'static GeneralPurpose {
        match (self.url, self.padded) {
            (false, true) => &STANDARD,
            (false, false) => &STANDARD_NO_PAD,
            (true, true) => &URL_SAFE,
            (true, false) => &URL_SAFE_NO_PAD,
        }
    }

    pub fn decode(self, text: &[u8]) -> Option<Vec<u8>> {
        self.engine().decode(text).ok()
    }

    pub fn encode(self, bytes: &[u8]) -> Vec<u8> {
        self.engine().encode(bytes).into()
    }

    pub fn respellings(self, bytes: &[u8]) -> Vec<Spelling> {
        let text = self.encode(bytes);
        let (front, back) = text.split_at(text.len().min(4));
        let padding = if self.padded { "without padding after" } else { "with padding after" };
        let other_padding = Self { padded: !self.padded, ..self }.encode(bytes);
        let other_alphabet = Self { url: !self.url, ..self }.encode(bytes);
        let mut all = vec![
            Often.spelling(format!("{padding} the base64"), other_padding),
            Often.spelling("with a line break in the base64", [front, b"\n", back].concat()),
            Sometimes.spelling("with a space in the base64", [front, b" ", back].concat()),
            Sometimes.spelling("with one more = after the base64", [&text[..], b"="].concat()),
            Sometimes.spelling("with the other alphabet in the base64", other_alphabet),
        ];
        let words = "with an unused bit set in the base64";
        all.extend(with_trailing_bit(text, bytes.len()).map(|text| Often.spelling(words, text)));
        all
    }
}

/// Sets the lowest bit of the last digit, if `length` bytes leave it unused.
fn with_trailing_bit(mut text: Vec<u8>, length: usize) -> Option<Vec<u8>> {
    let last =
        text.iter_mut().rfind(|digit| **digit != b'=').filter(|_| !length.is_multiple_of(3))?;
    // Its value is a multiple of 4, and each such digit is followed in ASCII by the next one.
    *last += 1;
    Some(text)
}

/// One PEM block. It keeps its first line and its last as syntax.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Pem {
    columns: usize,
    newline: &'static [u8],
}

impl Pem {
    pub fn all() -> impl Iterator<Item = Self> {
        let newlines = |columns| [&b"\n"[..], b"\r\n"].map(|newline| Self { columns, newline });
        [64, 76, usize::MAX].into_iter().flat_map(newlines)
    }

    pub fn split(text: &[u8]) -> Option<Split> {
        let text = str::from_utf8(text).ok().filter(|text| text.starts_with("-----BEGIN "))?;
        let (first, rest) = text.split_at(text.find('\n')? + 1);
        let (body, last) = rest.split_at(rest.find("-----END ")?);
        let digits: String = body.split_ascii_whitespace().collect();
        let bytes = Base64::STANDARD.decode(digits.as_bytes())?;
        Some(Split { syntax: vec![first.into(), last.into()], ..Split::single(bytes) })
    }

    pub fn join(self, syntax: &[Vec<u8>], bytes: &[u8]) -> Vec<u8> {
        self.wrap(syntax, &Base64::STANDARD.encode(bytes))
    }

    fn wrap(self, syntax: &[Vec<u8>], digits: &[u8]) -> Vec<u8> {
        let lines = digits.chunks(self.columns).flat_map(|line| [line, self.newline].concat());
        syntax.join(&lines.collect::<Vec<_>>()[..])
    }

    pub fn respellings(self, syntax: &[Vec<u8>], bytes: &[u8]) -> Vec<Spelling> {
        let text = self.join(syntax, bytes);
        let newline: &[u8] = if self.newline == b"\n" { b"\r\n" } else { b"\n" };
        let shorter_lines = Self { columns: 32, ..self }.join(syntax, bytes);
        let other_ends = Self { newline, ..self }.join(syntax, bytes);
        let mut all = vec![
            Often.spelling("with shorter lines in the PEM", shorter_lines),
            Often.spelling("with other line ends in the PEM", other_ends),
            Often.spelling("with text before the PEM", [b"text\n", &text[..]].concat()),
            Often.spelling("with text after the PEM", [&text[..], b"\ntext\n"].concat()),
        ];
        let trailing = with_trailing_bit(Base64::STANDARD.encode(bytes), bytes.len());
        let words = "with an unused bit set in the PEM";
        all.extend(trailing.map(|digits| Sometimes.spelling(words, self.wrap(syntax, &digits))));
        all
    }
}
