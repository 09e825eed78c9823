//! The cost of a whole run of the harness, and of a command.

use std::{
    io,
    process::{self, Stdio},
    time::{Duration, Instant},
};

use serde::Serialize;
use wait4::Wait4;

use crate::cost::cost;

/// One run, or all shards of one.
#[derive(Serialize)]
pub struct Run {
    profile: &'static str,
    cpu_seconds: f64,
    pairings: f64,
    shards: usize,
    /// The largest shard's share of `pairings`.
    largest_share: f64,
    /// Each shard's, in their order.
    shares: Vec<f64>,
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
        let shares: Vec<_> = costs.iter().map(|cost| cost.pairings / pairings).collect();
        Ok(Self {
            profile,
            cpu_seconds: costs.iter().map(|cost| cost.seconds).sum(),
            pairings,
            shards: costs.len(),
            largest_share: shares.iter().copied().fold(0.0, f64::max),
            shares,
        })
    }
}

/// A command, with the processes that it waited for.
#[derive(Serialize)]
pub struct Command {
    command: String,
    seconds: f64,
    cpu_seconds: f64,
    pairings: f64,
}

impl Command {
    /// Runs `program` to its end. What it prints goes to standard error.
    pub fn measure(line: &str, program: &str, arguments: &[String]) -> Result<Self, String> {
        let mut command = process::Command::new(program);
        command.args(arguments).stdin(Stdio::null()).stdout(io::stderr());
        let started = Instant::now();
        let cost = cost(|| cpu_time(&mut command)).map_err(|why| format!("`{line}` {why}"))?;
        Ok(Self {
            command: line.into(),
            seconds: started.elapsed().as_secs_f64(),
            cpu_seconds: cost.seconds,
            pairings: cost.pairings,
        })
    }
}

fn cpu_time(command: &mut process::Command) -> Result<Duration, String> {
    let ended = command.spawn().and_then(|child| child.wait4());
    let ended = ended.map_err(|error| format!("could not be run: {error}"))?;
    if !ended.status.success() {
        return Err(format!("failed ({}), so its time would mean nothing", ended.status));
    }
    Ok(ended.rusage.utime + ended.rusage.stime)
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

pub(crate) fn lines_of_commands(commands: &[Command]) -> Vec<String> {
    let head = format!("\n  {:>9} {:>9} {:>9}  Command", "s", "CPU s", "pairings");
    let row = |Command { command, seconds, cpu_seconds, pairings }: &Command| {
        format!("  {seconds:9.1} {cpu_seconds:9.1} {pairings:9.0}  {command}")
    };
    (!commands.is_empty()).then_some(head).into_iter().chain(commands.iter().map(row)).collect()
}
