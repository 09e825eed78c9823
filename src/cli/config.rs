//! `veilcheck.yaml`. Each key is a flag of `run`, and stands for it unless the flag is given.

use std::{
    env,
    ffi::OsString,
    fmt,
    path::{Path, PathBuf},
};

use clap::{ArgMatches, Args, CommandFactory, FromArgMatches, Parser, parser::ValueSource};
use serde::{Deserialize, Deserializer, de};
use veilcheck_files::{
    FileError, did_you_mean, known_format,
    yaml::{self, Scalar},
};

use crate::{
    arguments::Run,
    commands::Arguments,
    exit::Failure,
    schemes, select,
};

const USUAL: [&str; 2] = ["veilcheck.yaml", "veilcheck.yml"];
const FORMAT: u32 = 1;

/// The command line, with the config's values for the flags that it leaves out.
pub fn arguments() -> Result<Arguments, Failure> {
    let matches = Arguments::command().get_matches();
    let plain =
        || Arguments::from_arg_matches(&matches).map_err(|error| Failure::Usage(error.to_string()));
    let Some((name @ ("run" | "game" | "bench"), given)) = matches.subcommand() else {
        return plain();
    };
    let named = given.get_one::<PathBuf>("config").cloned();
    let found =
        || USUAL.into_iter().map(PathBuf::from).find(|path| path.symlink_metadata().is_ok());
    let Some(path) = named.clone().or_else(found).filter(|_| !given.get_flag("no_config")) else {
        return plain();
    };
    let Config(mut settings) = yaml::load(&path)?;
    // A file that was emptied by accident must not turn a gate into a test of the reference.
    if settings.is_empty() {
        return Err(FileError::new(
            &path,
            "line 1: it sets nothing; name a `plugin` or a `scheme` in it",
        )
        .into());
    }
    if named.is_none() {
        eprintln!("Using {}.", path.display());
        settings.push(("config".into(), path.display().to_string()));
    }
    if !["scheme", "plugin"]
        .iter()
        .any(|flag| is_given(given, flag) || settings.iter().any(|(key, _)| key == flag))
    {
        eprintln!(
            "warning: the config names no `plugin` and no `scheme`, so the built-in reference is tested"
        );
    }
    // The other commands play the same target, and must not overwrite the reports of `run`.
    settings
        .retain(|(key, _)| name == "run" || matches!(&**key, "scheme" | "plugin" | "op-timeout"));
    settings.retain(|(key, _)| match &**key {
        "scheme" | "plugin" => !is_given(given, "scheme") && !is_given(given, "plugin"),
        "baseline" => !is_given(given, "baseline") && !is_given(given, "write-baseline"),
        key => !is_given(given, key),
    });
    let mut words: Vec<OsString> = env::args_os().collect();
    words.splice(2..2, settings.iter().map(|(key, value)| format!("--{key}={value}").into()));
    Arguments::try_parse_from(words).map_err(|error| clash(&path, &error))
}

fn is_given(matches: &ArgMatches, flag: &str) -> bool {
    matches.value_source(&flag.replace('-', "_")) == Some(ValueSource::CommandLine)
}

fn clash(path: &Path, error: &clap::Error) -> Failure {
    Failure::Usage(format!("{} and the flags do not go together: {}", path.display(), cause(error)))
}

fn cause(error: &clap::Error) -> String {
    error.to_string().lines().next().unwrap_or_default().trim_start_matches("error: ").into()
}

fn flags() -> clap::Command {
    Run::augment_args(clap::Command::new("run"))
}

/// (key, value), once for each item of a list.
#[derive(Default)]
struct Config(Vec<(String, String)>);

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
                "only" | "skip" => map.next_value_seed(Filters)?,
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
        let mut keys: Vec<_> = flags.get_arguments().filter_map(clap::Arg::get_long).collect();
        keys.retain(|key| !matches!(*key, "config" | "no-config" | "write-baseline"));
        keys.push("format");
        let is_target = |key: &str| matches!(key, "scheme" | "plugin");
        if !keys.contains(&key) {
            Err(format!(
                "there is no key `{key}`.{} The keys are {}.",
                did_you_mean(key, keys.clone()),
                keys.join(", ")
            ))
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

/// One glob, or a list of them.
struct Filters;

fn filter(glob: &str) -> Result<String, String> {
    select::filtered(&[glob.trim().into()], &[])
        .map(|_| glob.trim().into())
        .map_err(Failure::into_message)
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
        filter(glob).map(|glob| vec![glob]).map_err(E::custom)
    }

    fn visit_seq<A: de::SeqAccess<'de>>(self, mut items: A) -> Result<Vec<String>, A::Error> {
        const MOST: usize = 1000;
        let mut globs = Vec::new();
        while let Some(glob) = items.next_element_seed(Scalar(filter))? {
            globs.push(glob);
            if globs.len() > MOST {
                return Err(de::Error::custom(format!("more than {MOST} filters")));
            }
        }
        Ok(globs)
    }
}
