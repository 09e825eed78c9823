//! The CPU time of some work, in pairings that are timed while it runs.

use std::{
    sync::mpsc::{self, Receiver, RecvTimeoutError},
    thread,
    time::Duration,
};

use cpu_time::{ProcessTime, ThreadTime};
use veilcheck_reference::curves::one_pairing;

const BETWEEN_PAIRINGS: Duration = Duration::from_millis(100);

/// CPU time, in two units.
pub struct Cost {
    /// In seconds.
    pub seconds: f64,
    /// In pairings, which depend less on the machine.
    pub pairings: f64,
}

/// `work` gives the time that it spent in other processes.
pub fn cost<E>(work: impl FnOnce() -> Result<Duration, E>) -> Result<Cost, E> {
    let (working, done) = mpsc::channel();
    let started = ProcessTime::now();
    let sampler = thread::spawn(move || pairings_until(&done));
    let elsewhere = work();
    drop(working);
    let samples = sampler.join().expect("a pairing does not panic");
    let sampled: Duration = samples.iter().sum();
    let seconds = (started.elapsed().saturating_sub(sampled) + elsewhere?).as_secs_f64();
    Ok(Cost { seconds, pairings: seconds / sampled.as_secs_f64() * samples.len() as f64 })
}

/// The CPU time of a pairing now and then.
fn pairings_until(done: &Receiver<()>) -> Vec<Duration> {
    let mut samples = Vec::new();
    while samples.is_empty()
        || done.recv_timeout(BETWEEN_PAIRINGS) == Err(RecvTimeoutError::Timeout)
    {
        let started = ThreadTime::now();
        one_pairing();
        samples.push(started.elapsed().max(Duration::from_nanos(1)));
    }
    samples
}
