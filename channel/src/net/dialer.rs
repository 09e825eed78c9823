//! Reaching a server through a relay of any kind.

use std::{
    io,
    net::{IpAddr, SocketAddr},
    time::Duration,
};

use tokio::net::{TcpSocket, TcpStream, lookup_host};
use tokio_socks::tcp::Socks5Stream;

use super::{Address, Connection, Io, Via, timed::Timed, tls::Pin};
use crate::{Error, Result, error::Context, wire};

/// How connections are made.
#[derive(Clone, Debug)]
pub struct Dialer {
    /// The relay.
    pub via: Via,
    /// The local address to come from, if not the system's choice.
    pub source: Option<IpAddr>,
    /// How long a peer may stay silent.
    pub timeout: Duration,
}

impl Dialer {
    /// One that leaves the local address to the system.
    pub fn new(via: Via, timeout: Duration) -> Self {
        Self { via, source: None, timeout }
    }

    /// A connection for plain HTTP, whose requests an HTTP proxy reads and passes on.
    pub async fn http(&self, to: &Address) -> Result<Connection> {
        match &self.via {
            Via::Http(proxy) => Connection::open(self.socket(proxy).await?, to, true).await,
            _ => Connection::open(self.tunnel(to).await?, to, false).await,
        }
    }

    /// A connection for HTTP inside TLS, from end to end.
    pub async fn https(&self, to: &Address, pin: &Pin) -> Result<Connection> {
        let stream =
            pin.connect(self.tunnel(to).await?).await.context(format_args!("TLS with {to}"))?;
        Connection::open(stream, to, false).await
    }

    /// A stream of bytes to the server. Only the last relay looks its name up.
    pub(crate) async fn tunnel(&self, to: &Address) -> Result<Box<dyn Io>> {
        Ok(match &self.via {
            Via::Direct => Box::new(self.socket(to).await?),
            Via::Tcp(relay) => Box::new(self.socket(relay).await?),
            Via::Http(proxy) => Box::new(
                Connection::open(self.socket(proxy).await?, to, true).await?.into_tunnel().await?,
            ),
            Via::Socks(proxy) => {
                // Tor gives streams with different names different circuits.
                let (socket, name) = (self.socket(proxy).await?, const_hex::encode(wire::random()));
                let stream = Socks5Stream::connect_with_password_and_socket(
                    socket,
                    to.to_string(),
                    &name,
                    &name,
                )
                .await;
                Box::new(
                    stream.context(format_args!("the SOCKS proxy {proxy} did not reach {to}"))?,
                )
            }
        })
    }

    async fn socket(&self, to: &Address) -> Result<Timed> {
        let connected = tokio::time::timeout(self.timeout, self.connect(to))
            .await
            .unwrap_or_else(|_| Err(io::ErrorKind::TimedOut.into()));
        let stream = connected.map_err(|error| match self.relay() {
            Some(relay) => Error::Relay(format!("cannot connect to {relay}: {error}")),
            None => Error::Failed(format!("cannot connect to {to}: {error}")),
        })?;
        Ok(Timed::new(stream, self.timeout, None))
    }

    /// The first hop in words, unless that is the server itself.
    pub(super) fn relay(&self) -> Option<String> {
        match &self.via {
            Via::Direct => None,
            Via::Tcp(at) => Some(format!("the relay at {at}")),
            Via::Http(at) | Via::Socks(at) => Some(format!("the proxy at {at}")),
        }
    }

    async fn connect(&self, to: &Address) -> io::Result<TcpStream> {
        // RFC 7686: the system's resolver must not see such a name.
        if to.to_string().to_ascii_lowercase().contains(".onion:") {
            let why = "an onion name needs Tor; pass --via socks5h://HOST:PORT";
            return Err(io::Error::other(why));
        }
        let mut outcome = Err(io::Error::other("it has no address of the source's family"));
        let fits = |address: &SocketAddr| {
            self.source.is_none_or(|source| source.is_ipv4() == address.is_ipv4())
        };
        for address in lookup_host(to.to_string()).await?.filter(fits) {
            let socket = if address.is_ipv4() { TcpSocket::new_v4() } else { TcpSocket::new_v6() }?;
            if let Some(source) = self.source {
                socket.set_reuseaddr(true)?;
                socket.bind(SocketAddr::new(source, 0))?;
            }
            outcome = socket.connect(address).await;
            if outcome.is_ok() {
                break;
            }
        }
        outcome
    }
}
