//! `bench`.

use std::sync::atomic::Ordering;

use veilcheck_bench::Budget;
use veilcheck_files::Destination;
use veilcheck_reports::text::printable;

use crate::{
    arguments::Bench,
    channel,
    exit::{Exit, Failure},
    output, signals,
};

pub fn bench(arguments: &Bench) -> Result<Exit, Failure> {
    let json = arguments.json.as_deref().map(Destination::check).transpose()?;
    let implementation = arguments.target.open()?;
    let suite = channel::suite(&implementation.info().name)
        .ok()
        .filter(|_| arguments.target.plugin.is_none());
    let built_in = implementation.info().bbs_suite.map(veilcheck_bbs::name);
    let of_bbs = built_in.map(|name| arguments.target.beside(name)).transpose()?;
    let budget = Budget { time: arguments.time, interrupt: signals::interrupt() };
    if std::io::IsTerminal::is_terminal(&std::io::stderr()) {
        eprintln!("Measuring for about {}.", humantime::format_duration(budget.time));
    }
    let measured =
        veilcheck_bench::measure(implementation, of_bbs, suite, &channel::runtime()?, &budget);
    if budget.interrupt.load(Ordering::Relaxed) {
        return Err(Failure::Unfinished("the benchmark was interrupted".into()));
    }
    let tables = measured.map_err(Failure::Unfinished)?;
    output::print_beside(&json, &printable(&tables.to_text()));
    json.iter().try_for_each(|json| json.write(&tables.to_json()))?;
    Ok(if tables.session_error.is_some() { Exit::Unfinished } else { Exit::Clean })
}
