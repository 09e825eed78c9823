//! What the GM keeps on its disk: who was issued which key, who is revoked, and what is published.

use std::{
    collections::{BTreeMap, HashMap},
    fs::{self, File, TryLockError},
    path::{Path, PathBuf},
    time::{Duration, SystemTime},
};

use tokio::time::{sleep, timeout};
use unicode_normalization::UnicodeNormalization;
use veilcheck_files::did_you_mean;
use veilcheck_model::Coins;

use crate::{
    Channel, Error, Result,
    error::Context,
    hex::Hex,
    keys::{Secret, Step, epoch_file},
    pool::{Pool, UNUSED, WITHDRAWN, files, private_folder},
    public::Public,
    wire::{self, label},
};

const REVOCATIONS: &str = "gm.revocations";
const PUBLISHED: &str = "gm.published";
const MEMBERS: &str = "gm.members";
/// A member that is behind fetches every update, which is then 18 MB.
pub(crate) const MOST_EPOCHS: usize = 100_000;
const MOST_NAME_BYTES: usize = 200;
/// The pause between two tries for the lock.
const LOCK_PAUSE: Duration = Duration::from_millis(5);

/// The length of the record of revocations, and when it was written.
pub(super) type Version = Option<(u64, Option<SystemTime>)>;

/// What a revocation assumes of the enrolment codes that are on record as unused.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Codes {
    /// The record is right, so they are only withdrawn.
    Unused,
    /// The record is from a backup, so the keys that they give are revoked too.
    PerhapsUsed,
}

/// What has been given out under one name.
#[derive(Clone, Default)]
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
    /// The issuer key of epoch 0.
    ik: Hex,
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

/// The one form, NFC, in which names are compared. A stored name may be in any.
pub(super) fn composed(name: &str) -> String {
    name.nfc().collect()
}

/// The name to store. It refuses one that could not be listed, or given to `channel revoke`.
pub(crate) fn checked_name(name: &str) -> Result<String> {
    let name = composed(name);
    let is_plain =
        name.trim() == name && !name.starts_with('-') && !name.chars().any(char::is_control);
    if is_plain && (1..=MOST_NAME_BYTES).contains(&name.len()) {
        return Ok(name);
    }
    Err(Error::Input(format!(
        "a name has 1 to {MOST_NAME_BYTES} bytes, no control characters, no space at either end and no `-` in front"
    )))
}

fn id_of(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into()
}

impl Roll {
    pub(crate) fn open(channel: &Channel, key_file: &Path, ik: Hex, codes: Pool) -> Result<Self> {
        let roll = Self { channel: channel.clone(), codes, ik, key_file: key_file.into() };
        roll.revocations().map(|_| roll)
    }

    fn path(&self, name: &str) -> PathBuf {
        self.channel.folder.join(name)
    }

    /// Keeps other processes and threads from enrolling or revoking, until it is dropped. Waiting
    /// for it holds no thread, and can be given up.
    pub(crate) async fn lock(&self) -> Result<File> {
        let file = File::open(&self.key_file).context(self.key_file.display())?;
        loop {
            match file.try_lock() {
                Err(TryLockError::WouldBlock) => sleep(LOCK_PAUSE).await,
                locked => return locked.context(self.key_file.display()).map(|()| file),
            }
        }
    }

    async fn lock_within(&self, patience: Duration) -> Result<File> {
        timeout(patience, self.lock()).await.map_err(|_| {
            let key = self.key_file.display();
            Error::Failed(format!("another process has kept {key} locked for {patience:.1?}"))
        })?
    }

    fn record_of(&self, code: &Path) -> PathBuf {
        self.path(MEMBERS).join(id_of(code)).with_extension("member")
    }

    /// Whether a key is on record for the code in the file `code`.
    pub(crate) fn has_issued(&self, code: &Path) -> bool {
        self.record_of(code).exists()
    }

