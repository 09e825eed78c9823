//! The one place that reads YAML. Every error has a line.
//!
//! Scalars are read as they are written, so `0012` keeps its zeros and `1e10` stays hex.

mod unique_keys;

use std::{fmt, marker::PhantomData, path::Path};

use serde::{
    Deserialize, Deserializer,
    de::{self, DeserializeSeed},
};

use crate::{FileError, did_you_mean, read_text};

/// The largest file that is read, in MiB. The built-in vector files are under 200 KiB.
const MOST_MEBIBYTES: u64 = 16;

/// Reads each document of the file at `path`.
pub fn load_all<T: de::DeserializeOwned>(path: &Path) -> Result<Vec<T>, FileError> {
    parse(&read_text(path, MOST_MEBIBYTES)?).map_err(|cause| FileError::new(path, cause))
}

/// Reads the file at `path`, which must hold one document.
pub fn load<T: de::DeserializeOwned>(path: &Path) -> Result<T, FileError> {
    let [document] = <[T; 1]>::try_from(load_all(path)?).map_err(|_| {
        FileError::new(path, "the file holds several documents; remove the `---` between them")
    })?;
    Ok(document)
}

/// Reads each document of `text`.
pub fn parse<T: de::DeserializeOwned>(text: &str) -> Result<Vec<T>, String> {
    within_limits(text)?;
    let documents = || serde_yaml::Deserializer::from_str(text);
    documents()
        .try_for_each(unique_keys::check)
        .and_then(|()| documents().map(T::deserialize).collect())
        .map_err(|error| explained(&error))
}

/// The error with its line in front, and a suggestion for a key that is misspelt.
fn explained(error: &serde_yaml::Error) -> String {
    let (line, column) = error.location().map_or((1, 1), |at| (at.line(), at.column()));
    let mut message =
        error.to_string().replacen(&format!(" at line {line} column {column}"), "", 1);
    if let Some((given, known)) =
        message.split_once("unknown field `").and_then(|(_, rest)| rest.split_once('`'))
    {
        message = format!("{message}.{}", did_you_mean(given, known.split('`').skip(1).step_by(2)));
    }
    format!("line {line}: {message}")
}

/// Refuses, before parsing, what would take the parser long or fill memory. Brackets and stars in
/// strings count too, which the limits leave room for.
fn within_limits(text: &str) -> Result<(), String> {
    const DEEPEST: usize = 64;
    /// What the aliases could expand to, if each stood for the whole file.
    const MOST_EXPANDED: usize = 64 << 20;
    let (mut depth, mut aliases, has_anchors) = (0_usize, 0, text.contains('&'));
    for (line, number) in text.lines().zip(1..) {
        // The parser would refuse it too, without a line.
        if let Some(c) =
            line.chars().find(|&c| c.is_control() && !matches!(c, '\t' | '\r' | '\u{85}'))
        {
            return Err(format!(
                "line {number}: it holds the control character {}",
                c.escape_unicode()
            ));
        }
        for byte in line.bytes() {
            depth = (depth + usize::from(b"[{".contains(&byte)))
                .saturating_sub(usize::from(b"]}".contains(&byte)));
            aliases += usize::from(has_anchors && byte == b'*');
            if depth > DEEPEST {
                return Err(format!("line {number} is nested more than {DEEPEST} deep"));
            }
            if aliases > MOST_EXPANDED / text.len() {
                return Err(format!(
                    "line {number}: {aliases} aliases are too many for a file of this size; write the values out"
                ));
            }
        }
    }
    Ok(())
}

/// Reads one scalar with a function. Its error gets the scalar's own line.
pub struct Scalar<F>(pub F);

impl<'de, T, F: FnOnce(&str) -> Result<T, String>> DeserializeSeed<'de> for Scalar<F> {
    type Value = T;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<T, D::Error> {
        deserializer.deserialize_str(self)
    }
}

impl<T, F: FnOnce(&str) -> Result<T, String>> de::Visitor<'_> for Scalar<F> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("one value")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<T, E> {
        self.0(text).map_err(E::custom)
    }
}

