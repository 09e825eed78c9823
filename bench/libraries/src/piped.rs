//! The reference in a process of its own, as any plug-in is.

use std::{cell::RefCell, time::Duration};

use veilcheck_model::{
    Result,
    bytes::{Caller, Implementation, Instance, Reply, Request, Typed},
};
use veilcheck_plugin::Plugin;

pub struct Piped(RefCell<Box<dyn Instance>>);

impl Caller for Piped {
    fn call(&self, request: &Request) -> Result<Reply> {
        self.0.borrow_mut().call(request)
    }
}

/// `program` is the veilcheck binary.
pub fn reference(program: String) -> Result<Typed<Piped>> {
    let plugin = Plugin::connect(vec![program, "serve-plugin".into()], Duration::from_secs(10))?;
    Ok(Typed(Piped(plugin.start()?.into())))
}