    /// Makes and records the key for the code in the file `code`. A code always gives the same key,
    /// so one revocation ends every use of a code that a backup has brought back.
    pub(crate) fn issue(&self, code: &Path, name: String) -> Result<Vec<u8>> {
        let seed = wire::hash(&[label::MEMBER, &self.ik, id_of(code).as_bytes()]);
        let sk = self.channel.algorithms.join(&self.ik, Coins::from_seed(seed));
        let sk = sk.context("issuing a key")?;
        private_folder(&self.path(MEMBERS))?;
        let record = Secret::Enrolled { name, sk: sk.clone().into() };
        record.replace(&self.channel.public, &self.record_of(code)).map(|()| sk)
    }

    /// The issuer key, and each revocation so far.
    pub(super) fn revocations(&self) -> Result<(Hex, Vec<Step>)> {
        let path = self.path(REVOCATIONS);
        match Secret::read(&self.channel, &path)? {
            Secret::Revocations { ik, steps } => Ok((ik, steps)),
            _ => Err(Error::file(&path, "this is not the GM's record of revocations")),
        }
    }

    /// It changes whenever the record of revocations does, and costs no reading.
    pub(super) fn version(&self) -> Version {
        fs::metadata(self.path(REVOCATIONS)).ok().map(|file| (file.len(), file.modified().ok()))
    }

    /// Without its file nothing is published, until the services have been told again.
    pub(super) fn published(&self) -> u64 {
        match Secret::read(&self.channel, &self.path(PUBLISHED)) {
            Ok(Secret::Published { epoch }) => epoch,
            _ => 0,
        }
    }

    pub(super) async fn publish(&self, epoch: u64, patience: Duration) -> Result<()> {
        let _lock = self.lock_within(patience).await?;
        let epoch = epoch.max(self.published());
        Secret::Published { epoch }.replace(&self.channel.public, &self.path(PUBLISHED))
    }

    fn issued(&self) -> Result<Vec<Issued>> {
        let mut all = Vec::new();
        for path in files_if_any(&self.path(MEMBERS), "member")? {
            if let Some(Secret::Enrolled { name, sk }) = Secret::read_if_ours(&self.channel, &path)?
            {
                all.push(Issued { id: id_of(&path), name: composed(&name), sk });
            }
        }
        Ok(all)
    }

    /// The file of each code that is `UNUSED` or `WITHDRAWN`, with its name.
    fn codes(&self, state: &str) -> Result<Vec<(PathBuf, String)>> {
        let mut all = Vec::new();
        for path in files_if_any(&self.codes.0, state)? {
            if let Some(Secret::Enrolment { name }) = Secret::read_if_ours(&self.channel, &path)? {
                all.push((path, composed(&name.unwrap_or_default())));
            }
        }
        Ok(all)
    }

    pub(super) async fn list(&self, patience: Duration) -> Result<BTreeMap<String, Standing>> {
        let _lock = self.lock_within(patience).await?;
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

    /// What each of these names has been given, or the error for a name that nobody has.
    pub(super) async fn standings(
        &self,
        names: &[String],
        patience: Duration,
    ) -> Result<Vec<Standing>> {
        let all = self.list(patience).await?;
        let standing = |name: &String| {
            all.get(name).cloned().ok_or_else(|| {
                let hint = did_you_mean(name, all.keys().map(String::as_str));
                Error::Input(format!("nobody has the name `{name}`, so nothing was changed.{hint} `channel revoke --list` shows them all."))
            })
        };
        names.iter().map(standing).collect()
    }

    /// Records the keys that their withdrawn codes would have given.
    fn record_withdrawn_codes(&self, names: &[String]) -> Result<()> {
        for (code, name) in self.codes(WITHDRAWN)? {
            if names.contains(&name) && !self.has_issued(&code) {
                self.issue(&code, name)?;
            }
        }
        Ok(())
    }

    /// Withdraws their unused codes, and then revokes all their keys in one write. It tells
    /// whether they were ever issued a key.
    pub(super) async fn revoke(
        &self,
        names: &[String],
        codes: Codes,
        patience: Duration,
    ) -> Result<bool> {
        let _lock = self.lock_within(patience).await?;
        for (path, _) in self.codes(UNUSED)?.iter().filter(|(_, name)| names.contains(name)) {
            self.codes.withdraw(path).context(path.display())?;
        }
        if codes == Codes::PerhapsUsed {
            self.record_withdrawn_codes(names)?;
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