/// Reads a map as `Raw`, and then checks it with a function. Its error gets the map's first line.
pub fn checked<'de, D: Deserializer<'de>, Raw: Deserialize<'de>, T>(
    deserializer: D,
    what: &'static str,
    check: impl FnOnce(Raw) -> Result<T, String>,
) -> Result<T, D::Error> {
    struct Visitor<F, Raw>(&'static str, F, PhantomData<Raw>);
    impl<'de, Raw: Deserialize<'de>, T, F: FnOnce(Raw) -> Result<T, String>> de::Visitor<'de>
        for Visitor<F, Raw>
    {
        type Value = T;

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str(self.0)
        }

        fn visit_map<A: de::MapAccess<'de>>(self, map: A) -> Result<T, A::Error> {
            self.1(Raw::deserialize(de::value::MapAccessDeserializer::new(map))?)
                .map_err(de::Error::custom)
        }
    }
    deserializer.deserialize_map(Visitor(what, check, PhantomData))
}

/// The error for a `value` that the file at `path` lists twice, with the last line that has it.
pub fn repeated(path: &Path, value: &str) -> FileError {
    let text = read_text(path, MOST_MEBIBYTES).unwrap_or_default();
    let line = text
        .lines()
        .zip(1..)
        .filter(|(line, _)| line.contains(value))
        .last()
        .map_or(1, |(_, number)| number);
    FileError::new(path, format!("line {line}: `{value}` is listed twice"))
}

/// `text` as a quoted scalar. A JSON string is one, but for the characters that YAML forbids.
pub fn quoted(text: &str) -> String {
    let escaped = |c: char| match c {
        '\u{7f}'..='\u{9f}' | '\u{2028}' | '\u{2029}' | '\u{fffe}' | '\u{ffff}' => {
            format!("\\u{:04x}", c as u32)
        }
        _ => c.into(),
    };
    serde_json::Value::from(text).to_string().chars().map(escaped).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[derive(Debug, Deserialize)]
    #[serde(deny_unknown_fields)]
    struct Sample {
        seed: String,
        #[serde(default)]
        rest: Option<de::IgnoredAny>,
    }

    fn error(text: &str) -> String {
        parse::<Sample>(text).unwrap_err()
    }

    #[test]
    fn scalars_stay_as_written() {
        for seed in ["0012", "1e10", "0x1F", "123456789012345678901234567890123456789012"] {
            let sample = parse::<Sample>(&format!("seed: {seed}")).unwrap().remove(0);
            assert_eq!((sample.seed.as_str(), sample.rest.is_none()), (seed, true));
        }
        let odd = "a\"\\\n\u{85}\u{7f}: #";
        assert_eq!(parse::<Sample>(&format!("seed: {}", quoted(odd))).unwrap()[0].seed, odd);
    }

    #[test]
    fn errors_have_their_line() {
        assert!(error("seed: 1\n\nseed: 2").starts_with("line 3: duplicate field `seed`"));
        assert!(error("seed: 1\nrest:\n  - a: 1\n    a: 2").starts_with("line 4: "));
        assert!(error("seed: 1\nrest: \u{1}").starts_with("line 2: "));
        let misspelt = error("# mine\nsede: 1");
        assert!(misspelt.starts_with("line 2: ") && misspelt.ends_with("Did you mean `seed`?"));
    }

    #[test]
    fn nesting_and_aliases_are_limited() {
        assert!(error(&format!("rest: {}", "[".repeat(100_000))).contains("nested"));
        assert!(error(&format!("rest:\n{}a", "- ".repeat(1000))).contains("recursion limit"));
        let level = |n: usize| format!("  - &a{n} [{}]\n", format!("*a{},", n - 1).repeat(9));
        let bomb = format!("seed: 1\nrest:\n  - &a0 x\n{}", (1..12).map(level).collect::<String>());
        assert!(error(&bomb).contains("limit"));
    }
}
