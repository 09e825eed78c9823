//! Files as people save them, and files that are written whole or not at all.

mod channel_files;
mod destination;
pub mod json;
mod spelling;
mod text;
pub mod yaml;

use std::path::Path;

pub use destination::{Destination, Draft};
pub use spelling::did_you_mean;
pub use text::read_text;

/// What is wrong with a file, and where.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct FileError(String);

impl FileError {
    /// The file at `path` cannot be used, because of `cause`.
    pub fn new(path: &Path, cause: impl std::fmt::Display) -> Self {
        Self(format!("{}: {cause}", path.display()))
    }
}

/// Refuses a file of a format that this release does not know.
pub fn known_format(found: &str, known: u32) -> Result<u32, String> {
    match found.parse() {
        Ok(format) if format == known => Ok(format),
        _ => Err(format!("this file has format {found}, and this veilcheck reads format {known}")),
    }
}
