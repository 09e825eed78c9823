//! The one place that reads YAML. Every error has a line.
//!
//! Scalars are read as they are written, so `0012` keeps its zeros and `1e10` stays hex.

mod limits;
mod unique_keys;

use std::{fmt, marker::PhantomData, path::Path};

use serde::{
    Deserialize, Deserializer,
    de::{self, DeserializeSeed},
};

use crate::{FileError, did_you_mean, read_text};
use limits::{DATA, Expansion, Limits, SETTINGS};

/// Reads each document of a file of data, such as vectors, which may be large.
pub fn load_all<T: de::DeserializeOwned>(path: &Path) -> Result<Vec<T>, FileError> {
    load_within(path, &DATA)
}

/// Reads a file of settings, such as a config or a baseline: one small document.
pub fn load<T: de::DeserializeOwned>(path: &Path) -> Result<T, FileError> {
    let [document] = <[T; 1]>::try_from(load_within(path, &SETTINGS)?).map_err(|_| {
        FileError::new(path, "the file holds several documents; remove the `---` between them")
    })?;
    Ok(document)
}

/// Reads each document of `text`.
pub fn parse<T: de::DeserializeOwned>(text: &str) -> Result<Vec<T>, String> {
    parse_within(text, &DATA)
}

fn load_within<T: de::DeserializeOwned>(path: &Path, limits: &Limits) -> Result<Vec<T>, FileError> {
    let text = read_text(path, limits.mebibytes)?;
    parse_within(&text, limits).map_err(|cause| FileError::new(path, cause))
}

fn parse_within<T: de::DeserializeOwned>(text: &str, limits: &Limits) -> Result<Vec<T>, String> {
    limits.admit(text)?;
    let documents = || serde_yaml::Deserializer::from_str(text);
    let expansion = Expansion::default();
    documents()
        .try_for_each(|document| unique_keys::check(document, &expansion))
        .and_then(|()| documents().map(T::deserialize).collect())
        .map_err(|error| explained(&error, text))
}

/// The error with its line in front, and a suggestion for a key that is misspelt.
fn explained(error: &serde_yaml::Error, text: &str) -> String {
    let (line, column) = error.location().map_or((1, 1), |at| (at.line(), at.column()));
    if character_at(text, line, column) == Some('\t') {
        return format!("line {line}: it is indented with a tab; YAML takes only spaces there");
    }
    let mut message =
        error.to_string().replacen(&format!(" at line {line} column {column}"), "", 1);
    if let Some((given, known)) =
        message.split_once("unknown field `").and_then(|(_, rest)| rest.split_once('`'))
    {
        message = format!("{message}.{}", did_you_mean(given, known.split('`').skip(1).step_by(2)));
    }
    format!("line {line}: {message}")
}

/// Both numbers count from 1.
fn character_at(text: &str, line: usize, column: usize) -> Option<char> {
    text.lines().nth(line.checked_sub(1)?)?.chars().nth(column.checked_sub(1)?)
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
    let text = read_text(path, DATA.mebibytes).unwrap_or_default();
    let last = text.lines().zip(1..).filter(|(line, _)| line.contains(value)).last();
    let line = last.map_or(1, |(_, number)| number);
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

    #[test]
    fn aliases_of_aliases_are_counted_in_full() {
        let level = |n: usize| format!("  - &a{n} [{}]\n", format!("*a{},", n - 1).repeat(9));
        let levels: String = (1..5).map(level).collect();
        let text = format!("seed: 1\nrest:\n  - &a0 [{}]\n{levels}", "x,".repeat(5000));
        assert!(error(&text).contains("aliases expand"));
    }

    #[test]
    fn a_tab_that_indents_is_named() {
        for text in [
            "seed: 1\nrest:\n\t- a",
            "seed: 1\r\nrest:\r\n  \t- a",
            "rest:\n  - a\n\t- b",
            "rest:\n  a: 'é'\n\tb: 2",
            "rest: |\n  a\n\tb",
            "seed: 1\nrest:\n-\ta",
        ] {
            assert!(error(text).starts_with("line 3: it is indented with a tab"), "{text}");
        }
        assert_eq!(parse::<Sample>("seed:\t'a\tb'\t# c\td").unwrap()[0].seed, "a\tb");
    }
}
