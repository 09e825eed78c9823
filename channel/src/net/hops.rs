//! Asking a server, and telling which hop has failed. A lost connection does not say, so each is tried again.

use std::time::Duration;

use hyper::{Method, body::Bytes};

use super::{Address, Dialer, Via, tls::Pin};
use crate::{Error, Mode, Result};

const PATIENCE: Duration = Duration::from_secs(3);

/// A server, with its name in an error.
#[derive(Clone, Copy)]
pub(crate) struct Far<'a> {
    /// Such as "the SP".
    role: &'static str,
    address: &'a Address,
    /// Its certificate, if it is reached by TLS in a tunnel, and not by plain HTTP.
    pin: Option<&'a Pin>,
}

impl<'a> Far<'a> {
    pub(crate) fn sp(address: &'a Address) -> Self {
        Self { role: "the SP", address, pin: None }
    }

    pub(crate) fn kgc(address: &'a Address, pin: &'a Pin) -> Self {
        Self { role: "the KGC", address, pin: Some(pin) }
    }

    pub(crate) fn gm(address: &'a Address, pin: &'a Pin) -> Self {
        Self { role: "the GM", address, pin: Some(pin) }
    }
}

impl Dialer {
    /// Posts `body` on a connection of its own, and gives the answer, of at most `most` bytes.
    pub(crate) async fn ask(
        &self,
        far: Far<'_>,
        path: &str,
        mode: Mode,
        body: Vec<u8>,
        most: usize,
    ) -> Result<Vec<u8>> {
        let asked = async {
            let mut connection = match far.pin {
                Some(pin) => self.https(far.address, pin).await?,
                None => self.http(far.address).await?,
            };
            connection.post(path, mode, body).await?.rest(most).await
        };
        self.explained(far, asked.await).await
    }

    /// `outcome`, with an error that says who was being asked, and for a lost connection who is gone.
    pub(crate) async fn explained<T>(&self, far: Far<'_>, outcome: Result<T>) -> Result<T> {
        let error = match outcome {
            Ok(value) => return Ok(value),
            Err(Error::Lost(why)) => self.blamed(far, &why).await,
            Err(error) => error,
        };
        Err(error.during(format_args!("asking {}", far.role)))
    }

    async fn blamed(&self, far: Far<'_>, why: &str) -> Error {
        let (probe, role) =
            (Self { timeout: self.timeout.min(PATIENCE), ..self.clone() }, far.role);
        let state = match (probe.reaches(far).await, self.relay()) {
            (Err(Error::Relay(_)), Some(relay)) => {
                return Error::Relay(format!("{why}; {relay} is down"));
            }
            // Such a relay takes a connection before it has tried the server.
            (Ok(true), Some(relay)) if far.pin.is_some() && matches!(self.via, Via::Tcp(_)) => {
                format!("{relay} is up, so {role} may be down")
            }
            (Ok(true), Some(relay)) => format!("{relay} and {role} can both be reached now"),
            (Ok(true), None) => format!("{role} can be reached now"),
            (_, Some(relay)) => format!("{relay} is up, and {role} does not answer through it"),
            (_, None) => format!("{role} is down"),
        };
        Error::Failed(format!("{why}; {state}"))
    }

    async fn reaches(&self, far: Far<'_>) -> Result<bool> {
        if far.pin.is_some() {
            return self.tunnel(far.address).await.map(|_| true);
        }
        // An SP refuses this with a 400, and a proxy that cannot reach it answers 500 or more.
        let answer =
            self.http(far.address).await?.send(Method::GET, "/", None, Bytes::new()).await?;
        Ok(!answer.status().is_server_error())
    }
}
