//! Knowing a channel's keys and records under any name, since no output may replace one.

use std::{fs::File, io::Read, path::Path};

use serde::{Deserialize, de::IgnoredAny};

use crate::read_text;

/// These tell also a file that is damaged, or that only its owner can read.
const ENDINGS: [&str; 8] =
    ["key", "seen", "withdrawn", "unused", "epoch", "member", "revocations", "published"];
/// How an SP's memory of requests starts.
const SEEN: [u8; 15] = *b"veilcheck seen,";
/// The most that a channel reads of a key file.
const MOST_MEBIBYTES: u64 = 64;

/// A key file has `channel` and `kind`, and the public file has `gpk` and `sps`.
#[derive(Deserialize)]
struct Fields {
    channel: Option<IgnoredAny>,
    kind: Option<IgnoredAny>,
    gpk: Option<IgnoredAny>,
    sps: Option<IgnoredAny>,
}

pub(crate) fn is_of_a_channel(path: &Path) -> bool {
    path.is_file() && (has_its_ending(path) || starts_as_seen(path) || has_its_fields(path))
}

fn has_its_ending(path: &Path) -> bool {
    path.extension().is_some_and(|ending| ENDINGS.iter().any(|own| ending == *own))
}

fn starts_as_seen(path: &Path) -> bool {
    let mut start = [0; SEEN.len()];
    File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok() && start == SEEN
}

fn has_its_fields(path: &Path) -> bool {
    let text = read_text(path, MOST_MEBIBYTES).unwrap_or_default();
    // Serde would also fill the fields from an array.
    text.trim_start().starts_with('{')
        && serde_json::from_str(&text).is_ok_and(|Fields { channel, kind, gpk, sps }| {
            channel.and(kind).is_some() || gpk.and(sps).is_some()
        })
}
