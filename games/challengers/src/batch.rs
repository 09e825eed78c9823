//! One batch of trials: two parties, a coin, and the record.
//!
//! Only challengers and property checks see a [`Batch`]. An adversary gets a party, whose way back
//! to the batch is private.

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
    bytes::{Info, Reply, Request},
};
use veilcheck_reports::Finding;

use crate::{Host, Record, Role, Setting, Subject, evidence::incident};

/// More than a search through every length of a signature can cause.
const MOST_CRASHES: u32 = 400;

/// Which batch to play, and how long it may take.
#[derive(Clone)]
pub struct Assignment {
    /// The name of its stream, which with the seed and the index fixes all its randomness.
    pub stream: String,
    /// Its number in the stream, from 0.
    pub index: u64,
    /// The trials that are due.
    pub trials: u64,
    /// When its share of a time limit ends, and the trials that it gets even so.
    pub slice: Option<(Instant, u64)>,
    /// Set once its stream has a verdict.
    pub settled: Arc<AtomicBool>,
}

/// Trials on one set of keys, under way.
pub struct Batch {
    pub(crate) setting: Arc<Setting>,
    pub(crate) host: Rc<dyn Host>,
    pub(crate) assignment: Assignment,
    record: RefCell<Record>,
    /// One generator for each [`Role`].
    rngs: [RefCell<ChaCha12Rng>; 2],
    coin: RefCell<ChaCha12Rng>,
}

impl Batch {
    /// A batch in which nothing has been played.
    pub fn new(setting: Arc<Setting>, host: Rc<dyn Host>, assignment: Assignment) -> Rc<Self> {
        let rng = |role| RefCell::new(setting.seed.rng(&assignment.stream, assignment.index, role));
        Rc::new(Self {
            rngs: [rng("challenger"), rng("adversary")],
            coin: rng("coin"),
            record: RefCell::default(),
            setting,
            host,
            assignment,
        })
    }

    /// What is tested, and the references.
    pub fn subject(&self) -> &Subject {
        &self.setting.subject
    }

    /// What the implementation provides and claims.
    pub fn info(&self) -> &Info {
        self.subject().implementation.info()
    }

    /// The lengths of a TempID, which is both a signed message and an identity.
    pub fn temp_ids(&self) -> Lengths {
        let info = self.info();
        info.gs_message.intersect(info.ibe_identity).unwrap_or(info.gs_message)
    }

    /// What it has produced so far.
    pub fn record(&self) -> RefMut<'_, Record> {
        self.record.borrow_mut()
    }

    /// Counts a trial, and gives its number in the batch, from 1.
    pub fn count_trial(&self) -> u64 {
        let mut record = self.record();
        record.trials += 1;
        record.trials
    }

    /// Counts a set of keys.
    pub fn count_keys(&self) {
        self.record().key_sets += 1;
    }

    /// Records a forgery or a counterexample.
    pub fn violated(&self, finding: Finding) {
        self.record().violation.get_or_insert(finding);
    }

    pub(crate) fn rng(&self, role: Role) -> RefMut<'_, ChaCha12Rng> {
        self.rngs[role as usize].borrow_mut()
    }

    pub(crate) fn flip_coin(&self) -> bool {
        self.coin.borrow_mut().r#gen()
    }

    /// Voids the batch, whether or not the adversary passes the error on.
    pub(crate) fn disqualify(&self, rule: &str) -> Error {
        self.record().disqualified.get_or_insert_with(|| rule.into());
        Error::refused(format!("disqualified: {rule}"))
    }

    pub(crate) fn is_over(&self) -> bool {
        self.assignment.settled.load(Ordering::Relaxed) || self.host.is_stopped()
    }

    /// Whether the batch should go on. `patient` lets it pass the end of its share of the time.
    pub(crate) fn goes_on(&self, patient: bool) -> bool {
        let mut record = self.record();
        let late = |(end, least)| {
            !patient && record.trials >= least && Instant::now() > end && self.host.is_pressed()
        };
        let out_of_time = self.is_over() || self.assignment.slice.is_some_and(late);
        record.cut_short |= out_of_time;
        !out_of_time && record.violation.is_none() && record.disqualified.is_none()
    }

    /// Answers a prefix of `requests`, at least one.
    pub(crate) fn call(&self, role: Role, requests: &[Request]) -> Vec<Result<Reply>> {
        if self.is_over() {
            return vec![Err(self.failed(&requests[0], Error::Stopped))];
        }
        let replies = self.host.call(role, requests);
        self.record().calls += replies.len() as u64;
        let answered = replies.into_iter().zip(requests);
        answered
            .map(|(reply, request)| reply.map_err(|error| self.failed(request, error)))
            .collect()
    }

    /// Notes an error. Past the bound on crashes, it becomes one that ends the check.
    fn failed(&self, request: &Request, error: Error) -> Error {
        let error = error.within(request.op().name());
        let mut record = self.record();
        record.cut_short |= error == Error::Stopped;
        record.last_failure = Some((request.clone(), error.clone()));
        if matches!(error, Error::Crashed(_) | Error::Hung(_)) {
            record.incident.get_or_insert_with(|| incident(request, &error));
            record.crashes += 1;
        }
        if record.crashes > MOST_CRASHES {
            let why = format!("given up after {MOST_CRASHES} crashes; the last: {error}");
            return Error::Unavailable(why);
        }
        error
    }
}
