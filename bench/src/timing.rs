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
    pub(crate) fn medians<Times: AsRef<[Duration]>, E>(
        &self,
        mut round: impl FnMut() -> Result<Times, E>,
    ) -> Result<(Vec<f64>, usize), E> {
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
            let mut times: Vec<_> = samples.iter().map(|times| times.as_ref()[step]).collect();
            times.sort();
            times[times.len() / 2].as_secs_f64() * 1e3
        };
        Ok(((0..samples[0].as_ref().len()).map(median).collect(), samples.len()))
    }
}

/// What `work` gives, and how long it took.
pub(crate) fn timed<T, E>(work: impl FnOnce() -> Result<T, E>) -> Result<(T, Duration), E> {
    let started = Instant::now();
    work().map(|output| (output, started.elapsed()))
}
