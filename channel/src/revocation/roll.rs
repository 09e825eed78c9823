//! What the GM keeps on its disk: who was issued which key, who is revoked, and what is published.

use std::{
    collections::{BTreeMap, HashMap},
    fs::{self, File},
    path::{Path, PathBuf},
};

use veilcheck_files::did_you_mean;

use crate::{
    Channel, Error, Result,
    error::Context,
    hex::Hex,
    keys::{Secret, Step, epoch_file},
    pool::{Pool, UNUSED, WITHDRAWN, files, private_folder},
    public::Public,
};

const REVOCATIONS: &str = "gm.revocations";
const PUBLISHED: &str = "gm.published";
const MEMBERS: &str = "gm.members";
/// A member that is behind fetches every update, which is then 18 MB.
pub(crate) const MOST_EPOCHS: usize = 100_000;
const MOST_NAME_BYTES: usize = 200;

/// What has been given out under one name.
#[derive(Default)]
pub struct Standing {
    /// Keys that are in force.
    pub keys: usize,
    /// For each revoked key, the first epoch without it.
    pub revoked: Vec<u64>,
    /// Codes that have not been used.
    pub codes: usize,
    /// Codes that were revoked before their use.
    pub withdrawn: usize,
}

#[derive(Clone)]
pub(crate) struct Roll {
    pub(super) channel: Channel,
    codes: Pool,
    /// Locked while the files change. It is never replaced.
    key_file: PathBuf,
}

/// A key that was issued.
struct Issued {
    /// The hash of its code.
    id: String,
    name: String,
    sk: Hex,
}

/// Refuses a name that could not be listed, or given to `channel revoke`.
pub(crate) fn check_name(name: &str) -> Result<()> {
    let is_plain =
        name.trim() == name && !name.starts_with('-') && !name.chars().any(char::is_control);
    if is_plain && (1..=MOST_NAME_BYTES).contains(&name.len()) {
        return Ok(());
    }
    Err(Error::Input(format!(
        "a name has 1 to {MOST_NAME_BYTES} bytes, no control characters, no space at either end and no `-` in front"
    )))
}

fn id_of(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into()
}

impl Roll {
    pub(crate) fn open(channel: &Channel, key_file: &Path, codes: Pool) -> Result<Self> {
        let roll = Self { channel: channel.clone(), codes, key_file: key_file.into() };
        roll.revocations().map(|_| roll)
    }

    fn path(&self, name: &str) -> PathBuf {
        self.channel.folder.join(name)
    }

    /// Keeps other processes and threads from enrolling or revoking, until it is dropped.
    pub(crate) fn lock(&self) -> Result<File> {
        let file = File::open(&self.key_file).context(self.key_file.display())?;
        file.lock().context(self.key_file.display()).map(|()| file)
    }

    /// Records the key for the code in the file `code`, before it goes out.
    pub(crate) fn record(&self, code: &Path, name: String, sk: &[u8]) -> Result<()> {
        private_folder(&self.path(MEMBERS))?;
        // A record that is there already is of a key that never went out, since its code is unspent.
        let path = self.path(MEMBERS).join(id_of(code)).with_extension("member");
        Secret::Enrolled { name, sk: sk.to_vec().into() }.replace(&self.channel.public, &path)
    }

    /// The issuer key, and each revocation so far.
    pub(super) fn revocations(&self) -> Result<(Hex, Vec<Step>)> {
        let path = self.path(REVOCATIONS);
        match Secret::read(&self.channel, &path)? {
            Secret::Revocations { ik, steps } => Ok((ik, steps)),
            _ => Err(Error::file(&path, "this is not the GM's record of revocations")),
        }
    }

    /// A number that grows with each revocation, and costs no reading.
    pub(super) fn version(&self) -> Option<u64> {
        fs::metadata(self.path(REVOCATIONS)).ok().map(|file| file.len())
    }

    /// Without its file nothing is published, until the services have been told again.
    pub(super) fn published(&self) -> u64 {
        match Secret::read(&self.channel, &self.path(PUBLISHED)) {
            Ok(Secret::Published { epoch }) => epoch,
            _ => 0,
        }
    }

    pub(super) fn publish(&self, epoch: u64) -> Result<()> {
        let _lock = self.lock()?;
        let epoch = epoch.max(self.published());
        Secret::Published { epoch }.replace(&self.channel.public, &self.path(PUBLISHED))
    }

