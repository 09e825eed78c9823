//! Standard output, and files that are written whole or not at all.

use std::{
    fs,
    io::{self, Write},
    path::{Path, PathBuf},
};

use tempfile::NamedTempFile;

use crate::exit::Failure;

/// Prints with colours where they are wanted. A reader that has gone away is no error.
pub fn print(text: &str) {
    anstream::stdout().write_all(text.as_bytes()).ok();
}

/// A file that has been found writable, before the work that fills it.
pub struct Destination(PathBuf);

impl Destination {
    pub fn check(path: &Path) -> Result<Self, Failure> {
        let destination = Self(if path.is_file() {
            path.canonicalize().unwrap_or(path.into())
        } else {
            path.into()
        });
        let problem = if path.is_dir() || path.as_os_str().as_encoded_bytes().ends_with(b"/") {
            Some("it is a folder".into())
        } else if destination.is_stream() {
            None
        } else {
            destination.temporary().err().map(|error| {
                if error.kind() == io::ErrorKind::NotFound {
                    "its folder does not exist".into()
                } else {
                    error.kind().to_string()
                }
            })
        };
        problem.map_or(Ok(destination), |why| {
            Err(Failure::Usage(format!("cannot write {}: {why}", path.display())))
        })
    }

    pub fn is_stdout(&self) -> bool {
        self.0 == Path::new("-")
    }

    /// Standard output, a device or a pipe, which must be written to and not replaced.
    fn is_stream(&self) -> bool {
        self.is_stdout() || (self.0.exists() && !self.0.is_file())
    }

    fn temporary(&self) -> io::Result<NamedTempFile> {
        let mut builder = tempfile::Builder::new();
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
        builder.tempfile_in(
            self.0
                .parent()
                .filter(|folder| !folder.as_os_str().is_empty())
                .unwrap_or(Path::new(".")),
        )
    }

    pub fn write(&self, text: &str) -> Result<(), Failure> {
        let replace = || {
            let mut file = self.temporary()?;
            file.write_all(text.as_bytes())?;
            file.persist(&self.0).map(drop).map_err(|error| error.error)
        };
        let written = match (self.is_stdout(), self.is_stream()) {
            (true, _) => io::stdout().write_all(text.as_bytes()).or_else(|error| {
                if error.kind() == io::ErrorKind::BrokenPipe { Ok(()) } else { Err(error) }
            }),
            (_, true) => fs::write(&self.0, text),
            _ => replace(),
        };
        written.map_err(|error| {
            Failure::Unfinished(format!("cannot write {}: {error}", self.0.display()))
        })
    }
}
