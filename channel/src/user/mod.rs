//! The user: `SendRequest` and `GetContent`, with `UserKeyGen` under way beside them.

mod content;
mod member;
mod revocation;

use std::{
    path::PathBuf,
    time::{Duration, Instant},
};

use tokio::task::JoinSet;
use zeroize::Zeroizing;

use crate::{
    Error, Mode, Result,
    error::Context,
    net::{Address, Answer, Connection, Dialer, Far, Url, tls::Pin},
    public::Provider,
    seal,
    wire::{self, MOST_REQUEST_BYTES},
};
use content::Opener;
pub use content::Sink;
pub use member::Member;

/// How requests are made.
#[derive(Clone, Debug)]
pub enum Manner {
    /// Protected, and signed with the minute on this machine's clock.
    Clock,
    /// Protected, and signed with a nonce that is fetched from the SP for each request.
    Challenge,
    /// Construction 3.1 exactly.
    AsPrinted,
    /// The same, with requests from a folder that [`Member::sign_offline`] has filled.
    Offline(PathBuf),
}

impl Manner {
    /// The protocol that the SP and the KGC must speak.
    pub fn mode(&self) -> Mode {
        if matches!(self, Self::Clock | Self::Challenge) {
            Mode::Protected
        } else {
            Mode::AsPrinted
        }
    }
}

/// How long each step of a session took.
#[derive(Clone, Copy, Debug, Default)]
pub struct Timings {
    /// Sealing and signing, with the nonce if one was fetched.
    pub request: Duration,
    /// From sending the request to the start of the answer.
    pub answer: Duration,
    /// Getting the key from the KGC, beside the two steps above.
    pub key: Duration,
    /// Decrypting and writing the content.
    pub content: Duration,
}

/// A member with its ways to the SP and to the KGC. It keeps its connection between requests.
pub struct User {
    member: Member,
    manner: Manner,
    to_sp: Dialer,
    to_kgc: Dialer,
    /// The way to the GM's updates, if not that to the KGC.
    pub to_gm: Option<Dialer>,
    kgc: Pin,
    connection: Option<Connection>,
}

/// A request's body, with the exporter if it is sealed.
type Made = (Vec<u8>, Option<seal::Exporter>);

impl User {
    /// A user who has not connected yet.
    pub fn new(member: Member, manner: Manner, to_sp: Dialer, to_kgc: Dialer) -> Self {
        Self {
            kgc: Pin::new(&member.channel.public.kgc.certificate),
            member,
            manner,
            to_sp,
            to_kgc,
            to_gm: None,
            connection: None,
        }
    }

    /// Closes the connection, so that the next request cannot be linked by it.
    pub fn hang_up(&mut self) {
        self.connection = None;
    }

    /// Sends `body` to the KGC, in a tunnel and a TLS session of its own, and gives its answer.
    pub fn ask_kgc(
        &self,
        body: impl FnOnce(&Member) -> Result<Vec<u8>> + Send + 'static,
    ) -> impl Future<Output = Result<Vec<u8>>> + 'static {
        let (member, dialer, pin, mode) =
            (self.member.clone(), self.to_kgc.clone(), self.kgc.clone(), self.manner.mode());
        async move {
            let kgc = Far::kgc(member.channel.kgc(), &pin);
            dialer.ask(kgc, wire::path::KEY, mode, body(&member)?, MOST_REQUEST_BYTES).await
        }
    }

    async fn session(&mut self, url: &Url, sink: Sink<'_>) -> Result<Timings> {
        let (channel, mode, started) =
            (self.member.channel.clone(), self.manner.mode(), Instant::now());
        let sp = channel.provider(url.sp.as_ref())?;
        let ticket = Zeroizing::new(wire::random());
        let (temp_id, token) = match &self.manner {
            Manner::Offline(pool) => {
                self.member.take_offline(pool).map(|(temp_id, token)| (temp_id, Some(token)))?
            }
            Manner::AsPrinted => (wire::random().to_vec(), None),
            _ => (wire::temp_id(&*ticket).to_vec(), None),
        };

        // A task of its own, so that the two signatures are made on two cores. It ends with the set.
        let (mut beside, id) = (JoinSet::new(), temp_id.clone());
        let asking = self.ask_kgc(move |member| match mode {
            Mode::Protected => {
                Ok(wire::join(&[&*ticket, &member.sign(&wire::key_statement(&id))?]))
            }
            Mode::AsPrinted => Ok(id),
        });
        beside.spawn(
            async move { Ok::<_, Error>((Zeroizing::new(asking.await?), started.elapsed())) },
        );
        let key = async { beside.join_next().await.expect("one task").context("asking the KGC")? };

        let mut timings = Timings::default();
        let request = async {
            let (body, exporter) = self.request(sp, url, &temp_id, token).await?;
            timings.request = started.elapsed();
            let path = if mode == Mode::Protected { wire::path::REQUEST } else { &url.path };
            let answer = self.post(&sp.address, path, body).await?;
            timings.answer = started.elapsed() - timings.request;
            Ok((answer, exporter))
        };
        let ((answer, exporter), (dk, waited)) = tokio::try_join!(request, key)?;

        let (opening, opener) =
            (Instant::now(), Opener { channel: &channel, temp_id: &temp_id, dk: &dk });
        let opened = match exporter {
            Some(exporter) => opener.protected(answer, &exporter, sink).await,
            None => opener.as_printed(answer, sink).await,
        };
        match opened {
            Err(Error::Lost(_)) => self.to_sp.explained(Far::sp(&sp.address), opened).await?,
            opened => opened?,
        }
        Ok(Timings { key: waited, content: opening.elapsed(), ..timings })
    }

    async fn request(
        &mut self,
        sp: &Provider,
        url: &Url,
        temp_id: &[u8],
        token: Option<Vec<u8>>,
    ) -> Result<Made> {
        let freshness = match self.manner {
            Manner::Clock => wire::minute().to_be_bytes().to_vec(),
            // Used for this request and then dropped: a value of the SP's that came again would link two.
            Manner::Challenge => {
                self.post(&sp.address, wire::path::NONCE, Vec::new()).await?.rest(256).await?
            }
            _ => {
                let token = token.map_or_else(|| self.member.sign(temp_id), Ok)?;
                return Ok((wire::join(&[temp_id, &token]), None));
            }
        };
        let name = sp.address.to_string();
        let (sealed, exporter) = seal::seal(&sp.public_key, &name, temp_id, &url.path)
            .ok_or_else(|| Error::Input("the SP's key in the public file is damaged".into()))?;
        let token =
            self.member.sign(&wire::request_statement(temp_id, &name, &sealed, &freshness))?;
        Ok((wire::join(&[temp_id, &sealed, &freshness, &token]), Some(exporter)))
    }

    async fn post(&mut self, sp: &Address, path: &str, body: Vec<u8>) -> Result<Answer> {
        let mode = self.manner.mode();
        let asked = async {
            if let Some(kept) = &mut self.connection
                && let Some(answer) = kept.post_if_open(sp, path, mode, body.clone()).await
            {
                return answer;
            }
            self.connection = None;
            self.connection.insert(self.to_sp.http(sp).await?).post(path, mode, body).await
        };
        let answer = asked.await;
        self.to_sp.explained(Far::sp(sp), answer).await
    }
}
