//! The part `relay`.

use std::net::SocketAddr;

use crate::{
    Encoding, Field, Form, Instance, Op, Part, PartDescription, Presence, Reply, Request, Result,
    Scheme, adapter::*, part,
};

const TABLE: Field = Field::own("table", Form::Encoded);
const SESSION: Field = Field::foreign("session", Form::Encoded);
const TOKEN: Field = Field::foreign("token", Form::Carried("signature"));
const TEMP_ID: Field = Field::foreign("temp_id", Form::String(None));
const CIPHERTEXT: Field = Field::hostile("ciphertext", Form::Carried("ciphertext"));

const fn address(name: &'static str) -> Field {
    Field::foreign(name, Form::Address)
}

part! {
    RELAY "relay", "a relay";
    RELAY_REQUEST "relay.request"
        (TABLE, address("source"), address("destination"), address("proxy"), TOKEN, TEMP_ID)
        -> (TABLE, SESSION, Field::foreign("forwarded", Form::Encoded));
    RELAY_CONTENT "relay.content" (TABLE, SESSION, CIPHERTEXT)
        -> (TABLE, address("to"), Field::foreign("delivered", Form::Encoded));
}

pub(super) const PART: PartDescription = PartDescription { presence: Presence::Essential, ..BASE };

/// The three addresses of a request.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Route {
    /// `Adr_src`, the user, which the service provider must not learn.
    pub source: SocketAddr,
    /// `Adr_dst`, the service provider.
    pub destination: SocketAddr,
    /// `Adr_proxy`.
    pub proxy: SocketAddr,
}

/// All that the service provider sees of a request.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Forwarded {
    /// The relay's handle for this request. Two requests may carry one TempID.
    pub session: Vec<u8>,
    /// The token and the TempID, unchanged, in a framing of the relay's choice.
    pub bytes: Vec<u8>,
}

/// An answer on its way back to a user.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Delivery {
    /// Where the relay sends it.
    pub to: SocketAddr,
    /// What the relay sends.
    pub bytes: Vec<u8>,
}

/// The proxy of Definition 3.1.
pub trait Relay {
    /// `Tbl`, the relay's whole memory. It starts as the default value.
    type Table: Encoding + Default;

    /// `RelayRequest`: opens a session and passes the request on.
    fn request(
        &self,
        table: &mut Self::Table,
        route: &Route,
        token: &[u8],
        temp_id: &[u8],
    ) -> Result<Forwarded>;

    /// `RelayContent`: hands `ciphertext` to the session's source, and forgets the session.
    fn content(
        &self,
        table: &mut Self::Table,
        session: &[u8],
        ciphertext: &[u8],
    ) -> Result<Delivery>;
}

impl Scheme {
    /// Sets the relay.
    #[must_use]
    pub fn relay<R: Relay + 'static>(self, make: impl Fn() -> R + Send + Sync + 'static) -> Self {
        self.with(&[Part::RELAY], move || RelayBytes(make()))
    }
}

struct RelayBytes<R>(R);

impl<R: Relay> Instance for RelayBytes<R> {
    fn call(&mut self, request: &Request) -> Result<Reply> {
        let mut table: R::Table = state(request, "table")?;
        match request.op() {
            Op::RELAY_REQUEST => {
                let route = Route {
                    source: request.address("source")?,
                    destination: request.address("destination")?,
                    proxy: request.address("proxy")?,
                };
                let sent = self.0.request(
                    &mut table,
                    &route,
                    request.get("token"),
                    request.get("temp_id"),
                )?;
                Ok(vec![table.encode(), sent.session, sent.bytes])
            }
            Op::RELAY_CONTENT => {
                let sent = self.0.content(
                    &mut table,
                    request.get("session"),
                    request.get("ciphertext"),
                )?;
                Ok(vec![table.encode(), sent.to.to_string().into(), sent.bytes])
            }
            op => Err(not_provided(op)),
        }
    }
}
