//! What the four servers share: the accept loop, its limits, and refusals in plain words.

use std::{convert::Infallible, fmt::Display, io, net::SocketAddr, sync::Arc, time::Duration};

use http_body_util::{BodyExt, Full, LengthLimitError, Limited, combinators::UnsyncBoxBody};
use hyper::{
    Method, Request, Response, StatusCode,
    body::{Body as _, Bytes, Incoming},
    header::{CONTENT_TYPE, HeaderValue},
    server::conn::http1,
    service::service_fn,
};
use hyper_util::rt::{TokioIo, TokioTimer};
use tokio::{
    io::{AsyncReadExt, AsyncWriteExt},
    net::{TcpListener, TcpSocket, TcpStream},
    sync::Semaphore,
    time::{Instant, sleep, timeout},
};
use tokio_rustls::TlsAcceptor;

use super::{Address, Io, timed::Timed};
use crate::{Mode, Result, error::Context, wire::MOST_REQUEST_BYTES};

/// What a connection may buffer in each direction, which is also the limit on a request's head.
pub(super) const BUFFER_BYTES: usize = 64 << 10;

/// How much a server lets its clients take.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// Connections at one time.
    pub connections: usize,
    /// How long a peer may stay silent. A request's head, and then its body, each get a third of it.
    pub timeout: Duration,
    /// How long one connection may last.
    pub lifetime: Duration,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            connections: 1024,
            timeout: Duration::from_secs(30),
            lifetime: Duration::from_secs(3600),
        }
    }
}

/// Told what a server sees, with the address that it came from. The text is untrusted.
pub type Log = Arc<dyn Fn(SocketAddr, &str) + Send + Sync>;

/// The body of a reply.
pub type Body = UnsyncBoxBody<Bytes, io::Error>;
/// What a server answers.
pub type Reply = Result<Response<Body>, Refusal>;

/// A status, and one line that says why.
pub struct Refusal(pub(crate) StatusCode, pub(crate) String);

impl Refusal {
    pub(crate) fn bad(why: impl Display) -> Self {
        Self(StatusCode::BAD_REQUEST, why.to_string())
    }

    pub(crate) fn forbidden(why: impl Display) -> Self {
        Self(StatusCode::FORBIDDEN, why.to_string())
    }

    pub(crate) fn internal(why: impl Display) -> Self {
        Self(StatusCode::INTERNAL_SERVER_ERROR, why.to_string())
    }

    pub(crate) fn busy(why: impl Display) -> Self {
        Self(StatusCode::SERVICE_UNAVAILABLE, why.to_string())
    }
}

/// A 200 with these bytes.
pub fn reply(bytes: impl Into<Bytes>) -> Response<Body> {
    Response::new(Full::new(bytes.into()).map_err(|never| match never {}).boxed_unsync())
}

/// A socket that listens, and is not yet served.
pub struct Server {
    listener: TcpListener,
    address: SocketAddr,
    /// Its limits.
    pub limits: Limits,
    /// Its log, which by default keeps nothing.
    pub log: Log,
}

impl Server {
    /// Listens at `address`. Port 0 is any free one.
    pub fn bind(address: SocketAddr) -> Result<Self> {
        let listen = || {
            let socket = if address.is_ipv4() { TcpSocket::new_v4() } else { TcpSocket::new_v6() }?;
            socket.set_reuseaddr(cfg!(unix))?;
            socket.bind(address)?;
            io::Result::Ok((socket.local_addr()?, socket.listen(4096)?))
        };
        let (address, listener) = listen().context(format_args!("cannot listen on {address}"))?;
        Ok(Self { listener, address, limits: Limits::default(), log: Arc::new(|_, _| ()) })
    }

    /// Where it listens.
    pub fn address(&self) -> Address {
        self.address.into()
    }

    /// The next connection. Accepting fails when descriptors run out, which passes.
    pub(crate) async fn accept(&self) -> (TcpStream, SocketAddr) {
        loop {
            match self.listener.accept().await {
                Ok(connection) => return connection,
                Err(_) => sleep(Duration::from_millis(50)).await,
            }
        }
    }

