//! The TempIDs and nonces of the last few minutes, in memory and in a file.
//!
//! The file is a header, the first minute that is still accepted, and then a minute and an id for
//! each entry. It is appended to before a request is answered, and rewritten when a minute expires.

use std::{
    collections::{BTreeMap, HashSet},
    fs::{self, File, OpenOptions},
    io::{self, BufWriter, ErrorKind, Write},
    path::{Path, PathBuf},
};

use tempfile::NamedTempFile;
use veilcheck_files::FileError;

use crate::{Result, net::Refusal};

/// How many minutes a user's clock may be from the SP's.
pub(super) const SKEW: u64 = 2;
/// The entries that are kept at once, which take under 32 MiB.
const CAPACITY: usize = 800_000;
const HEADER: &[u8] = b"veilcheck seen, format 1\n";

pub(super) type Id = [u8; 16];

pub(super) struct Seen {
    path: PathBuf,
    /// Absent after a write has failed, until the file has been written anew.
    file: Option<File>,
    /// Earlier minutes have been forgotten, so they stay refused even if the clock goes back.
    floor: u64,
    minutes: BTreeMap<u64, HashSet<Id>>,
    capacity: usize,
}

fn record(minute: u64, id: &Id) -> Vec<u8> {
    [&minute.to_be_bytes()[..], id].concat()
}

impl Seen {
    /// The memory of the SP whose key is at `key`: `sp.seen` for `sp.key`.
    ///
    /// Keys with other endings, such as `sp.one` and `sp.two`, would share that name, so theirs has
    /// the start of their public key in it. It starts from the shared file, if there is one.
    pub(super) fn beside(key: &Path, public_key: &[u8]) -> Result<Self> {
        let usual = key.with_extension("seen");
        if key.extension().is_some_and(|end| end == "key") {
            return Self::open(&usual);
        }
        let own = key.with_added_extension(format!("{}.seen", const_hex::encode(&public_key[..4])));
        Self::continuing(if own.exists() { &own } else { &usual }, &own)
    }

    fn open(path: &Path) -> Result<Self> {
        Self::continuing(path, path)
    }

    /// What `path` remembers, to be kept in `kept`.
    fn continuing(path: &Path, kept: &Path) -> Result<Self> {
        let mut seen = Self {
            path: kept.into(),
            file: None,
            floor: 0,
            minutes: BTreeMap::new(),
            capacity: CAPACITY,
        };
        match fs::read(path) {
            Err(error) if error.kind() == ErrorKind::NotFound => {}
            read => {
                let bytes = read.map_err(|error| FileError::new(path, error))?;
                let (floor, records) = bytes.strip_prefix(HEADER).and_then(<[u8]>::split_first_chunk).ok_or_else(|| {
                    FileError::new(path, "it is damaged, or of a later format; remove it once the SP has been stopped for five minutes")
                })?;
                seen.floor = u64::from_be_bytes(*floor);
                // A last record that is cut short belongs to a request that was never answered.
                for (minute, id) in records
                    .as_chunks::<24>()
                    .0
                    .iter()
                    .filter_map(|record| record.first_chunk().zip(record.last_chunk()))
                {
                    seen.minutes.entry(u64::from_be_bytes(*minute)).or_default().insert(*id);
                }
            }
        }
        seen.file = Some(seen.rewritten().map_err(|error| FileError::new(kept, error.kind()))?);
        Ok(seen)
    }

    fn rewritten(&self) -> io::Result<File> {
        let folder = self.path.parent().filter(|folder| !folder.as_os_str().is_empty());
        let mut file = BufWriter::new(NamedTempFile::new_in(folder.unwrap_or(Path::new(".")))?);
        file.write_all(&[HEADER, &self.floor.to_be_bytes()].concat())?;
        for (minute, ids) in &self.minutes {
            ids.iter().try_for_each(|id| file.write_all(&record(*minute, id)))?;
        }
        let file = file.into_inner()?;
        file.as_file().sync_data()?;
        file.persist(&self.path)?;
        OpenOptions::new().append(true).open(&self.path)
    }

    /// Takes note of `ids`, for a request of `minute`, unless one has come before.
    pub(super) fn admit(&mut self, ids: &[Id], minute: u64, now: u64) -> Result<(), Refusal> {
        while let Some(expired) =
            self.minutes.first_entry().filter(|oldest| oldest.key().saturating_add(SKEW) < now)
        {
            self.floor = self.floor.max(expired.remove_entry().0 + 1);
            self.file = None;
        }
        if minute < self.floor {
            return Err(Refusal::forbidden(if self.floor > now {
                "its clock has gone back, so the request counts as too old; it must wait, or be restarted without its .seen file"
            } else {
                "the request is too old"
            }));
        }
        if self.minutes.values().any(|known| ids.iter().any(|id| known.contains(id))) {
            return Err(Refusal::forbidden("this TempID or nonce has been used already"));
        }
        if self.minutes.values().map(HashSet::len).sum::<usize>() + ids.len() > self.capacity {
            return Err(Refusal::busy(
                "it has had too many requests in the last minutes; try again later",
            ));
        }
        let records: Vec<_> = ids.iter().flat_map(|id| record(minute, id)).collect();
        let file = self.file.take().map_or_else(|| self.rewritten(), Ok);
        let appended = file.and_then(|mut file| file.write_all(&records).map(|()| file));
        self.file = Some(appended.map_err(|error| {
            Refusal::internal(format!("it cannot record the TempID: {}", error.kind()))
        })?);
        self.minutes.entry(minute).or_default().extend(ids);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn refusal(seen: &mut Seen, id: u8, minute: u64, now: u64) -> String {
        seen.admit(&[[id; 16]], minute, now).err().map(|refusal| refusal.1).unwrap_or_default()
    }

    #[test]
    fn once_in_the_window_and_across_a_restart() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("seen");
        let mut seen = Seen::open(&path).unwrap();
        assert_eq!(refusal(&mut seen, 1, 100, 100), "");
        assert!(refusal(&mut seen, 1, 101, 102).contains("used already"));

        OpenOptions::new().append(true).open(&path).unwrap().write_all(b"torn").unwrap();
        let mut seen = Seen::open(&path).unwrap();
        assert!(refusal(&mut seen, 1, 100, 102).contains("used already"));
        assert_eq!(refusal(&mut seen, 2, 103, 103), "");
        assert_eq!(fs::metadata(&path).unwrap().len() as usize, HEADER.len() + 8 + 24);

        let mut seen = Seen::open(&path).unwrap();
        assert!(refusal(&mut seen, 1, 100, 100).contains("clock has gone back"));
        assert!(refusal(&mut seen, 2, 103, 103).contains("used already"));
    }

    #[test]
    fn a_full_store_refuses_and_forgets_nothing_early() {
        let folder = tempfile::tempdir().unwrap();
        let mut seen = Seen { capacity: 1, ..Seen::open(&folder.path().join("seen")).unwrap() };
        assert_eq!(refusal(&mut seen, 1, 100, 100), "");
        assert!(refusal(&mut seen, 2, 100, 100).contains("too many"));
        assert_eq!(refusal(&mut seen, 2, 103, 103), "");
    }
}
