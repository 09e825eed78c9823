//! An implementation with an instance for each thread that calls it.

use std::{cell::RefCell, collections::HashMap, sync::Arc};

use veilcheck_model::{Caller, Error, Implementation, Instance, Op, Reply, Request, Result};

/// The implementation, and the reference for the parts that it lacks.
#[derive(Clone)]
pub(crate) struct Remote([Arc<dyn Implementation>; 2]);

/// An instance, with its implementation, which is kept so that its address stays its own.
type Running = (Arc<dyn Implementation>, Box<dyn Instance>);

thread_local! {
    static INSTANCES: RefCell<HashMap<*const (), Running>> = RefCell::default();
}

impl Remote {
    pub(crate) fn new(implementation: Arc<dyn Implementation>) -> Self {
        Self([implementation, Arc::new(veilcheck_reference::bn254())])
    }

    pub(crate) fn provider(&self, op: Op) -> &Arc<dyn Implementation> {
        &self.0[usize::from(!self.0[0].info().has(op.part()))]
    }
}

impl Caller for Remote {
    fn call(&self, request: &Request) -> Result<Reply> {
        let provider = self.provider(request.op());
        let key = Arc::as_ptr(provider).cast();
        let running = INSTANCES.with_borrow_mut(|instances| instances.remove(&key));
        let mut running =
            running.map_or_else(|| Ok((provider.clone(), provider.start()?)), Ok::<_, Error>)?;
        let reply = running.1.call(request).map_err(|error| error.within(request.op().name()));
        INSTANCES.with_borrow_mut(|instances| instances.insert(key, running));
        reply
    }
}
