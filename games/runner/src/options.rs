//! How to run.

use std::{
    num::NonZeroUsize,
    sync::{Arc, atomic::AtomicBool},
    thread,
    time::Duration,
};

use veilcheck_challengers::{Profile, Seed};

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
