//! The served folder, and nothing outside it.

use std::{
    fs::File,
    io::ErrorKind,
    path::{Component, Path, PathBuf},
};

use hyper::StatusCode;
use percent_encoding::percent_decode_str;

use crate::{Error, Result, net::Refusal};

pub(super) struct Folder(PathBuf);

/// What lies in .git or .env is seldom meant for every member.
fn is_hidden(relative: &Path) -> bool {
    relative.iter().any(|name| name != "." && name.as_encoded_bytes().starts_with(b"."))
}

impl Folder {
    pub(super) fn new(path: &Path) -> Result<Self> {
        let root = path.canonicalize().map_err(|error| Error::file(path, error))?;
        if root.is_dir() { Ok(Self(root)) } else { Err(Error::file(path, "this is not a folder")) }
    }

    pub(super) fn holds(&self, path: &Path) -> bool {
        path.canonicalize().is_ok_and(|path| path.starts_with(&self.0))
    }

    /// The file at a URL's path, with its length. A link is followed if it stays inside.
    pub(super) fn open(&self, path: &str) -> Result<(File, u64), Refusal> {
        let outside = || Refusal::forbidden("the path leaves the served folder");
        let missing = || Refusal(StatusCode::NOT_FOUND, "there is no such file".into());
        let decoded = percent_decode_str(path).decode_utf8().map_err(|_| missing())?;
        let relative = Path::new(decoded.trim_start_matches('/'));
        let stays_inside = |part| matches!(part, Component::Normal(_) | Component::CurDir);
        if !relative.components().all(stays_inside) {
            return Err(outside());
        }
        if is_hidden(relative) {
            return Err(missing());
        }
        let whole = self.0.join(relative).canonicalize().map_err(|_| missing())?;
        let resolved = whole.strip_prefix(&self.0).map_err(|_| outside())?;
        // Opening a pipe would wait for ever.
        if is_hidden(resolved) || !whole.is_file() {
            return Err(missing());
        }
        let opened = File::open(whole).and_then(|file| Ok((file.metadata()?.len(), file)));
        opened.map(|(length, file)| (file, length)).map_err(|error| match error.kind() {
            ErrorKind::NotFound => missing(),
            kind => Refusal::internal(format!("it cannot read the file: {kind}")),
        })
    }
}