    /// Answers requests for ever. `role` says in refusals who refused.
    pub async fn serve<F>(
        self,
        role: &'static str,
        tls: Option<TlsAcceptor>,
        handle: impl Fn(Request<Incoming>, SocketAddr) -> F + Send + Sync + 'static,
    ) -> Infallible
    where
        F: Future<Output = Reply> + Send + 'static,
    {
        let (limits, handle) = (self.limits, Arc::new(handle));
        let [places, farewells] =
            [limits.connections, 256].map(|count| Arc::new(Semaphore::new(count)));
        loop {
            let (stream, peer) = self.accept().await;
            let Ok(place) = places.clone().try_acquire_owned() else {
                (self.log)(peer, "turned a connection away: too many are open");
                if let (None, Ok(place)) = (&tls, farewells.clone().try_acquire_owned()) {
                    tokio::spawn(async move { (turn_away(stream, role).await, place) });
                }
                continue;
            };
            let stream =
                Timed::new(stream, limits.timeout, Some((Instant::now() + limits.lifetime, place)));
            let (tls, handle, log) = (tls.clone(), handle.clone(), self.log.clone());
            let service = service_fn(move |request| {
                let (answer, log) = (handle(request, peer), log.clone());
                async move {
                    Ok::<_, Infallible>(
                        answer.await.unwrap_or_else(|refusal| refused(role, refusal, peer, &log)),
                    )
                }
            });
            tokio::spawn(async move {
                let stream: Box<dyn Io> = match tls {
                    Some(tls) => {
                        Box::new(timeout(limits.timeout / 3, tls.accept(stream)).await.ok()?.ok()?)
                    }
                    None => Box::new(stream),
                };
                let mut http = http1::Builder::new();
                http.timer(TokioTimer::new())
                    .header_read_timeout(limits.timeout / 3)
                    .max_buf_size(BUFFER_BYTES)
                    .max_header_size(BUFFER_BYTES);
                http.serve_connection(TokioIo::new(stream), service).with_upgrades().await.ok()
            });
        }
    }
}

fn refused(
    role: &str,
    Refusal(status, why): Refusal,
    peer: SocketAddr,
    log: &Log,
) -> Response<Body> {
    log(peer, &format!("refused: {why}"));
    let mut response = reply(format!("the {role} says: {why}\n"));
    *response.status_mut() = status;
    let text = HeaderValue::from_static("text/plain; charset=utf-8");
    response.headers_mut().insert(CONTENT_TYPE, text);
    response
}

/// A client takes no answer before its request, and closing on unread bytes would destroy one.
async fn turn_away(mut stream: TcpStream, role: &str) {
    let why = format!("the {role} says: too many connections are open; try again later\n");
    let head = "HTTP/1.1 503 Service Unavailable\r\ncontent-type: text/plain\r\nconnection: close";
    let answer = format!("{head}\r\ncontent-length: {}\r\n\r\n{why}", why.len());
    let farewell = async {
        let _ = stream.read(&mut [0; 1]).await?;
        stream.write_all(answer.as_bytes()).await?;
        stream.shutdown().await?;
        tokio::io::copy(&mut stream, &mut tokio::io::sink()).await
    };
    timeout(Duration::from_secs(1), farewell).await.ok();
}

/// A request's whole body, within the limits on its size and its time.
pub(crate) async fn body_of(request: Request<Incoming>, limits: Limits) -> Result<Bytes, Refusal> {
    let too_large = || {
        let why = format!("a request may have {} KiB", MOST_REQUEST_BYTES >> 10);
        Refusal(StatusCode::PAYLOAD_TOO_LARGE, why)
    };
    if request.body().size_hint().lower() > MOST_REQUEST_BYTES as u64 {
        return Err(too_large());
    }
    let body = Limited::new(request.into_body(), MOST_REQUEST_BYTES);
    match timeout(limits.timeout / 3, body.collect()).await {
        Ok(Ok(body)) => Ok(body.to_bytes()),
        Ok(Err(error)) if error.is::<LengthLimitError>() => Err(too_large()),
        Ok(Err(_)) => Err(Refusal::bad("the request broke off")),
        Err(_) => Err(Refusal(StatusCode::REQUEST_TIMEOUT, "the request came too slowly".into())),
    }
}

impl Mode {
    /// The protocol that a request says it speaks.
    pub(crate) fn of(request: &Request<Incoming>) -> Option<Self> {
        let kind = request.headers().get(CONTENT_TYPE)?;
        [Self::Protected, Self::AsPrinted].into_iter().find(|mode| kind == mode.media_type())
    }
}

/// The path and the body of a request, if it is a message of this `mode`.
pub(crate) async fn message_of(
    request: Request<Incoming>,
    mode: Mode,
    limits: Limits,
) -> Result<(String, Bytes), Refusal> {
    let spoken = Mode::of(&request).filter(|_| request.method() == Method::POST);
    let path = request.uri().path().into();
    let body = body_of(request, limits).await?;
    let why = match (spoken, mode) {
        (Some(spoken), _) if spoken == mode => return Ok((path, body)),
        (Some(_), Mode::Protected) => "it does not run --as-printed, and the user does",
        (Some(_), Mode::AsPrinted) => "it runs --as-printed, and the user does not",
        (None, _) => "this is no request of the protocol; use `veilcheck channel`",
    };
    Err(Refusal::bad(why))
}
