//! `veilcheck.yaml`. Each key is a flag of `run`, and stands for it unless the flag is given.

mod file;

use std::{
    env,
    ffi::OsString,
    path::{Path, PathBuf},
};

use clap::{ArgMatches, CommandFactory, FromArgMatches, Parser, parser::ValueSource};
use veilcheck_files::{FileError, yaml};

use crate::{commands::Arguments, exit::Failure};
use file::{Config, cause};

const USUAL: [&str; 2] = ["veilcheck.yaml", "veilcheck.yml"];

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
