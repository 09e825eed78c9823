//! Plays checks on all cores, and gathers the report.

mod schedule;
mod tally;
mod worker;

use std::{
    sync::{Arc, Condvar, Mutex, MutexGuard},
    time::{Duration, Instant},
};

use veilcheck_model::bytes::{Implementation, Part};
use veilcheck_reports::{Report, Target};

use crate::{Check, Options, lab::Bench};
use schedule::Schedule;
use worker::Worker;

/// How often the supervisor looks at the clock.
const TICK: Duration = Duration::from_millis(50);
/// How long workers get to hand in what they have after an interrupt.
const GRACE: Duration = Duration::from_millis(500);

/// An implementation to test, with the references that it is measured against.
#[derive(Clone)]
pub struct Subject {
    pub(crate) implementation: Arc<dyn Implementation>,
    pub(crate) references: Vec<Arc<dyn Implementation>>,
}

impl Subject {
    /// `stand_in` supplies the parts that `implementation` lacks. It and `others` are the
    /// references for the suites that they claim.
    pub fn new(
        implementation: Arc<dyn Implementation>,
        stand_in: Arc<dyn Implementation>,
        others: Vec<Arc<dyn Implementation>>,
    ) -> Self {
        Self { implementation, references: [vec![stand_in], others].concat() }
    }

    pub(crate) fn target(&self) -> Target {
        let info = self.implementation.info();
        let mut target = Target::default();
        target.name.clone_from(&info.name);
        target.version.clone_from(&info.version);
        target.provides = info.provides.iter().map(|part| part.name().into()).collect();
        target.stand_ins = [Part::Gs, Part::Ibe, Part::Relay]
            .into_iter()
            .filter(|&part| !info.has(part))
            .map(|part| part.name().into())
            .collect();
        target.randomness = info.randomness.name().into();
        target.suites = [Part::Gs, Part::Ibe]
            .into_iter()
            .filter_map(|part| info.suite(part))
            .map(String::from)
            .collect();
        target
    }
}

struct Shared {
    bench: Arc<Bench>,
    schedule: Mutex<Schedule>,
    changed: Condvar,
}

impl Shared {
    fn schedule(&self) -> MutexGuard<'_, Schedule> {
        self.schedule.lock().expect("no holder panics")
    }
}

/// Plays `checks`. `progress` is told now and then what fraction of the work is done.
///
/// An operation that hangs in this process cannot be ended: its thread is left behind.
pub fn run(
    subject: Subject,
    checks: &[Check],
    options: &Options,
    progress: &dyn Fn(f64),
) -> Report {
    let mut report =
        Report::new(options.seed.to_string(), options.profile.name(), subject.target());
    let bench = Arc::new(Bench::new(subject, options.clone()));
    let shared = Arc::new(Shared {
        schedule: Mutex::new(Schedule::new(checks, &bench)),
        bench: bench.clone(),
        changed: Condvar::new(),
    });
    let mut workers: Vec<_> = (0..options.jobs.get()).map(|_| Worker::spawn(&shared)).collect();
    let mut interrupted = None;
    loop {
        let schedule =
            shared.changed.wait_timeout(shared.schedule(), TICK).expect("no holder panics").0;
        if bench.is_interrupted() {
            interrupted.get_or_insert_with(Instant::now);
        }
        if schedule.is_finished(&bench) || interrupted.is_some_and(|at| at.elapsed() > GRACE) {
            break;
        }
        progress(schedule.progress());
        drop(schedule);
        workers.iter_mut().for_each(|worker| worker.replace_if_hung(&shared));
    }
    bench.stop();
    shared.changed.notify_all();
    if interrupted.is_none() {
        workers.into_iter().for_each(Worker::join);
    }
    report.checks = shared.schedule().results(checks, &bench);
    report.trials = options.trials;
    report.error = bench.abandoned().cloned();
    report.partial = interrupted.is_some();
    report.seconds = bench.started.elapsed().as_millis() as f64 / 1000.0;
    report.scheme_seconds = bench.time_in_calls().as_millis() as f64 / 1000.0;
    report.conclude();
    report
}
