//! A folder of things that may each be used once, by whichever process gets there first.

use std::{
    fs::{self, DirBuilder, File},
    io::{self, ErrorKind},
    path::{Path, PathBuf},
};

use veilcheck_files::{Destination, FileError};

use crate::{Channel, Result, keys::Secret};

pub(crate) const UNUSED: &str = "unused";
pub(crate) const WITHDRAWN: &str = "withdrawn";

/// Makes `folder`, if it is not there, for its owner alone.
pub(crate) fn private_folder(folder: &Path) -> Result<()> {
    let mut builder = DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
    Ok(builder.recursive(true).create(folder).map_err(|error| FileError::new(folder, error))?)
}

/// The files in `folder` with this extension. They are listed only as far as the caller reads.
pub(crate) fn files(
    folder: &Path,
    extension: &str,
) -> Result<impl Iterator<Item = Result<PathBuf>>> {
    let unreadable = move |error| FileError::new(folder, error);
    let entries = fs::read_dir(folder).map_err(unreadable)?;
    let paths = entries.map(move |entry| Ok(entry.map_err(unreadable)?.path()));
    let is_wanted = move |path: &PathBuf| path.extension().is_some_and(|end| end == extension);
    Ok(paths.filter(move |path| path.as_ref().map_or(true, is_wanted)))
}

#[derive(Clone)]
pub(crate) struct Pool(pub(crate) PathBuf);

impl Pool {
    pub(crate) fn path(&self, name: &[u8]) -> PathBuf {
        self.0.join(const_hex::encode(name)).with_extension(UNUSED)
    }

    pub(crate) fn add(&self, channel: &Channel, name: &[u8], secret: Secret) -> Result<()> {
        private_folder(&self.0)?;
        secret.write(&channel.public, &Destination::new_secret(&self.path(name))?)
    }

    /// Whether this call is the one that used it up. That is on the disk before it returns.
    pub(crate) fn spend(&self, path: &Path) -> io::Result<bool> {
        match fs::remove_file(path) {
            Err(error) if error.kind() == ErrorKind::NotFound => Ok(false),
            removed => removed.and_then(|()| self.sync()).map(|()| true),
        }
    }

    /// Makes it unusable, and keeps its file.
    pub(crate) fn withdraw(&self, path: &Path) -> io::Result<()> {
        fs::rename(path, path.with_extension(WITHDRAWN)).and_then(|()| self.sync())
    }

    fn sync(&self) -> io::Result<()> {
        if cfg!(unix) { File::open(&self.0)?.sync_all() } else { Ok(()) }
    }
}
