use std::{
    fmt,
    num::NonZeroUsize,
    str::FromStr,
    sync::{Arc, atomic::AtomicBool},
    thread,
    time::Duration,
};

use rand::SeedableRng;
use rand_chacha::ChaCha12Rng;
use sha3::{Digest, Sha3_256};

/// How hard a run looks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Profile {
    /// 512 challenges for each game: for each edit.
    Quick,
    /// 8,192: for CI.
    #[default]
    Standard,
    /// 131,072: for a review.
    Audit,
}

impl Profile {
    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        self.pick(["quick", "standard", "audit"])
    }

    pub(crate) fn pick<T: Copy>(self, [quick, standard, audit]: [T; 3]) -> T {
        match self {
            Self::Quick => quick,
            Self::Standard => standard,
            Self::Audit => audit,
        }
    }
}

impl FromStr for Profile {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        [Self::Quick, Self::Standard, Self::Audit]
            .into_iter()
            .find(|profile| profile.name() == text)
            .ok_or_else(|| "the profiles are quick, standard and audit".into())
    }
}

/// The source of all randomness in a run: 1 to 64 bytes, written in hex.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Seed(Vec<u8>);

impl Seed {
    /// A new seed, short enough to type.
    pub fn random() -> Self {
        Self(rand::random::<[u8; 8]>().to_vec())
    }

    /// A seed for another run, which this one determines.
    pub(crate) fn next(&self) -> Self {
        Self(Sha3_256::digest(&self.0)[..8].to_vec())
    }

    /// The generator of one role in one batch of a stream. No two of them are related.
    pub(crate) fn rng(&self, stream: &str, batch: u64, role: &str) -> ChaCha12Rng {
        ChaCha12Rng::from_seed(Sha3_256::digest(format!("{self} {stream} {batch} {role}")).into())
    }
}

impl FromStr for Seed {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let digits = text.strip_prefix("0x").or(text.strip_prefix("0X")).unwrap_or(text);
        match const_hex::decode(format!("0x{}{digits}", "0".repeat(digits.len() % 2))) {
            Ok(bytes) if (1..=64).contains(&bytes.len()) => Ok(Self(bytes)),
            _ => Err("a seed is 1 to 128 hex digits".into()),
        }
    }
}

impl fmt::Display for Seed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&const_hex::encode(&self.0))
    }
}

/// How to run. Start from the default and set fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The budgets. `standard` by default.
    pub profile: Profile,
    /// Random by default.
    pub seed: Seed,
    /// Worker threads, one for each core by default. Their number does not change the report.
    pub jobs: NonZeroUsize,
    /// Trials for each check, in place of the profile's.
    pub trials: Option<u64>,
    /// Whether to stop at the first finding.
    pub fail_fast: bool,
    /// The ids of checks whose findings are known, and do not stop such a run.
    #[doc(hidden)]
    pub accepted: Vec<String>,
    /// The time that all checks share.
    pub time_limit: Option<Duration>,
    /// How long one operation may take before it counts as hung. 10 s by default.
    pub op_timeout: Duration,
    /// Set it from anywhere to end the run with a partial report.
    pub interrupt: Arc<AtomicBool>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            profile: Profile::default(),
            seed: Seed::random(),
            jobs: thread::available_parallelism().unwrap_or(NonZeroUsize::MIN),
            trials: None,
            fail_fast: false,
            accepted: Vec::new(),
            time_limit: None,
            op_timeout: Duration::from_secs(10),
            interrupt: Arc::default(),
        }
    }
}
