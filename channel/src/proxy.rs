//! The proxy: `RelayRequest` and `RelayContent`, for HTTP requests and for tunnels.
//!
//! It writes each request anew from its method, path, query, protocol and body, and sends it on a
//! connection of its own. So no header, framing or connection of the user's reaches the SP.

use std::{
    collections::HashMap,
    convert::Infallible,
    io,
    net::SocketAddr,
    sync::{Arc, Mutex, MutexGuard},
};

use http_body_util::BodyExt;
use hyper::{
    Method, Request, Response, StatusCode,
    body::Incoming,
    header::{CONTENT_LENGTH, CONTENT_TYPE},
};
use hyper_util::rt::TokioIo;

use crate::{
    Error, Mode,
    net::{Address, Dialer, Limits, Log, Refusal, Reply, Server, Via, body_of, reply},
    wire::{self, brief},
};

/// What a proxy is told.
pub struct Proxy {
    /// The only servers to which it relays.
    pub allowed: Vec<Address>,
    /// The next proxy of a chain.
    pub next: Via,
    /// Whether `GET /status` tells anyone how many sessions are open.
    pub shows_status: bool,
}

/// `Tbl`: the source of each open session.
#[derive(Default)]
struct Table {
    sessions: u64,
    open: HashMap<u64, SocketAddr>,
}

/// A session's row in the table, which goes when this does: at its end, failure or timeout alike.
struct Entry(Arc<Relay>, u64);

impl Drop for Entry {
    fn drop(&mut self) {
        self.0.table().open.remove(&self.1);
    }
}

struct Relay {
    proxy: Proxy,
    dialer: Dialer,
    limits: Limits,
    log: Log,
    table: Mutex<Table>,
}

impl Proxy {
    /// Relays for ever.
    pub async fn serve(self, server: Server) -> Infallible {
        let (limits, log) = (server.limits, server.log.clone());
        // It gives up on the server while the user is still listening, and can say so.
        let dialer = Dialer::new(self.next.clone(), limits.timeout * 2 / 3);
        let relay = Arc::new(Relay { proxy: self, dialer, limits, log, table: Mutex::default() });
        server
            .serve("proxy", None, move |request, source| relay.clone().relay(request, source))
            .await
    }
}

fn unreachable(error: Error) -> Refusal {
    Refusal(StatusCode::BAD_GATEWAY, error.to_string())
}

impl Relay {
    fn table(&self) -> MutexGuard<'_, Table> {
        self.table.lock().expect("no holder panics")
    }

    fn open(self: &Arc<Self>, source: SocketAddr) -> Entry {
        let mut table = self.table();
        table.sessions += 1;
        let session = table.sessions;
        table.open.insert(session, source);
        Entry(self.clone(), session)
    }

    async fn relay(self: Arc<Self>, request: Request<Incoming>, source: SocketAddr) -> Reply {
        let (uri, is_tunnel) = (request.uri(), request.method() == Method::CONNECT);
        if self.proxy.shows_status && uri == "/status" {
            let table = self.table();
            let (open, sessions) = (table.open.len(), table.sessions);
            return Ok(reply(format!("{{\"open\":{open},\"sessions\":{sessions}}}\n")));
        }
        let authority = uri.authority().filter(|_| is_tunnel || uri.scheme_str() == Some("http"));
        let to =
            authority.and_then(|authority| Address::of(authority, Some(80))).ok_or_else(|| {
                Refusal::bad("it takes CONNECT, or a request for a whole http:// URL")
            })?;
        if !self.proxy.allowed.contains(&to) {
            return Err(Refusal::forbidden("that server is not on its allow-list"));
        }
        match *request.method() {
            Method::CONNECT => self.tunnel(request, &to, source).await,
            Method::GET | Method::POST => self.forward(request, &to, source).await,
            _ => Err(Refusal(
                StatusCode::METHOD_NOT_ALLOWED,
                "it relays GET, POST and CONNECT".into(),
            )),
        }
    }

    async fn forward(
        self: Arc<Self>,
        request: Request<Incoming>,
        to: &Address,
        source: SocketAddr,
    ) -> Reply {
        let (method, path, mode) =
            (request.method().clone(), request.uri().path().to_string(), Mode::of(&request));
        let query = request.uri().query().map(|query| format!("?{query}")).unwrap_or_default();
        let body = body_of(request, self.limits).await?;
        let temp_id = wire::split::<2>(&body)
            .map(|fields| fields[0])
            .or(wire::split::<4>(&body).map(|fields| fields[0]));
        let naming =
            temp_id.map(|temp_id| format!(" with TempID {}", brief(temp_id))).unwrap_or_default();
        (self.log)(source, &format!("relayed {method} {path}{naming} to {to}"));

        let entry = self.open(source);
        let mut connection = self.dialer.http(to).await.map_err(unreachable)?;
        let answer = connection.send(method, &(path + &query), mode, body).await;
        let (head, content) = answer.map_err(unreachable)?.into_parts();
        let content = content.map_err(move |error| {
            let _kept_until_the_content_is_through = &entry;
            io::Error::other(error)
        });
        let mut response = Response::new(content.boxed_unsync());
        *response.status_mut() = head.status;
        for name in [CONTENT_TYPE, CONTENT_LENGTH] {
            if let Some(value) = head.headers.get(&name) {
                response.headers_mut().insert(name, value.clone());
            }
        }
        Ok(response)
    }

    async fn tunnel(
        self: Arc<Self>,
        request: Request<Incoming>,
        to: &Address,
        source: SocketAddr,
    ) -> Reply {
        (self.log)(source, &format!("opened a tunnel to {to}"));
        let entry = self.open(source);
        let mut server = self.dialer.tunnel(to).await.map_err(unreachable)?;
        tokio::spawn(async move {
            if let Ok(user) = hyper::upgrade::on(request).await {
                tokio::io::copy_bidirectional(&mut TokioIo::new(user), &mut server).await.ok();
            }
            drop(entry);
        });
        Ok(reply(""))
    }
}
