use std::{
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
    },
    time::{Duration, Instant},
};

/// Rounds that are not counted. The reference has built its largest tables after 256.
const WARM_UP: usize = 300;
const FEWEST_ROUNDS: usize = 3;
const MOST_ROUNDS: usize = 100_000;

/// How long to measure.
#[derive(Clone)]
pub struct Budget {
    /// The time for all rounds, of which the warm-up takes at most half.
    pub time: Duration,
    /// Set it to stop after the current round.
    pub interrupt: Arc<AtomicBool>,
}

impl Budget {
    /// The median of each of a round's times, in milliseconds, and the number of rounds.
    pub(crate) fn medians<const N: usize, E>(
        &self,
        mut round: impl FnMut() -> Result<[Duration; N], E>,
    ) -> Result<([f64; N], usize), E> {
        let (started, mut samples) = (Instant::now(), Vec::new());
        let goes_on = || !self.interrupt.load(Ordering::Relaxed);
        for _ in (0..WARM_UP)
            .take_while(|&done| done == 0 || (started.elapsed() < self.time / 2 && goes_on()))
        {
            round()?;
        }
        while samples.is_empty()
            || (goes_on()
                && samples.len() < MOST_ROUNDS
                && (samples.len() < FEWEST_ROUNDS || started.elapsed() < self.time))
        {
            samples.push(round()?);
        }
        let median = |step: usize| {
            samples.sort_by_key(|times| times[step]);
            samples[samples.len() / 2][step].as_secs_f64() * 1e3
        };
        Ok((std::array::from_fn(median), samples.len()))
    }
}

/// What `work` gives, and how long it took.
pub(crate) fn timed<T, E>(work: impl FnOnce() -> Result<T, E>) -> Result<(T, Duration), E> {
    let started = Instant::now();
    work().map(|output| (output, started.elapsed()))
}