    fn issued(&self) -> Result<Vec<Issued>> {
        let mut all = Vec::new();
        for path in files_if_any(&self.path(MEMBERS), "member")? {
            if let Some(Secret::Enrolled { name, sk }) = Secret::read_if_ours(&self.channel, &path)?
            {
                all.push(Issued { id: id_of(&path), name, sk });
            }
        }
        Ok(all)
    }

    /// The file of each code that is `UNUSED` or `WITHDRAWN`, with its name.
    fn codes(&self, state: &str) -> Result<Vec<(PathBuf, String)>> {
        let mut all = Vec::new();
        for path in files_if_any(&self.codes.0, state)? {
            if let Some(Secret::Enrolment { name }) = Secret::read_if_ours(&self.channel, &path)? {
                all.push((path, name.unwrap_or_default()));
            }
        }
        Ok(all)
    }

    pub(super) fn list(&self) -> Result<BTreeMap<String, Standing>> {
        let _lock = self.lock()?;
        let (steps, mut all) = (self.revocations()?.1, BTreeMap::<_, Standing>::new());
        let epochs: HashMap<_, _> = steps.iter().map(|step| &step.member).zip(1..).collect();
        for Issued { id, name, .. } in self.issued()? {
            let standing = all.entry(name).or_default();
            match epochs.get(&id) {
                Some(&epoch) => standing.revoked.push(epoch),
                None => standing.keys += 1,
            }
        }
        for (_, name) in self.codes(UNUSED)? {
            all.entry(name).or_default().codes += 1;
        }
        for (_, name) in self.codes(WITHDRAWN)? {
            all.entry(name).or_default().withdrawn += 1;
        }
        all.values_mut().for_each(|standing| standing.revoked.sort_unstable());
        Ok(all)
    }

    /// How many keys were ever issued under these names, or the error for a name that nobody has.
    pub(super) fn keys_of(&self, names: &[String]) -> Result<usize> {
        let all = self.list()?;
        let keys = |name: &String| {
            all.get(name).map(|standing| standing.keys + standing.revoked.len()).ok_or_else(|| {
                let hint = did_you_mean(name, all.keys().map(String::as_str));
                Error::Input(format!("nobody has the name `{name}`, so nothing was changed.{hint} `channel revoke --list` shows them all."))
            })
        };
        names.iter().map(keys).sum()
    }

    /// Withdraws their unused codes, and then revokes all their keys in one write. It tells
    /// whether they were ever issued a key.
    pub(super) fn revoke(&self, names: &[String]) -> Result<bool> {
        let _lock = self.lock()?;
        for (path, _) in self.codes(UNUSED)?.iter().filter(|(_, name)| names.contains(name)) {
            self.codes.withdraw(path).context(path.display())?;
        }
        let (mut ik, mut steps) = self.revocations()?;
        let mut leaving = self.issued()?;
        leaving.retain(|key| names.contains(&key.name));
        let had_keys = !leaving.is_empty();
        leaving.retain(|key| steps.iter().all(|step| step.member != key.id));
        if steps.len() + leaving.len() > MOST_EPOCHS {
            let why = format!("a channel can revoke {MOST_EPOCHS} keys; found a new one");
            return Err(Error::Input(why));
        }
        let scheme =
            self.channel.suite.revocation.as_ref().expect("only such a channel has a roll");
        for Issued { id, sk, .. } in leaving {
            let gpk = steps.last().map_or(&self.channel.public.gpk, |step| &step.gpk);
            let [gpk, next_ik, update] =
                scheme.revoke(gpk, &ik, &sk).context("revoking")?.map(Hex::from);
            steps.push(Step { member: id, gpk, update });
            ik = next_ik;
        }
        Secret::Revocations { ik, steps }.replace(&self.channel.public, &self.path(REVOCATIONS))?;
        Ok(had_keys)
    }
}

/// The file that goes with each of a new channel's `keys`. The GM's is the first.
pub(crate) fn companions(
    keys: &[(String, Secret)],
    public: &Public,
    ik: Hex,
) -> Vec<(String, Secret)> {
    let of_a_service = |(key, _): &(String, Secret)| {
        let name = epoch_file(Path::new(key)).to_string_lossy().into();
        (name, Secret::Epoch { epoch: 0, gpk: public.gpk.clone() })
    };
    let of_the_gm = (REVOCATIONS.into(), Secret::Revocations { ik, steps: Vec::new() });
    [of_the_gm].into_iter().chain(keys[1..].iter().map(of_a_service)).collect()
}

/// Those with this extension. A folder that is not there yet has none.
fn files_if_any(folder: &Path, extension: &str) -> Result<Vec<PathBuf>> {
    if folder.exists() { files(folder, extension)?.collect() } else { Ok(Vec::new()) }
}
