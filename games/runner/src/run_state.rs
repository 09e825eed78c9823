//! What all threads of a run share: the subject, the clock, and the reasons to stop.

use std::{
    sync::{
        Arc, OnceLock,
        atomic::{AtomicBool, AtomicU64, Ordering::Relaxed},
    },
    time::{Duration, Instant},
};

use veilcheck_challengers::{ByProfile, Setting, Subject};
use veilcheck_model::Error;

use crate::Options;

/// Each hang costs two timeouts, so a run ends after a few.
const MOST_HANGS: u64 = 2;
/// A run ends once crashes and the restarts after them have taken this long.
const MOST_TIME_IN_CRASHES: Duration = Duration::from_secs(60);
const MOST_CRASHES: u64 = 5000;
/// About how many operations a whole run makes, by profile.
const OPERATIONS: ByProfile<u32> = ByProfile { quick: 20_000, standard: 200_000, audit: 3_000_000 };

pub(crate) struct RunState {
    pub(crate) setting: Arc<Setting>,
    pub(crate) options: Options,
    pub(crate) started: Instant,
    stopped: AtomicBool,
    abandoned: OnceLock<String>,
    calls: AtomicU64,
    nanos_in_calls: AtomicU64,
    nanos_in_crashes: AtomicU64,
    crashes: AtomicU64,
    hangs: AtomicU64,
}

impl RunState {
    pub(crate) fn new(subject: Subject, options: Options) -> Self {
        let zero = || AtomicU64::new(0);
        Self {
            setting: Arc::new(Setting::new(subject, options.seed.clone(), options.profile)),
            options,
            started: Instant::now(),
            stopped: AtomicBool::new(false),
            abandoned: OnceLock::new(),
            calls: zero(),
            nanos_in_calls: zero(),
            nanos_in_crashes: zero(),
            crashes: zero(),
            hangs: zero(),
        }
    }

    pub(crate) fn stop(&self) {
        self.stopped.store(true, Relaxed);
    }

    pub(crate) fn is_stopped(&self) -> bool {
        self.stopped.load(Relaxed)
            || self.is_interrupted()
            || self.time_left() == Some(Duration::ZERO)
    }

    pub(crate) fn is_interrupted(&self) -> bool {
        self.options.interrupt.load(Relaxed)
    }

    /// Ends the run as one that could not finish.
    pub(crate) fn abandon(&self, why: String) {
        self.abandoned.get_or_init(|| why);
        self.stop();
    }

    pub(crate) fn abandoned(&self) -> Option<&String> {
        self.abandoned.get()
    }

    pub(crate) fn time_left(&self) -> Option<Duration> {
        Some(self.options.time_limit?.saturating_sub(self.started.elapsed()))
    }

    pub(crate) fn count_calls(&self, calls: usize, time: Duration) {
        self.calls.fetch_add(calls as u64, Relaxed);
        self.nanos_in_calls.fetch_add(time.as_nanos() as u64, Relaxed);
    }

    pub(crate) fn count_recovery(&self, time: Duration) {
        self.nanos_in_crashes.fetch_add(time.as_nanos() as u64, Relaxed);
    }

    pub(crate) fn count_failure(&self, error: &Error) {
        let (counter, most, what) = match error {
            Error::Hung(_) => (&self.hangs, MOST_HANGS, "hangs"),
            Error::Crashed(_) => (&self.crashes, MOST_CRASHES, "crashes"),
            _ => return,
        };
        let count = counter.fetch_add(1, Relaxed) + 1;
        if count >= most
            || Duration::from_nanos(self.nanos_in_crashes.load(Relaxed)) > MOST_TIME_IN_CRASHES
        {
            self.abandon(format!("The run was given up after {count} {what}."));
        }
    }

    /// The time inside the implementation so far, over all workers.
    pub(crate) fn time_in_calls(&self) -> Duration {
        Duration::from_nanos(self.nanos_in_calls.load(Relaxed))
    }

    /// The mean time of an operation so far.
    pub(crate) fn pace(&self) -> Duration {
        Duration::from_nanos(self.nanos_in_calls.load(Relaxed) / self.calls.load(Relaxed).max(1))
    }

    /// Whether the whole profile would overrun the time limit at this pace.
    pub(crate) fn is_pressed(&self) -> bool {
        let needed =
            self.pace() * self.options.profile.pick(OPERATIONS) / self.options.jobs.get() as u32;
        self.options.time_limit.is_some_and(|limit| needed > limit)
    }
}
