//! A worker's running instances, and the guards around a call to one.

use std::{
    cell::{Cell, RefCell},
    panic::{self, AssertUnwindSafe},
    sync::{Arc, Mutex, Once},
    time::{Duration, Instant},
};

use veilcheck_challengers::{Host, Role};
use veilcheck_model::{
    Error, Result,
    bytes::{Implementation, Instance, Reply, Request},
};

use crate::run_state::RunState;

/// The call that a worker is in, for the supervisor to time. A thread cannot time itself out.
pub(crate) type InFlight = Arc<Mutex<Option<(Instant, Request)>>>;

/// A worker's instances, one for each party. They live as long as the worker.
pub(crate) struct Instances {
    state: Arc<RunState>,
    of_role: [RefCell<PartyInstance>; 2],
    in_flight: InFlight,
}

impl Instances {
    pub(crate) fn new(state: Arc<RunState>, in_flight: InFlight) -> Self {
        Self { state, of_role: Default::default(), in_flight }
    }
}

impl Host for Instances {
    fn call(&self, role: Role, requests: &[Request]) -> Vec<Result<Reply>> {
        let mut instance = self.of_role[role as usize].borrow_mut();
        let replies = instance.call(&self.state, &self.in_flight, requests);
        for error in replies.iter().filter_map(|reply| reply.as_ref().err()) {
            self.state.count_failure(error);
        }
        replies
    }

    fn restart(&self, role: Role) {
        self.of_role[role as usize].borrow_mut().own = None;
    }

    fn is_stopped(&self) -> bool {
        self.state.is_stopped()
    }

    fn pace(&self) -> Duration {
        self.state.pace()
    }

    fn time_left(&self) -> Option<Duration> {
        self.state.time_left()
    }

    fn is_pressed(&self) -> bool {
        self.state.is_pressed()
    }
}

/// One party's instance of the implementation, and of the reference for the parts that it lacks.
#[derive(Default)]
struct PartyInstance {
    own: Option<Box<dyn Instance>>,
    stand_in: Option<Box<dyn Instance>>,
    crashed: bool,
}

impl PartyInstance {
    /// Answers a prefix of `requests`, at least one. It ends with the first crash or hang.
    fn call(
        &mut self,
        state: &RunState,
        in_flight: &InFlight,
        requests: &[Request],
    ) -> Vec<Result<Reply>> {
        let implementation = &*state.setting.subject.implementation;
        let is_own = |request: &Request| implementation.info().has(request.op().part());
        if !is_own(&requests[0]) {
            return vec![
                started(&mut self.stand_in, &*state.setting.subject.references[0])
                    .and_then(|reference| reference.call(&requests[0])),
            ];
        }
        let start = Instant::now();
        let instance = match started(&mut self.own, implementation) {
            Ok(instance) => instance,
            Err(error) => {
                state.abandon(format!("The implementation could not be started again: {error}"));
                return vec![Err(Error::Stopped)];
            }
        };
        if std::mem::take(&mut self.crashed) {
            state.count_recovery(start.elapsed());
        }
        let start = Instant::now();
        let mut replies = if implementation.is_isolated() {
            instance.call_all(
                &requests[..requests.iter().take_while(|request| is_own(request)).count()],
            )
        } else {
            let announce = |call| *in_flight.lock().expect("no holder panics") = call;
            announce(Some((start, requests[0].clone())));
            let reply = call_guarded(instance, &requests[0]);
            announce(None);
            vec![reply]
        };
        let Some(broken) = replies
            .iter()
            .position(|reply| matches!(reply, Err(Error::Crashed(_) | Error::Hung(_))))
        else {
            state.count_calls(replies.len(), start.elapsed());
            return replies;
        };
        replies.truncate(broken + 1);
        (self.own, self.crashed) = (None, true);
        // A busy machine or a long queue is no finding: a hang must repeat, alone on a fresh process.
        if matches!(replies[broken], Err(Error::Hung(_))) && !state.is_stopped() {
            replies[broken] =
                implementation.start().and_then(|mut fresh| fresh.call(&requests[broken]));
        } else if state.is_stopped() {
            replies[broken] = Err(Error::Stopped);
        }
        state.count_recovery(start.elapsed());
        replies
    }
}

fn started<'a>(
    slot: &'a mut Option<Box<dyn Instance>>,
    implementation: &dyn Implementation,
) -> Result<&'a mut (dyn Instance + 'static)> {
    let instance = slot.take().map_or_else(|| implementation.start(), Ok)?;
    Ok(&mut **slot.insert(instance))
}

thread_local! {
    static GUARDED: Cell<bool> = const { Cell::new(false) };
    static LAST_PANIC: Cell<String> = const { Cell::new(String::new()) };
}

/// Calls an instance in this process. A panic becomes a crash, and is not printed.
pub(crate) fn call_guarded(instance: &mut dyn Instance, request: &Request) -> Result<Reply> {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let others = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            if GUARDED.get() {
                LAST_PANIC.set(info.to_string().replace('\n', " "))
            } else {
                others(info)
            }
        }));
    });
    GUARDED.set(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(|| instance.call(request)));
    GUARDED.set(false);
    outcome.unwrap_or_else(|_| Err(Error::Crashed(LAST_PANIC.take())))
}
