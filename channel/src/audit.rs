//! A live relay as an implementation under test, so that the games can be played through it.
//!
//! `relay.request` sends a real request from one of two local addresses, and gives all that an SP
//! of ours then receives. `relay.content` answers it, and the session is open in between.

use std::{
    collections::HashMap,
    io,
    net::{IpAddr, SocketAddr},
    sync::{Arc, Mutex},
};

use tokio::{
    io::{AsyncReadExt, AsyncWriteExt},
    net::TcpStream,
    runtime::Handle,
    sync::oneshot,
    task::JoinHandle,
};
use veilcheck_model::{
    Implementation, Info, Instance, Lengths, Limit, Op, Part, Randomness, Reply, Request,
};

use crate::{
    Error, Mode, Result,
    error::Context,
    net::{Address, Dialer, Server},
    wire::{self, MOST_REQUEST_BYTES},
};

/// How the name of every live relay starts.
pub const NAME: &str = "live relay";

/// What the SP received, and the way to give it its answer.
type Arrival = (Vec<u8>, oneshot::Sender<Vec<u8>>);
/// The bodies that are on their way, each with whoever waits for it.
type Expected = Arc<Mutex<Vec<(Vec<u8>, oneshot::Sender<Arrival>)>>>;

/// A relay that somebody runs, with a recording SP behind it.
#[derive(Clone)]
pub struct LiveRelay {
    info: Info,
    runtime: Handle,
    users: [Dialer; 2],
    sp: Address,
    expected: Expected,
}

impl LiveRelay {
    /// Starts the recording SP on `server`, and makes sure that both users reach it.
    pub async fn start(
        name: &str,
        server: Server,
        dialer: Dialer,
        users: [IpAddr; 2],
    ) -> Result<Self> {
        let mut info = Info::new(format!("{NAME} {name}"));
        (info.provides, info.randomness) = (vec![Part::RELAY], Randomness::Own);
        info.set_lengths(Limit::GS_MESSAGE, Lengths::between(32, 32));
        let users = users.map(|user| Dialer { source: Some(user), ..dialer.clone() });
        let relay = Self {
            info,
            runtime: Handle::current(),
            users,
            sp: server.address(),
            expected: Expected::default(),
        };
        let expected = relay.expected.clone();
        tokio::spawn(async move {
            loop {
                let (stream, peer) = server.accept().await;
                tokio::spawn(record(stream, peer, expected.clone()));
            }
        });
        for user in 0..2 {
            let session = relay.open(user, &wire::random(), b"probe").await?.1;
            session.close(b"probe").await?;
        }
        Ok(relay)
    }

    async fn open(&self, user: usize, temp_id: &[u8], token: &[u8]) -> Result<(Vec<u8>, Session)> {
        let (body, (arrive, arrival)) = (wire::join(&[temp_id, token]), oneshot::channel());
        let (dialer, sp) = (self.users[user].clone(), self.sp.clone());
        let doing = format!(
            "no request from {} reached the recording SP at {sp}",
            dialer.source.map_or_else(String::new, |ip| ip.to_string())
        );
        self.expected.lock().expect("no holder panics").push((body.clone(), arrive));
        let mut fetch = tokio::spawn(async move {
            let mut connection = dialer.http(&sp).await?;
            connection.post("/audit", Mode::AsPrinted, body).await?.rest(MOST_REQUEST_BYTES).await
        });
        tokio::select! {
            Ok((seen, answer)) = arrival => Ok((seen, Session { answer, fetch })),
            ended = &mut fetch => {
                let ended = ended.context(&doing)?.context(&doing);
                Err(ended.err().unwrap_or_else(|| Error::Failed(format!("{doing}: something else answered"))))
            }
        }
    }
}

/// A request that the SP has, and has not answered.
struct Session {
    answer: oneshot::Sender<Vec<u8>>,
    fetch: JoinHandle<Result<Vec<u8>>>,
}

