//! A thread that takes tasks from the schedule, and the watch that is kept on it.

use std::{
    panic::{self, AssertUnwindSafe},
    rc::Rc,
    sync::{Arc, Condvar, Mutex, MutexGuard, mpsc},
    thread::{self, JoinHandle},
    time::Duration,
};

use veilcheck_challengers::{Batch, evidence::incident};
use veilcheck_model::{Error, bytes::Request};

use crate::{
    instances::{InFlight, Instances, call_guarded},
    run_state::RunState,
    schedule::{Schedule, Task},
};

/// How often the supervisor looks at the clock.
pub(crate) const TICK: Duration = Duration::from_millis(50);

/// What the workers and their supervisor share.
pub(crate) struct Shared {
    pub(crate) state: Arc<RunState>,
    pub(crate) schedule: Mutex<Schedule>,
    pub(crate) changed: Condvar,
}

impl Shared {
    pub(crate) fn schedule(&self) -> MutexGuard<'_, Schedule> {
        self.schedule.lock().expect("no holder panics")
    }
}

pub(crate) struct Worker {
    thread: JoinHandle<()>,
    in_flight: InFlight,
    /// The track that it works on. Whoever takes this reports the task's end to the schedule.
    track: Arc<Mutex<Option<usize>>>,
}

impl Worker {
    pub(crate) fn spawn(shared: &Arc<Shared>) -> Self {
        let (in_flight, track) = (InFlight::default(), Arc::default());
        let context = (shared.clone(), in_flight.clone(), Arc::clone(&track));
        Self {
            thread: thread::spawn(move || {
                work(
                    &context.0,
                    &Rc::new(Instances::new(context.0.state.clone(), context.1)),
                    &context.2,
                )
            }),
            in_flight,
            track,
        }
    }

    pub(crate) fn join(self) {
        if let Err(panic) = self.thread.join() {
            panic::resume_unwind(panic);
        }
    }

    /// Leaves the thread behind if a call in this process has hung, and hangs again on its own.
    pub(crate) fn replace_if_hung(&mut self, shared: &Arc<Shared>) {
        let timeout = shared.state.options.op_timeout;
        let overdue = || {
            self.in_flight
                .lock()
                .expect("no holder panics")
                .clone()
                .filter(|(since, _)| since.elapsed() > timeout)
        };
        let Some((since, request)) = overdue() else { return };
        let repeats = hangs_alone(shared, request.clone());
        if overdue().is_none_or(|(again, _)| again != since) || shared.state.is_interrupted() {
            return;
        }
        let Some(track) = self.track.lock().expect("no holder panics").take() else { return };
        let error = Error::Hung(format!(
            "{}: no answer in {timeout:?}{}",
            request.op().name(),
            if repeats { "" } else { ", though a fresh instance answers" }
        ));
        shared.schedule().lost(track, &error, repeats.then(|| incident(&request, &error)));
        shared.state.count_failure(&error);
        *self = Self::spawn(shared);
    }
}

fn hangs_alone(shared: &Shared, request: Request) -> bool {
    let (sender, answer) = mpsc::channel();
    let implementation = shared.state.setting.subject.implementation.clone();
    thread::spawn(move || {
        sender.send(implementation.start().map(|mut fresh| call_guarded(&mut *fresh, &request)))
    });
    let ticks = shared.state.options.op_timeout.as_nanos().div_ceil(TICK.as_nanos());
    (0..ticks).all(|_| !shared.state.is_interrupted() && answer.recv_timeout(TICK).is_err())
}

fn work(shared: &Shared, instances: &Rc<Instances>, current: &Mutex<Option<usize>>) {
    let state = &shared.state;
    let begin = |assignment| Batch::new(state.setting.clone(), instances.clone(), assignment);
    let set_current =
        |track| std::mem::replace(&mut *current.lock().expect("no holder panics"), track);
    loop {
        let mut schedule = shared.schedule();
        let (track, task) = loop {
            match schedule.next(state) {
                Some(next) => break next,
                None if schedule.is_finished(state) => return,
                None => {
                    schedule =
                        shared.changed.wait_timeout(schedule, TICK).expect("no holder panics").0
                }
            }
        };
        drop(schedule);
        set_current(Some(track));
        // A panic here is the adversary's, not the scheme's. It costs the check and not the run.
        let done = panic::catch_unwind(AssertUnwindSafe(|| match task {
            Task::Play { play, assignment } => {
                let (index, batch) = (assignment.index, begin(assignment));
                let error = play(&batch).err();
                let mut record = std::mem::take(&mut *batch.record());
                record.error = error;
                (index, None, record)
            }
            Task::Judge { mut judge, mut assignment, mut record } => {
                assignment.stream += " watchers";
                let (index, batch) = (assignment.index, begin(assignment));
                judge.judge(&record, &batch);
                record.incident = record.incident.take().or(batch.record().incident.take());
                (index, Some(judge), *record)
            }
        }));
        if set_current(None).is_none() {
            return;
        }
        match done {
            Ok((index, None, record)) => shared.schedule().played(track, index, record),
            Ok((_, Some(judge), record)) => shared.schedule().judged(track, judge, record, state),
            Err(_) => shared.schedule().lost(
                track,
                &Error::Unavailable("the check itself panicked".into()),
                None,
            ),
        }
        shared.changed.notify_all();
    }
}
