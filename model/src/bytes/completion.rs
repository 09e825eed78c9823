//! What the harness adds to an implementation: the operations that it lacks, and the parts that
//! can be derived from its own.

use std::{slice, sync::Arc, time::Duration};

use super::{Implementation, Info, Instance, Op, Part, Reply, Request};
use crate::Result;

/// How one part is made of another, request by request.
#[derive(Clone, Copy)]
pub struct Derivation {
    /// The part that is made. An implementation that provides it itself keeps its own.
    pub part: Part,
    /// Whether the source is only another form of that part, with no checks of its own.
    pub replaces_source: bool,
    /// The source's request that does the work of one to the derived part.
    pub translate: fn(&Info, &Request) -> Result<Request>,
    /// The derived part's reply to a request, from the source's reply to the translation.
    pub translate_back: fn(&Info, &Request, Reply) -> Result<Reply>,
}

/// `inner` with its derived parts. One of the `references` answers the operations that it lacks.
pub fn completed(
    inner: Arc<dyn Implementation>,
    references: &[Arc<dyn Implementation>],
) -> Arc<dyn Implementation> {
    let (mut info, mut derivations) = (inner.info().clone(), Vec::new());
    for &source in &inner.info().provides {
        let Some(derivation) = source.description().gives.filter(|it| !info.has(it.part)) else {
            continue;
        };
        info.provides.retain(|&part| part != source || !derivation.replaces_source);
        info.provide(&[derivation.part]);
        info.sources.insert(derivation.part, source);
        derivations.push(derivation);
    }
    let speaks_its_suite = |reference: &&Arc<dyn Implementation>| {
        info.lacks.iter().any(|op| reference.info().suite(op.part()) == info.suite(op.part()))
    };
    let reference = references.iter().find(speaks_its_suite).cloned();
    Arc::new(Completed { inner, reference, derivations, info })
}

struct Completed {
    inner: Arc<dyn Implementation>,
    reference: Option<Arc<dyn Implementation>>,
    derivations: Vec<Derivation>,
    info: Info,
}

impl Implementation for Completed {
    fn info(&self) -> &Info {
        &self.info
    }

    fn start(&self) -> Result<Box<dyn Instance>> {
        let mut inner = self.inner.start()?;
        if let Some(reference) = &self.reference {
            let (reference, lacks) = (reference.start()?, self.info.lacks.clone());
            inner = Box::new(WithReference { inner, reference, lacks });
        }
        for &derivation in &self.derivations {
            inner = Box::new(Derived { inner, derivation, info: self.info.clone() });
        }
        Ok(inner)
    }

    fn is_isolated(&self) -> bool {
        self.inner.is_isolated()
    }
}

/// An instance that passes the operations which it lacks to a reference.
struct WithReference {
    inner: Box<dyn Instance>,
    reference: Box<dyn Instance>,
    lacks: Vec<Op>,
}

impl Instance for WithReference {
    fn call(&mut self, request: &Request) -> Result<Reply> {
        self.call_all(slice::from_ref(request)).swap_remove(0)
    }

    fn set_timeout(&mut self, timeout: Duration) {
        self.inner.set_timeout(timeout);
    }

    fn call_all(&mut self, requests: &[Request]) -> Vec<Result<Reply>> {
        let is_own = |request: &&Request| !self.lacks.contains(&request.op());
        let own: Vec<_> = requests.iter().filter(is_own).cloned().collect();
        let mut replies = self.inner.call_all(&own).into_iter();
        let answer = |request| match is_own(&request) {
            true => replies.next().expect("a reply to each request"),
            false => self.reference.call(request),
        };
        requests.iter().map(answer).collect()
    }
}

/// An instance that also answers the operations of a derived part.
pub(crate) struct Derived {
    pub(crate) inner: Box<dyn Instance>,
    pub(crate) derivation: Derivation,
    pub(crate) info: Info,
}

impl Instance for Derived {
    fn call(&mut self, request: &Request) -> Result<Reply> {
        self.call_all(slice::from_ref(request)).swap_remove(0)
    }

    fn set_timeout(&mut self, timeout: Duration) {
        self.inner.set_timeout(timeout);
    }

    fn call_all(&mut self, requests: &[Request]) -> Vec<Result<Reply>> {
        let Self { inner, derivation, info } = self;
        let is_derived = |request: &Request| request.op().part() == derivation.part;
        let translate = |request| match is_derived(request) {
            true => (derivation.translate)(info, request),
            false => Ok(request.clone()),
        };
        let translations: Vec<_> = requests.iter().map(translate).collect();
        let sent: Vec<_> = translations.iter().flatten().cloned().collect();
        let mut replies = inner.call_all(&sent).into_iter();
        let answer = |(request, translation): (&Request, Result<Request>)| {
            let reply =
                translation.and_then(|_| replies.next().expect("a reply to each request"))?;
            match is_derived(request) {
                true => (derivation.translate_back)(info, request, reply),
                false => Ok(reply),
            }
        };
        requests.iter().zip(translations).map(answer).collect()
    }
}
