use std::{fmt::Display, path::Path};

use veilcheck_files::FileError;

/// Why a role could not do its work.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// A file or an argument is wrong.
    #[error("{0}")]
    Input(String),
    /// The network or another role failed, or refused.
    #[error("{0}")]
    Failed(String),
    /// The first relay cannot be reached, whichever server it was needed for.
    #[error("{0}")]
    Relay(String),
    /// A connection ended before its answer did.
    #[error("{0}")]
    Lost(String),
    /// The member and a service are in different epochs, which lasts as long as a revocation.
    #[error("{0}")]
    Epoch(String),
}

impl Error {
    /// The file at `path` cannot be used, because of `cause`.
    pub(crate) fn file(path: &Path, cause: impl Display) -> Self {
        FileError::new(path, cause).into()
    }

    /// Says what was being done, unless the cause has nothing to do with that.
    #[must_use]
    pub fn during(mut self, doing: impl Display) -> Self {
        if let Self::Failed(why) | Self::Lost(why) | Self::Epoch(why) = &mut self {
            *why = format!("{doing}: {why}");
        }
        self
    }

    pub(crate) fn into_lost(self) -> Self {
        Self::Lost(self.to_string())
    }
}

/// A value, or why there is none.
pub type Result<T, E = Error> = std::result::Result<T, E>;

impl From<FileError> for Error {
    fn from(error: FileError) -> Self {
        Self::Input(error.to_string())
    }
}

/// Says what was being done when another library's error came.
pub(crate) trait Context<T> {
    fn context(self, doing: impl Display) -> Result<T>;
}

impl<T, E: std::error::Error> Context<T> for Result<T, E> {
    fn context(self, doing: impl Display) -> Result<T> {
        self.map_err(|error| {
            // The innermost cause is the one that says something, such as "connection refused".
            let mut cause: &dyn std::error::Error = &error;
            while let Some(inner) = cause.source() {
                cause = inner;
            }
            Error::Failed(format!("{doing}: {cause}"))
        })
    }
}
