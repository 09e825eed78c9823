//! A worker's running instances, and the guards around a call to one.

use std::{
    cell::{Cell, RefCell},
    panic::{self, AssertUnwindSafe},
    sync::{Arc, Mutex, Once},
    time::Instant,
};

use veilcheck_model::{
    Error, Result,
    bytes::{Implementation, Instance, Reply, Request},
};

use super::Bench;

/// The call that a worker is in, for the supervisor to time. A thread cannot time itself out.
pub(crate) type InFlight = Arc<Mutex<Option<(Instant, Request)>>>;

/// A worker's instances: a seat for each party. They live as long as the worker.
pub(crate) struct Desk {
    pub(super) seats: [RefCell<Seat>; 2],
    pub(super) in_flight: InFlight,
}

impl Desk {
    pub(crate) fn new(in_flight: InFlight) -> Self {
        Self { seats: Default::default(), in_flight }
    }
}

/// One party's instance of the implementation, and of the reference for the parts that it lacks.
#[derive(Default)]
pub(super) struct Seat {
    own: Option<Box<dyn Instance>>,
    stand_in: Option<Box<dyn Instance>>,
    crashed: bool,
}

impl Seat {
    pub(super) fn restart(&mut self) {
        self.own = None;
    }

    /// Answers a prefix of `requests`, at least one. It ends with the first crash or hang.
    pub(super) fn call(
        &mut self,
        bench: &Bench,
        in_flight: &InFlight,
        requests: &[Request],
    ) -> Vec<Result<Reply>> {
        let implementation = &*bench.subject.implementation;
        let is_own = |request: &Request| implementation.info().has(request.op().part());
        if !is_own(&requests[0]) {
            return vec![
                started(&mut self.stand_in, &*bench.subject.references[0])
                    .and_then(|reference| reference.call(&requests[0])),
            ];
        }
        let start = Instant::now();
        let instance = match started(&mut self.own, implementation) {
            Ok(instance) => instance,
            Err(error) => {
                bench.abandon(format!("The implementation could not be started again: {error}"));
                return vec![Err(Error::Stopped)];
            }
        };
        if std::mem::take(&mut self.crashed) {
            bench.count_recovery(start.elapsed());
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
            bench.count_calls(replies.len(), start.elapsed());
            return replies;
        };
        replies.truncate(broken + 1);
        (self.own, self.crashed) = (None, true);
        // A busy machine or a long queue is no finding: a hang must repeat, alone on a fresh process.
        if matches!(replies[broken], Err(Error::Hung(_))) && !bench.is_stopped() {
            replies[broken] =
                implementation.start().and_then(|mut fresh| fresh.call(&requests[broken]));
        } else if bench.is_stopped() {
            replies[broken] = Err(Error::Stopped);
        }
        bench.count_recovery(start.elapsed());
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
