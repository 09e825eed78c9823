use std::{
    fs::File,
    io::{self, Write},
    path::{Path, PathBuf},
};

use tempfile::NamedTempFile;

use crate::{FileError, channel_files::is_of_a_channel};

/// A file that has been found writable, before the work that fills it. `-` is standard output.
#[derive(Clone, Debug)]
pub struct Destination {
    path: PathBuf,
    mode: u32,
    replaces: bool,
}

impl Destination {
    /// A file that may replace one which is there, unless that is one of a channel's own.
    pub fn check(path: &Path) -> Result<Self, FileError> {
        let destination = Self::checked(path, 0o666, true)?;
        if !destination.is_stdout() && is_of_a_channel(&destination.path) {
            let why =
                "it is one of a channel's own files, or ends like one, so it is not overwritten";
            return Err(unwritable(path, why));
        }
        Ok(destination)
    }

    /// A file that must not exist yet.
    pub fn new_file(path: &Path) -> Result<Self, FileError> {
        Self::checked(path, 0o666, false)
    }

    /// A file that must not exist yet, and that only its owner may read.
    pub fn new_secret(path: &Path) -> Result<Self, FileError> {
        Self::checked(path, 0o600, false)
    }

    /// A file that may replace one which is there, and that only its owner may read.
    pub fn secret(path: &Path) -> Result<Self, FileError> {
        Self::checked(path, 0o600, true)
    }

    fn checked(path: &Path, mode: u32, replaces: bool) -> Result<Self, FileError> {
        let destination = Self { path: resolved(path), mode, replaces };
        let problem = if path.is_dir() || path.as_os_str().as_encoded_bytes().ends_with(b"/") {
            Some("it is a folder".into())
        } else if destination.is_stream() {
            None
        } else if !replaces && path.symlink_metadata().is_ok() {
            Some("it exists already, and is never overwritten".into())
        } else {
            // Looking the name up also finds one that is too long.
            let named = destination.path.try_exists();
            named.and_then(|_| destination.temporary()).err().map(|error| match error.kind() {
                io::ErrorKind::NotFound => "its folder does not exist".into(),
                kind => kind.to_string(),
            })
        };
        problem.map_or(Ok(destination), |why| Err(unwritable(path, why)))
    }

    /// Whether it is standard output.
    pub fn is_stdout(&self) -> bool {
        self.path == Path::new("-")
    }

    /// Whether writing it would overwrite `other`, or mix with it on standard output.
    pub fn collides_with(&self, other: &Path) -> bool {
        self.path == resolved(other) && (self.is_stdout() || !self.is_stream())
    }

    /// Standard output, a device or a pipe, which must be written to and not replaced.
    fn is_stream(&self) -> bool {
        self.is_stdout() || (self.path.exists() && !self.path.is_file())
    }

    fn temporary(&self) -> io::Result<NamedTempFile> {
        let mut builder = tempfile::Builder::new();
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(self.mode));
        builder.suffix(".partial").tempfile_in(folder_of(&self.path))
    }

    /// Starts the file. It gets its name only from [`Draft::finish`].
    pub fn draft(&self) -> Result<Draft, FileError> {
        let sink = match (self.is_stdout(), self.is_stream()) {
            (true, _) => Ok(Sink::Stream(Box::new(io::stdout()))),
            (_, true) => File::create(&self.path).map(|file| Sink::Stream(Box::new(file))),
            _ => self.temporary().map(Sink::File),
        };
        let sink = sink.map_err(|error| unwritable(&self.path, error))?;
        Ok(Draft { sink, destination: self.clone() })
    }

    /// Writes the whole file. A reader of standard output that has gone away is no error.
    pub fn write(&self, text: &str) -> Result<(), FileError> {
        let mut draft = self.draft()?;
        match draft.write_all(text.as_bytes()) {
            Ok(()) => draft.finish(),
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
            Err(error) => Err(unwritable(&self.path, error)),
        }
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// One spelling for each file, so that a link is written through and two names for it compare equal.
fn resolved(path: &Path) -> PathBuf {
    if path == Path::new("-") || path == Path::new("/dev/stdout") {
        return "-".into();
    }
    let whole = path.canonicalize().ok().filter(|_| path.is_file());
    whole
        .or_else(|| Some(folder_of(path).canonicalize().ok()?.join(path.file_name()?)))
        .unwrap_or(path.into())
}

fn unwritable(path: &Path, why: impl std::fmt::Display) -> FileError {
    FileError(format!("cannot write {}: {why}", path.display()))
}

enum Sink {
    File(NamedTempFile),
    Stream(Box<dyn Write + Send>),
}

/// A file under way. Dropping it leaves nothing behind.
pub struct Draft {
    sink: Sink,
    destination: Destination,
}

impl Draft {
    /// Puts the file on the disk, and then in its place.
    pub fn finish(self) -> Result<(), FileError> {
        let Destination { path, replaces, .. } = &self.destination;
        let finished = match self.sink {
            Sink::Stream(mut stream) => stream.flush(),
            Sink::File(file) => file.as_file().sync_all().and_then(|()| {
                let placed =
                    if *replaces { file.persist(path) } else { file.persist_noclobber(path) };
                placed.map_err(|error| error.error)?;
                // So that its name outlasts a power cut. Not every system can do this for a folder.
                File::open(folder_of(path)).and_then(|folder| folder.sync_all()).ok();
                Ok(())
            }),
        };
        finished.map_err(|error| unwritable(path, error))
    }

    fn writer(&mut self) -> &mut dyn Write {
        match &mut self.sink {
            Sink::File(file) => file,
            Sink::Stream(stream) => stream,
        }
    }
}

impl Write for Draft {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer().flush()
    }
}
