//! Finding the config that no flag names, and reading it from another folder than its own.

use std::path::PathBuf;

use super::file::{Settings, is_path};
use crate::repository;

/// Within one folder, the first of these is used.
const NAMES: [&str; 4] = ["veilcheck.yaml", "veilcheck.yml", ".veilcheck.yaml", ".veilcheck.yml"];

pub struct Found {
    /// The way to its folder, which is empty for the current one.
    folder: PathBuf,
    name: &'static str,
    passed_over: Vec<&'static str>,
}

/// The nearest config, from the current folder up to the repository's root.
pub fn nearest() -> Option<Found> {
    repository::ways_up().into_iter().find_map(|folder| {
        // A broken link counts, so that it is an error and not a test of something else.
        let is_there = |name: &&str| folder.join(name).symlink_metadata().is_ok();
        let mut names = NAMES.into_iter().filter(is_there);
        let (name, passed_over) = (names.next()?, names.collect());
        Some(Found { folder, name, passed_over })
    })
}

impl Found {
    pub fn path(&self) -> PathBuf {
        self.folder.join(self.name)
    }

    /// The line that tells the user which file is read.
    pub fn notice(&self) -> String {
        let path = self.path();
        match &self.passed_over[..] {
            [] => format!("Using {}.", path.display()),
            others => {
                format!("Using {}, and not {} beside it.", path.display(), others.join(" or "))
            }
        }
    }

    /// Makes the settings mean in the current folder what they mean in the config's own.
    pub fn relocate(&self, settings: &mut Settings) {
        if self.folder.as_os_str().is_empty() {
            return;
        }
        for (key, value) in settings.iter_mut().filter(|(key, _)| is_path(key)) {
            let path = self.folder.join(&value);
            let is_standard_output = value == "-";
            let is_only_a_name = key == "location" && !path.is_file();
            if !is_standard_output && !is_only_a_name {
                *value = path.display().to_string();
            }
        }
        let sets = |wanted: &str| settings.iter().any(|(key, _)| key == wanted);
        if sets("plugin") && !sets("plugin-dir") {
            settings.push(("plugin-dir".into(), self.folder.display().to_string()));
        }
    }
}
