//! A party's instance as the model's typed parts, so that the games run the one Construction 3.1.

use veilcheck_model::{Caller, Construction, Reply, Request, Result, Typed};

use crate::Party;

/// Keeps a party's raw calls out of its public interface.
#[derive(Clone)]
pub struct Calls(Party);

impl Caller for Calls {
    fn call(&self, request: &Request) -> Result<Reply> {
        self.0.call(request)
    }
}

/// The protocol, with every value as bytes.
pub type Channel = Construction<Typed<Calls>, Typed<Calls>, Typed<Calls>>;

/// The protocol on the instance of `party`.
pub fn channel(party: &Party) -> Channel {
    let parts = Typed(Calls(party.clone()));
    Construction::new(parts.clone(), parts.clone(), parts)
}

/// The IBE of that protocol.
pub(crate) fn ibe(party: &Party) -> Typed<Calls> {
    Typed(Calls(party.clone()))
}
