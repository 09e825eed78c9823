//! The baseline file, read and written.

use std::path::Path;

use serde::{Deserialize, Deserializer, de::DeserializeSeed};
use veilcheck::{Profile, Report, Verdict};
use veilcheck_files::{
    known_format,
    yaml::{self, Scalar, quoted},
};
use veilcheck_reports::{Accepted, Baseline};
use veilcheck_runner::catalogue;

use crate::{exit::Failure, select};

const FORMAT: u32 = 1;

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a baseline, with `format` and `accepted`")]
struct File {
    #[serde(rename = "format", deserialize_with = "format")]
    _format: u32,
    #[serde(default, deserialize_with = "profile")]
    profile: Option<Profile>,
    /// Null once its last entry has been deleted.
    accepted: Option<Vec<Entry>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "an entry, with `check` and `reason`")]
struct Entry {
    #[serde(deserialize_with = "check")]
    check: String,
    #[serde(deserialize_with = "reason")]
    reason: String,
    #[serde(default)]
    intermittent: bool,
}

fn format<'de, D: Deserializer<'de>>(value: D) -> Result<u32, D::Error> {
    Scalar(|found: &str| known_format(found, FORMAT)).deserialize(value)
}

fn profile<'de, D: Deserializer<'de>>(value: D) -> Result<Option<Profile>, D::Error> {
    Scalar(|name: &str| name.parse().map(Some)).deserialize(value)
}

fn check<'de, D: Deserializer<'de>>(value: D) -> Result<String, D::Error> {
    Scalar(|id: &str| match catalogue().iter().find(|check| check.id() == id.trim()) {
        Some(check) => Ok(check.id().into()),
        None if id.contains('*') => {
            Err("a baseline names each check in full, so that it hides no new finding".into())
        }
        None => Err(select::unknown_check(id).into_message()),
    })
    .deserialize(value)
}

fn reason<'de, D: Deserializer<'de>>(value: D) -> Result<String, D::Error> {
    Scalar(|reason: &str| match reason.trim() {
        "" | "~" | "null" => Err("an accepted finding needs a reason".into()),
        reason => Ok(reason.into()),
    })
    .deserialize(value)
}

pub fn load(path: &Path) -> Result<Baseline, Failure> {
    let file: File = yaml::load(path)?;
    let mut accepted: Vec<Accepted> = Vec::new();
    for Entry { check, reason, intermittent } in file.accepted.unwrap_or_default() {
        if accepted.iter().any(|entry| entry.check == check) {
            return Err(yaml::repeated(path, &check).into());
        }
        accepted.push(Accepted { check, reason, impact: None, intermittent });
    }
    Ok(Baseline { profile: file.profile.unwrap_or(Profile::Quick).name().into(), accepted })
}

/// The baseline that accepts every finding of `report`.
pub fn accepting(report: &Report) -> Baseline {
    let failed = report.checks.iter().filter(|check| check.verdict == Verdict::Fail);
    let entry = |check: &veilcheck::CheckResult| Accepted {
        check: check.id.clone(),
        reason: format!("Known when this baseline was written (seed {}).", report.seed),
        impact: None,
        intermittent: false,
    };
    Baseline { profile: report.profile.clone(), accepted: failed.map(entry).collect() }
}

pub fn to_yaml(baseline: &Baseline) -> String {
    let entries = baseline.accepted.iter().map(|entry| {
        format!("  - check: {}\n    reason: {}\n", entry.check, quoted(&entry.reason))
    });
    format!(
        "# Findings that do not fail the gate. Say why each is accepted, and remove it once it is fixed.\n\
         format: {FORMAT}\nprofile: {}\naccepted:\n{}",
        baseline.profile,
        entries.collect::<String>()
    )
}
