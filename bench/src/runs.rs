//! What a whole run of the harness costs, in pairings that are timed while it runs.

use std::{
    sync::mpsc::{self, Receiver, RecvTimeoutError},
    thread,
    time::Duration,
};

use cpu_time::{ProcessTime, ThreadTime};
use serde::Serialize;
use veilcheck_reference::curves::one_pairing;

const BETWEEN_PAIRINGS: Duration = Duration::from_millis(100);

/// One run, or all shards of one.
#[derive(Serialize)]
pub struct Run {
    profile: &'static str,
    cpu_seconds: f64,
    pairings: f64,
    shards: usize,
    /// The largest shard's share of `pairings`.
    largest_share: f64,
}

impl Run {
    /// Plays the shards one after another. `play` gives the time that one spent in other processes.
    pub fn measure<E>(
        profile: &'static str,
        shards: u32,
        mut play: impl FnMut(u32) -> Result<Duration, E>,
    ) -> Result<Self, E> {
        let costs =
            (1..=shards).map(|index| cost(|| play(index))).collect::<Result<Vec<_>, E>>()?;
        let pairings = costs.iter().map(|cost| cost.pairings).sum();
        Ok(Self {
            profile,
            cpu_seconds: costs.iter().map(|cost| cost.seconds).sum(),
            pairings,
            shards: costs.len(),
            largest_share: costs.iter().map(|cost| cost.pairings / pairings).fold(0.0, f64::max),
        })
    }
}

struct Cost {
    seconds: f64,
    pairings: f64,
}

fn cost<E>(work: impl FnOnce() -> Result<Duration, E>) -> Result<Cost, E> {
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

pub(crate) fn lines(runs: &[Run]) -> Vec<String> {
    let head = format!(
        "\n  {:26} {:>9} {:>9} {:>13}",
        "A run of the harness", "CPU s", "pairings", "largest shard"
    );
    let row = |run: &Run| {
        let (name, largest) = match run.shards {
            1 => (run.profile.into(), String::new()),
            shards => (
                format!("{}, in {shards} shards", run.profile),
                format!("{:.1}%", 100.0 * run.largest_share),
            ),
        };
        format!("  {name:26} {:9.1} {:9.0} {largest:>13}", run.cpu_seconds, run.pairings)
            .trim_end()
            .into()
    };
    (!runs.is_empty()).then_some(head).into_iter().chain(runs.iter().map(row)).collect()
}
