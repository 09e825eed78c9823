use std::net::SocketAddr;

use crate::{Encoding, Result};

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
