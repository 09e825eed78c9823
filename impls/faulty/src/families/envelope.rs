//! A list of byte strings as one.

use base64::{Engine, engine::general_purpose::STANDARD};
use serde_json::{Value, json};

const SEQUENCE: u8 = 0x30;
const OCTET_STRING: u8 = 0x04;

#[derive(Clone, Copy)]
pub(crate) enum Envelope {
    /// Each after its length, in four bytes.
    Prefixed,
    /// `{"fields": [base64, …]}`.
    Json,
    /// A SEQUENCE of OCTET STRINGs.
    Der,
}

impl Envelope {
    pub(super) fn write(self, fields: &[Vec<u8>]) -> Vec<u8> {
        let each = |write: fn(&[u8]) -> Vec<u8>| {
            fields.iter().flat_map(|field| write(field)).collect::<Vec<_>>()
        };
        match self {
            Self::Prefixed => each(|field| [&(field.len() as u32).to_be_bytes(), field].concat()),
            Self::Der => element(SEQUENCE, &each(|field| element(OCTET_STRING, field))),
            Self::Json => {
                let texts: Vec<_> = fields.iter().map(|field| STANDARD.encode(field)).collect();
                json!({ "fields": texts }).to_string().into()
            }
        }
    }

    /// The fields, however they are spelt.
    pub(super) fn read(self, bytes: &[u8]) -> Option<Vec<Vec<u8>>> {
        match self {
            Self::Prefixed => one_by_one(bytes, split_prefixed),
            Self::Der => {
                let (content, _) =
                    split_element(SEQUENCE, bytes).filter(|(_, rest)| rest.is_empty())?;
                one_by_one(content, |bytes| split_element(OCTET_STRING, bytes))
            }
            Self::Json => {
                let object: Value = serde_json::from_slice(bytes).ok()?;
                let texts = object.get("fields")?.as_array()?.iter();
                texts.map(|text| STANDARD.decode(text.as_str()?).ok()).collect()
            }
        }
    }
}

/// The first field, and the rest.
type Split<'a> = Option<(&'a [u8], &'a [u8])>;

fn one_by_one(mut bytes: &[u8], split: fn(&[u8]) -> Split) -> Option<Vec<Vec<u8>>> {
    let mut fields = Vec::new();
    while !bytes.is_empty() {
        let (field, rest) = split(bytes)?;
        fields.push(field.to_vec());
        bytes = rest;
    }
    Some(fields)
}

fn split_prefixed(bytes: &[u8]) -> Split<'_> {
    let (length, rest) = bytes.split_first_chunk()?;
    rest.split_at_checked(u32::from_be_bytes(*length) as usize)
}

fn element(tag: u8, content: &[u8]) -> Vec<u8> {
    let digits = (content.len() as u32).to_be_bytes();
    let digits = &digits[digits.iter().take_while(|&&digit| digit == 0).count()..];
    match content.len() {
        short @ ..0x80 => [&[tag, short as u8], content].concat(),
        _ => [&[tag, 0x80 | digits.len() as u8], digits, content].concat(),
    }
}

fn split_element(tag: u8, bytes: &[u8]) -> Split<'_> {
    let (&first, rest) = bytes.strip_prefix(&[tag])?.split_first()?;
    let (digits, rest) = match first {
        ..=0x7f => (&[first][..], rest),
        0x81..=0x84 => rest.split_at_checked(usize::from(first & 0x7f))?,
        _ => return None,
    };
    rest.split_at_checked(digits.iter().fold(0, |length, &digit| length << 8 | usize::from(digit)))
}
