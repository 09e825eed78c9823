//! `bench`.

use std::{
    sync::{Arc, atomic::Ordering},
    time::Duration,
};

use veilcheck::{Options, Profile};
use veilcheck_bench::{Budget, Command, References, Run, Workload};
use veilcheck_files::Destination;
use veilcheck_model::{Implementation, Info, Part};
use veilcheck_reports::text::printable;
use veilcheck_runner::shards;

use crate::{
    arguments::{Bench, Target, Words},
    channel,
    exit::{Exit, Failure},
    output, run, schemes, signals,
};

pub fn bench(arguments: &Bench) -> Result<Exit, Failure> {
    let json = arguments.json.as_deref().map(Destination::check).transpose()?;
    let implementation = arguments.target.open()?;
    let suite = channel::suite(&implementation.info().name)
        .ok()
        .filter(|_| arguments.target.plugin.is_none());
    let references = references(&arguments.target, implementation.info())?;
    // They come first, so that one that fails costs no measurement.
    let commands = arguments.commands.iter().map(measure_a_command).collect::<Result<_, _>>()?;
    let budget = Budget { time: arguments.time, interrupt: signals::interrupt() };
    if std::io::IsTerminal::is_terminal(&std::io::stderr()) {
        output::note(&format!("Measuring for about {}.", humantime::format_duration(budget.time)));
    }
    let measured = veilcheck_bench::measure(
        implementation.clone(),
        references,
        suite,
        &channel::runtime()?,
        &budget,
    );
    unless_interrupted()?;
    let mut tables = measured.map_err(Failure::Unfinished)?;
    for &profile in &arguments.runs {
        let play = |index| play_a_shard(arguments, &implementation, profile, index);
        tables.runs.push(Run::measure(profile.name(), arguments.shards, play)?);
    }
    tables.commands = commands;
    output::print_beside(&json, &printable(&tables.to_text()));
    json.iter().try_for_each(|json| json.write(&tables.to_json()))?;
    Ok(if tables.session_error.is_some() { Exit::Unfinished } else { Exit::Clean })
}

fn references(target: &Target, info: &Info) -> Result<References, Failure> {
    let is_compared = target.plugin.is_some() && (info.has(Part::GS) || info.has(Part::IBE));
    let paper = is_compared.then(|| target.beside(schemes::DEFAULT)).transpose()?;
    let mut of_parts = Vec::new();
    for (part, standard) in veilcheck_parts::standards() {
        let references = (standard.references)();
        if let Some(same) = references.iter().find(|one| one.info().suite(part) == info.suite(part))
        {
            let reference = target.beside(&same.info().name)?;
            of_parts.push(Workload { part, reference, round: standard.benchmark });
        }
    }
    Ok(References { paper, of_parts })
}

fn unless_interrupted() -> Result<(), Failure> {
    if signals::interrupt().load(Ordering::Relaxed) {
        return Err(Failure::Unfinished("the benchmark was interrupted".into()));
    }
    Ok(())
}

fn measure_a_command(Words { line, program, rest }: &Words) -> Result<Command, Failure> {
    let measured = Command::measure(line, program, rest);
    unless_interrupted()?;
    measured.map_err(Failure::Unfinished)
}

/// Gives the time that it spent in a plug-in.
fn play_a_shard(
    arguments: &Bench,
    implementation: &Arc<dyn Implementation>,
    profile: Profile,
    index: u32,
) -> Result<Duration, Failure> {
    let mut options = Options::default();
    options.seed = run::SEED_OF_SHARDS.parse().map_err(Failure::Usage)?;
    options.profile = profile;
    options.op_timeout = arguments.target.op_timeout;
    options.interrupt = signals::interrupt();
    let all = veilcheck::checks();
    let checks = shards::split(&all, implementation.info(), profile, index, arguments.shards);
    let report = run::play(implementation.clone(), &checks, &options);
    unless_interrupted()?;
    match (report.error, &arguments.target.plugin) {
        (Some(why), _) => Err(Failure::Unfinished(why)),
        (None, Some(_)) => Ok(Duration::from_secs_f64(report.scheme_seconds)),
        (None, None) => Ok(Duration::ZERO),
    }
}
