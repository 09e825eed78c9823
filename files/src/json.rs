//! JSON files that carry a format version.

use std::path::Path;

use serde::{Deserialize, de::DeserializeOwned};

use crate::{FileError, known_format, read_text};

/// Reads `what`, such as "a report". Its version is looked at before anything else in it.
pub fn load<T: DeserializeOwned>(
    path: &Path,
    what: &str,
    format: u32,
    mebibytes: u64,
) -> Result<T, FileError> {
    #[derive(Deserialize)]
    #[serde(expecting = "an object")]
    struct Versioned {
        format: u32,
    }
    let text = read_text(path, mebibytes)?;
    let unreadable = |error| FileError::new(path, format!("this is not {what}: {error}"));
    let found = serde_json::from_str::<Versioned>(&text).map_err(unreadable)?.format;
    known_format(&found.to_string(), format).map_err(|cause| FileError::new(path, cause))?;
    serde_json::from_str(&text).map_err(unreadable)
}