impl Session {
    async fn close(self, content: &[u8]) -> Result<Vec<u8>> {
        self.answer.send(content.into()).ok();
        self.fetch.await.context("the user")?.context("the SP's answer did not reach the user")
    }
}

/// The recording SP. It only looks for the end of a request, so that whatever a relay puts around a request is kept.
async fn record(mut stream: TcpStream, peer: SocketAddr, expected: Expected) -> io::Result<()> {
    stream.set_nodelay(true)?;
    let mut received = Vec::new();
    while received.len() < 4 * MOST_REQUEST_BYTES && stream.read_buf(&mut received).await? > 0 {
        let text = String::from_utf8_lossy(&received).to_ascii_lowercase();
        // Trailers follow the last chunk, and may tell as much as a header.
        if text.contains("\ntransfer-encoding: chunked")
            && !(text.contains("\r\n0\r\n") && text.ends_with("\r\n\r\n"))
        {
            continue;
        }
        let has_come = |(body, _): &mut (Vec<u8>, _)| {
            received.windows(body.len()).any(|window| window == body)
        };
        let Some((_, waiting)) =
            expected.lock().expect("no holder panics").extract_if(.., has_come).next()
        else {
            continue;
        };
        let (answer, content) = oneshot::channel();
        let keeps_alive =
            !text.lines().any(|line| line == "connection: close" || line.ends_with(" http/1.0"));
        let mut seen = format!("(connection from {peer})\r\n").into_bytes();
        seen.append(&mut received);
        waiting.send((seen, answer)).ok();
        let Ok(content) = content.await else { break };
        let head = format!("HTTP/1.1 200 OK\r\nContent-Length: {}\r\n\r\n", content.len());
        stream.write_all(&[head.as_bytes(), &content].concat()).await?;
        if !keeps_alive {
            break;
        }
    }
    Ok(())
}

impl Implementation for LiveRelay {
    fn info(&self) -> &Info {
        &self.info
    }

    fn start(&self) -> veilcheck_model::Result<Box<dyn Instance>> {
        Ok(Box::new(Users {
            relay: self.clone(),
            sources: Default::default(),
            last: 0,
            sessions: HashMap::new(),
        }))
    }

    /// Its own timeouts end a call that would hang.
    fn is_isolated(&self) -> bool {
        true
    }
}

/// The challenger's two members, on the network.
struct Users {
    relay: LiveRelay,
    /// The address in the game for which each local address stands.
    sources: [Vec<u8>; 2],
    last: usize,
    sessions: HashMap<Vec<u8>, (Vec<u8>, Session)>,
}

impl Users {
    /// A new source takes the place of the one that was not used last, so two members never share one.
    fn user(&mut self, source: &[u8]) -> usize {
        self.last = self.sources.iter().position(|known| known == source).unwrap_or_else(|| {
            let place = 1 - self.last;
            let replaced = std::mem::replace(&mut self.sources[place], source.into());
            self.sessions.retain(|_, (source, _)| *source != replaced);
            place
        });
        self.last
    }

    fn relay(&mut self, request: &Request) -> Result<Reply> {
        let runtime = self.relay.runtime.clone();
        if request.op() == Op::RELAY_REQUEST {
            let (source, handle) = (request.get("source"), wire::random()[..8].to_vec());
            let user = self.user(source);
            let opening = self.relay.open(user, request.get("temp_id"), request.get("token"));
            let (seen, session) = runtime.block_on(opening)?;
            self.sessions.insert(handle.clone(), (source.into(), session));
            return Ok(vec![Vec::new(), handle, seen]);
        }
        let open = self.sessions.remove(request.get("session"));
        let (source, session) =
            open.ok_or_else(|| Error::Failed("no such session is open".into()))?;
        Ok(vec![Vec::new(), source, runtime.block_on(session.close(request.get("ciphertext")))?])
    }
}

impl Instance for Users {
    fn call(&mut self, request: &Request) -> veilcheck_model::Result<Reply> {
        self.relay(request).map_err(|error| veilcheck_model::Error::Unavailable(error.to_string()))
    }
}
