//! Where one batch of trials is played: two parties, a coin, and the record.
//!
//! Only challengers and property checks see a [`Lab`]. An adversary gets a [`Party`], whose way
//! back to the lab is private to this module.

mod bench;
mod party;
mod seat;

use std::{
    cell::{RefCell, RefMut},
    rc::Rc,
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
    },
    time::Instant,
};

use rand::Rng;
use rand_chacha::ChaCha12Rng;
use veilcheck_model::{
    Error, Lengths, Result,
    bytes::{Info, Request},
};
use veilcheck_reports::Finding;

use crate::watchers::{Briefing, Sighting};
pub(crate) use bench::Bench;
pub use party::Party;
use party::Role;
pub(crate) use seat::{Desk, InFlight, call_guarded};

/// What one batch produced.
#[derive(Default)]
pub(crate) struct Record {
    pub(crate) trials: u64,
    pub(crate) key_sets: u64,
    pub(crate) calls: u64,
    /// Each guess: its trial, and the evidence if it was right.
    pub(crate) guesses: Vec<(u64, Option<Finding>)>,
    /// The challenges left for the watchers, each with its coin.
    pub(crate) sightings: Vec<(Sighting, bool)>,
    pub(crate) briefing: Briefing,
    /// A forgery or a counterexample.
    pub(crate) violation: Option<Finding>,
    /// The first crash or hang.
    pub(crate) incident: Option<Finding>,
    pub(crate) crashes: u32,
    pub(crate) disqualified: Option<String>,
    pub(crate) skipped: Option<String>,
    pub(crate) notes: Vec<String>,
    /// Whether the time limit ended it.
    pub(crate) cut_short: bool,
    pub(crate) last_failure: Option<(Request, Error)>,
    /// The error that ended it.
    pub(crate) error: Option<Error>,
}

/// Which batch this is, and how long it may take.
#[derive(Clone)]
pub(crate) struct Batch {
    pub(crate) stream: String,
    pub(crate) index: u64,
    pub(crate) trials: u64,
    /// When its share of a time limit ends, and the trials that it gets even so.
    pub(crate) slice: Option<(Instant, u64)>,
    /// Set once its stream has a verdict.
    pub(crate) settled: Arc<AtomicBool>,
}

pub(crate) struct Lab {
    bench: Arc<Bench>,
    desk: Rc<Desk>,
    batch: Batch,
    record: RefCell<Record>,
    /// One generator for each [`Role`].
    rngs: [RefCell<ChaCha12Rng>; 2],
    coin: RefCell<ChaCha12Rng>,
}

impl Lab {
    pub(crate) fn new(bench: &Arc<Bench>, desk: &Rc<Desk>, batch: Batch) -> Rc<Self> {
        let rng = |role| RefCell::new(bench.options.seed.rng(&batch.stream, batch.index, role));
        Rc::new(Self {
            rngs: [rng("challenger"), rng("adversary")],
            coin: rng("coin"),
            bench: bench.clone(),
            desk: desk.clone(),
            record: RefCell::default(),
            batch,
        })
    }

    pub(crate) fn challenger(self: &Rc<Self>) -> Party {
        Party::new(self, Role::Challenger)
    }

    /// The adversary. A property check uses it as a second process.
    pub(crate) fn adversary(self: &Rc<Self>) -> Party {
        Party::new(self, Role::Adversary)
    }

    pub(crate) fn bench(&self) -> &Bench {
        &self.bench
    }

    pub(crate) fn info(&self) -> &Info {
        self.bench.subject.implementation.info()
    }

    /// The lengths of a TempID, which is both a signed message and an identity.
    pub(crate) fn temp_ids(&self) -> Lengths {
        let info = self.info();
        info.gs_message.intersect(info.ibe_identity).unwrap_or(info.gs_message)
    }

    pub(crate) fn record(&self) -> RefMut<'_, Record> {
        self.record.borrow_mut()
    }

    pub(crate) fn flip_coin(&self) -> bool {
        self.coin.borrow_mut().r#gen()
    }

    /// Counts a trial, and gives its number in the batch, from 1.
    pub(crate) fn count_trial(&self) -> u64 {
        let mut record = self.record();
        record.trials += 1;
        record.trials
    }

    pub(crate) fn count_keys(&self) {
        self.record().key_sets += 1;
    }

    pub(crate) fn violated(&self, finding: Finding) {
        self.record().violation.get_or_insert(finding);
    }

    /// Voids the batch, whether or not the adversary passes the error on.
    pub(crate) fn disqualify(&self, rule: &str) -> Error {
        self.record().disqualified.get_or_insert_with(|| rule.into());
        Error::refused(format!("disqualified: {rule}"))
    }

    fn is_over(&self) -> bool {
        self.batch.settled.load(Ordering::Relaxed) || self.bench.is_stopped()
    }

    /// Whether the batch should go on. `patient` lets it pass the end of its share of the time.
    fn goes_on(&self, patient: bool) -> bool {
        let mut record = self.record();
        let late = |(end, least)| {
            !patient && record.trials >= least && Instant::now() > end && self.bench.is_pressed()
        };
        let out_of_time = self.is_over() || self.batch.slice.is_some_and(late);
        record.cut_short |= out_of_time;
        !out_of_time && record.violation.is_none() && record.disqualified.is_none()
    }

    /// Notes an error. Past the bounds on crashes and hangs, it becomes one that ends the check.
    fn failed(&self, request: &Request, error: Error) -> Error {
        /// More than a search through every length of a signature can cause.
        const CRASHES_IN_A_BATCH: u32 = 400;
        let error = error.within(request.op().name());
        let mut record = self.record();
        record.cut_short |= error == Error::Stopped;
        record.last_failure = Some((request.clone(), error.clone()));
        if matches!(error, Error::Crashed(_) | Error::Hung(_)) {
            record.incident.get_or_insert_with(|| incident(request, &error));
            record.crashes += 1;
        }
        self.bench.count_failure(&error);
        if record.crashes > CRASHES_IN_A_BATCH {
            return Error::Unavailable(format!(
                "given up after {CRASHES_IN_A_BATCH} crashes; the last: {error}"
            ));
        }
        error
    }
}

/// The finding for a crash or a hang.
pub(crate) fn incident(request: &Request, error: &Error) -> Finding {
    let mut finding = Finding::new(format!("The implementation {error}"));
    finding.witness = Some(crate::witness::crash(request));
    with_inputs(finding, request)
}

/// `finding` with the inputs of `request` added to its evidence.
pub(crate) fn with_inputs(finding: Finding, request: &Request) -> Finding {
    request.fields().fold(finding, |finding, (field, value)| {
        if field.is_address() {
            finding.with_text(field.0, field.show(value))
        } else {
            finding.with(field.0, value)
        }
    })
}

/// `None` if the scheme refused or crashed, after which play can go on.
pub(crate) fn attempt<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Ok(value) => Ok(Some(value)),
        Err(Error::Refused(_) | Error::Crashed(_)) => Ok(None),
        Err(error) => Err(error),
    }
}
