//! The config's keys and values, each checked as its flag would check it.

use std::fmt;

use clap::Args;
use serde::{Deserialize, Deserializer, de};
use veilcheck_files::{did_you_mean, known_format, yaml::Scalar};

use crate::{arguments::Run, exit::Failure, schemes, select};

const FORMAT: u32 = 1;
/// The flags that have no key.
const ONLY_FLAGS: [&str; 5] =
    ["config", "no-config", "require-target", "write-baseline", "update-baseline"];

/// The first line of clap's message.
pub fn cause(error: &clap::Error) -> String {
    error.to_string().lines().next().unwrap_or_default().trim_start_matches("error: ").into()
}

fn flags() -> clap::Command {
    Run::augment_args(clap::Command::new("run"))
}

/// Whether the value of `key` names a file or a folder.
pub fn is_path(key: &str) -> bool {
    let flags = flags();
    let flag = flags.get_arguments().find(|flag| flag.get_long() == Some(key));
    let kinds = flag.and_then(clap::Arg::get_value_names).unwrap_or_default();
    kinds.iter().any(|kind| kind == "FILE" || kind == "DIR")
}

/// (key, value), once for each item of a list.
pub type Settings = Vec<(String, String)>;

#[derive(Default)]
pub struct Config(pub Settings);

impl<'de> Deserialize<'de> for Config {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self::default())
    }
}

impl<'de> de::Visitor<'de> for Config {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("keys with their values, such as `profile: quick`")
    }

    fn visit_map<A: de::MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(key) = map.next_key_seed(Scalar(|key: &str| self.admit(key)))? {
            let values = match &*key {
                "format" => map
                    .next_value_seed(Scalar(|found: &str| known_format(found, FORMAT)))
                    .map(|_| Vec::new())?,
                "only" | "require" => map.next_value_seed(Filters(select::check_picks))?,
                "skip" => map.next_value_seed(Filters(select::check_known))?,
                key => vec![map.next_value_seed(Scalar(|value: &str| checked(key, value)))?],
            };
            self.0.extend(values.into_iter().map(|value| (key.clone(), value)));
        }
        Ok(self)
    }
}

impl Config {
    fn admit(&self, key: &str) -> Result<String, String> {
        let flags = flags();
        let shown = flags.get_arguments().filter(|flag| !flag.is_hide_set());
        let mut keys: Vec<_> = shown.filter_map(clap::Arg::get_long).collect();
        keys.retain(|key| !ONLY_FLAGS.contains(key));
        keys.push("format");
        let is_target = |key: &str| matches!(key, "scheme" | "plugin");
        if !keys.contains(&key) {
            let hint = did_you_mean(key, keys.clone());
            Err(format!("there is no key `{key}`.{hint} The keys are {}.", keys.join(", ")))
        } else if is_target(key) && self.0.iter().any(|(other, _)| is_target(other)) {
            Err("name a `scheme` or a `plugin`, not both".into())
        } else {
            Ok(key.into())
        }
    }
}

/// The value, if its flag would take it.
fn checked(key: &str, value: &str) -> Result<String, String> {
    let value = value.trim();
    if matches!(value, "" | "~" | "null") {
        return Err("it has no value; give one, or remove the key".into());
    }
    flags()
        .try_get_matches_from(["run".into(), format!("--{key}={value}")])
        .map_err(|error| cause(&error))?;
    if key == "scheme" {
        schemes::named(value).map_err(Failure::into_message)?;
    }
    Ok(value.into())
}

/// One glob, or a list of them, with the test that each must pass.
struct Filters(fn(&str) -> Result<(), Failure>);

impl Filters {
    fn admit(&self, glob: &str) -> Result<String, String> {
        self.0(glob.trim()).map_err(Failure::into_message)?;
        Ok(glob.trim().into())
    }
}

impl<'de> de::DeserializeSeed<'de> for Filters {
    type Value = Vec<String>;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Vec<String>, D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'de> de::Visitor<'de> for Filters {
    type Value = Vec<String>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a check, a property or a glob, or a list of them")
    }

    fn visit_str<E: de::Error>(self, glob: &str) -> Result<Vec<String>, E> {
        self.admit(glob).map(|glob| vec![glob]).map_err(E::custom)
    }

    fn visit_seq<A: de::SeqAccess<'de>>(self, mut items: A) -> Result<Vec<String>, A::Error> {
        const MOST: usize = 1000;
        let mut globs = Vec::new();
        while let Some(glob) = items.next_element_seed(Scalar(|glob: &str| self.admit(glob)))? {
            globs.push(glob);
            if globs.len() > MOST {
                return Err(de::Error::custom(format!("more than {MOST} filters")));
            }
        }
        Ok(globs)
    }
}

#[cfg(test)]
mod tests {
    use proptest::{
        collection::vec,
        prelude::*,
        sample::{select, subsequence},
    };
    use veilcheck_files::yaml;
    use veilcheck_generators::{damaged, seeded};

    use super::{Config, Settings};

    fn written(settings: &Settings) -> String {
        let line = |same_key: &[(String, String)]| {
            let values: Vec<_> = same_key.iter().map(|(_, value)| yaml::quoted(value)).collect();
            match &values[..] {
                [value] => format!("{}: {value}\n", same_key[0].0),
                _ => format!("{}: [{}]\n", same_key[0].0, values.join(", ")),
            }
        };
        settings.chunk_by(|a, b| a.0 == b.0).map(line).collect()
    }

    fn read(text: &str) -> Result<Vec<Settings>, String> {
        Ok(yaml::parse(text)?.into_iter().map(|Config(settings)| settings).collect())
    }

    prop_compose! {
        fn settings()(
            plugin in "[a-m].{0,20}[a-z]",
            seed in "([0-9a-f]{2}){1,8}",
            others in subsequence(&[("profile", "quick"), ("jobs", "2"), ("time-limit", "5m")][..], 0..=3),
            only in vec(select(&["anonymity", "*/garbage", "robustness/any-call"][..]), 0..3),
        ) -> Settings {
            let mut settings = vec![("plugin", &*plugin), ("seed", &*seed)];
            settings.extend(others);
            settings.extend(only.into_iter().map(|glob| ("only", glob)));
            settings.into_iter().map(|(key, value)| (key.into(), value.into())).collect()
        }
    }

    fn valid_file() -> impl Strategy<Value = Vec<u8>> {
        let sample = include_bytes!("../../../tests/formats/config-1.yaml");
        prop_oneof![
            Just(sample.to_vec()),
            settings().prop_map(|settings| written(&settings).into())
        ]
    }

    proptest! {
        #![proptest_config(seeded(256))]

        #[test]
        fn a_config_reads_back(settings in settings()) {
            prop_assert_eq!(read(&written(&settings)), Ok(vec![settings]));
        }

        #[test]
        fn a_damaged_config_is_refused_with_a_line_or_whole(file in damaged(valid_file())) {
            match read(&String::from_utf8_lossy(&file)) {
                Err(why) => prop_assert!(why.starts_with("line "), "{why}"),
                Ok(documents) => for settings in documents {
                    prop_assert_eq!(read(&written(&settings)).unwrap().concat(), settings);
                },
            }
        }
    }
}
