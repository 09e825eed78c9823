//! The one place that reads YAML, as people save it.

use std::{fmt, fs::File, io::Read, path::Path};

use serde::{Deserialize, Deserializer, de};

/// The largest file that is read. The built-in vector files are under 200 KiB.
pub const MAX_BYTES: usize = 16 << 20;

/// What is wrong with a file, and where.
#[derive(Debug, thiserror::Error)]
#[error("{path}: {cause}")]
pub struct FileError {
    path: String,
    cause: String,
}

/// Reads each document of the file at `path`.
pub fn load<T: de::DeserializeOwned>(path: &Path) -> Result<Vec<T>, FileError> {
    read_text(path)
        .and_then(|text| parse(&text))
        .map_err(|cause| FileError { path: path.display().to_string(), cause })
}

pub(crate) fn parse<T: de::DeserializeOwned>(text: &str) -> Result<Vec<T>, String> {
    within_limits(text)?;
    serde_yaml::Deserializer::from_str(text)
        .map(T::deserialize)
        .collect::<Result<_, _>>()
        .map_err(|error| error.to_string())
}

/// Refuses, before parsing, what would take the parser long or fill memory. Brackets and stars in
/// strings count too, which the limits leave room for.
fn within_limits(text: &str) -> Result<(), String> {
    const DEEPEST: usize = 64;
    /// What the aliases could expand to, if each stood for the whole file.
    const MOST_EXPANDED: usize = 64 << 20;
    let mut depth = 0_usize;
    for (line, number) in text.lines().zip(1..) {
        for byte in line.bytes() {
            depth = (depth + usize::from(b"[{".contains(&byte)))
                .saturating_sub(usize::from(b"]}".contains(&byte)));
            if depth > DEEPEST {
                return Err(format!("line {number} is nested more than {DEEPEST} deep"));
            }
        }
    }
    let aliases = if text.contains('&') { text.matches('*').count() } else { 0 };
    if aliases.saturating_mul(text.len()) > MOST_EXPANDED {
        return Err(format!(
            "{aliases} aliases are too many for a file of this size; write the values out"
        ));
    }
    Ok(())
}

/// The text of a file in UTF-8 or, after a byte-order mark, in UTF-16.
fn read_text(path: &Path) -> Result<String, String> {
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| file.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes))
        .map_err(|error| error.to_string())?;
    if bytes.len() > MAX_BYTES {
        return Err(format!("the file is larger than the limit of {} MiB", MAX_BYTES >> 20));
    }
    let utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        let (units, rest) = bytes.as_chunks();
        let text =
            char::decode_utf16(units.iter().copied().map(unit)).collect::<Result<String, _>>();
        text.ok()
            .filter(|_| rest.is_empty())
            .ok_or_else(|| "the file is not valid UTF-16".to_string())
    };
    match bytes.as_slice() {
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [0xef, 0xbb, 0xbf, rest @ ..] | rest => {
            str::from_utf8(rest).map(String::from).map_err(|error| {
                let line = rest[..error.valid_up_to()].split(|&byte| byte == b'\n').count();
                format!("line {line} is not UTF-8; save the file as UTF-8")
            })
        }
    }
}

/// A map of scalars as they are written, so that `0012` keeps its zeros. A repeated key is an error.
#[derive(Default)]
pub(crate) struct UniqueMap(pub(crate) Vec<(String, String)>);

impl<'de> Deserialize<'de> for UniqueMap {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        /// No operation has more fields.
        const MOST: usize = 16;
        struct Visitor;
        impl<'de> de::Visitor<'de> for Visitor {
            type Value = UniqueMap;

            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("fields with their values")
            }

            fn visit_map<A: de::MapAccess<'de>>(self, mut map: A) -> Result<UniqueMap, A::Error> {
                let mut entries: Vec<(String, String)> = Vec::new();
                while let Some((key, value)) = map.next_entry::<String, String>()? {
                    if entries.iter().any(|(known, _)| *known == key) {
                        return Err(de::Error::custom(format!("duplicate field `{key}`")));
                    }
                    if entries.len() == MOST {
                        return Err(de::Error::custom(format!("more than {MOST} fields")));
                    }
                    entries.push((key, value));
                }
                Ok(UniqueMap(entries))
            }
        }
        deserializer.deserialize_map(Visitor)
    }
}
