//! The service provider: `ValidityCheck` and `SendContent`, for the files of one folder.

mod folder;
mod freshness;
mod seen;

use std::{
    convert::Infallible,
    fs::File,
    io::{self, Cursor, Read},
    path::Path,
    sync::{Arc, Mutex},
};

use futures_util::stream;
use http_body_util::{BodyExt, StreamBody};
use hyper::{
    Response,
    body::{Bytes, Frame},
    header::CONTENT_LENGTH,
};
use tokio::sync::Semaphore;
use zeroize::Zeroizing;

use crate::{
    Channel, Error, Mode, Result,
    keys::{Secret, not_the_key},
    net::{Address, Refusal, Reply, Server, compute, message_of, reply},
    revocation::Gate,
    seal::{CHUNK_BYTES, Recipient, Stream, TAG_BYTES},
    wire::{self, MOST_PRINTED_BYTES, brief},
};
use folder::Folder;
use freshness::Nonces;
use seen::Seen;

pub(crate) const KEY_FILE: &str = "sp.key";
/// As printed, the content that may be in memory at once.
const PRINTED_BUDGET: usize = 16 * MOST_PRINTED_BYTES as usize;

/// An SP, with its key and its memory of TempIDs loaded.
pub struct Sp {
    channel: Channel,
    address: Address,
    recipient: Recipient,
    folder: Folder,
    mode: Mode,
    gate: Gate,
    nonces: Nonces,
    seen: Mutex<Seen>,
    budget: Arc<Semaphore>,
    /// Two processes with one key would each accept a TempID once.
    _lock: File,
}

impl Sp {
    /// Serves `served`, with the key in `key` or else in `sp.key`.
    pub fn open(channel: &Channel, key: Option<&Path>, served: &Path, mode: Mode) -> Result<Self> {
        let path = key.map_or_else(|| channel.folder.join(KEY_FILE), Path::to_path_buf);
        let wrong = || not_the_key(&path, "an SP");
        let Secret::Sp { hpke_key } = Secret::read(channel, &path)? else { return Err(wrong()) };
        let recipient = Recipient::new(&hpke_key).ok_or_else(wrong)?;
        let own = channel.public.sps.iter().find(|sp| *sp.public_key == recipient.public_key());
        let provider = own.ok_or_else(wrong)?;
        let folder = Folder::new(served)?;
        if folder.holds(&path) || folder.holds(&channel.folder) {
            return Err(Error::Input(format!(
                "{} holds the channel's keys, which every member could then fetch; serve another folder",
                served.display()
            )));
        }
        let lock = File::open(&path).ok().filter(|file| file.try_lock().is_ok());
        Ok(Self {
            _lock: lock.ok_or_else(|| Error::file(&path, "another SP is running with this key"))?,
            seen: Mutex::new(Seen::beside(&path, &provider.public_key)?),
            gate: Gate::open(channel, &path)?,
            channel: channel.clone(),
            address: provider.address.clone(),
            recipient,
            folder,
            mode,
            nonces: Nonces::new(),
            budget: Arc::new(Semaphore::new(PRINTED_BUDGET)),
        })
    }

    /// Its address in the public file, which is its name.
    pub fn address(&self) -> &Address {
        &self.address
    }

    /// Serves for ever.
    pub async fn serve(self, server: Server) -> Infallible {
        let (sp, limits, log) = (Arc::new(self), server.limits, server.log.clone());
        server
            .serve("SP", None, move |request, peer| {
                let (sp, log) = (sp.clone(), log.clone());
                async move {
                    if sp.gate.is_asked(&request) {
                        let unseal = |announced: &[u8], sealed: &[u8]| {
                            Some(sp.recipient.open(&sp.address.to_string(), announced, sealed)?.1)
                        };
                        return sp.gate.answer(request, limits, Some(&unseal)).await;
                    }
                    let (path, body) = message_of(request, sp.mode, limits).await?;
                    compute(move || sp.answer(&path, &body, &|what| log(peer, what))).await
                }
            })
            .await
    }

    fn answer(&self, path: &str, body: &[u8], note: &dyn Fn(&str)) -> Reply {
        match (self.mode, path) {
            (Mode::AsPrinted, path) => self.as_printed(path, body, note),
            (_, wire::path::NONCE) => Ok(reply(self.nonces.issue(wire::minute()))),
            _ => self.protected(body, note),
        }
    }

    fn check(&self, message: &[u8], token: &[u8]) -> Result<(), Refusal> {
        self.gate.check(message, token, "the group signature is not valid")
    }

    fn as_printed(&self, path: &str, body: &[u8], note: &dyn Fn(&str)) -> Reply {
        // No longer TempID is taken, so that nothing signed for the protected mode passes for one.
        let fields = wire::split(body).filter(|[temp_id, _]| temp_id.len() == 32);
        let [temp_id, token] = fields
            .ok_or_else(|| Refusal::bad("it needs a TempID of 32 bytes and a group signature"))?;
        self.check(temp_id, token)?;
        let (file, length) = self.folder.open(path)?;
        if length > MOST_PRINTED_BYTES {
            let most = MOST_PRINTED_BYTES >> 20;
            return Err(Refusal::forbidden(format!("as printed, a file may have {most} MiB")));
        }
        let share = self
            .budget
            .clone()
            .try_acquire_many_owned(length as u32)
            .map_err(|_| Refusal::busy("it has too much content under way; try again later"))?;
        let mut content = Vec::new();
        file.take(length)
            .read_to_end(&mut content)
            .map_err(|error| Refusal::internal(error.kind()))?;
        let ciphertext =
            self.channel.algorithms.encrypt(temp_id, &content).map_err(Refusal::internal)?;
        note(&format!("sent {path} to a member with TempID {}", brief(temp_id)));
        let length = ciphertext.len() as u64;
        let mut ciphertext = Bytes::from(ciphertext);
        let chunks = std::iter::from_fn(move || {
            let _kept_until_the_content_is_through = &share;
            (!ciphertext.is_empty())
                .then(|| Ok(ciphertext.split_to(ciphertext.len().min(CHUNK_BYTES))))
        });
        Ok(streamed(length, chunks))
    }

    fn protected(&self, body: &[u8], note: &dyn Fn(&str)) -> Reply {
        let malformed = || {
            Refusal::bad(
                "it needs a TempID of 32 bytes, a sealed request, a minute or nonce, and a group signature",
            )
        };
        let [temp_id, sealed, freshness, token] = wire::split(body).ok_or_else(malformed)?;
        let id = temp_id.first_chunk().filter(|_| temp_id.len() == 32).ok_or_else(malformed)?;
        let (name, now) = (self.address.to_string(), wire::minute());
        let (minute, nonce) = self.nonces.check(freshness, now)?;
        self.check(&wire::request_statement(temp_id, &name, sealed, freshness), token)?;
        let opened = self.recipient.open(&name, temp_id, sealed);
        let (path, exporter) =
            opened.ok_or_else(|| Refusal::bad("the request is not sealed to its key"))?;
        let ids: Vec<_> = [*id].into_iter().chain(nonce).collect();
        self.seen.lock().expect("no holder panics").admit(&ids, minute, now)?;

        // From here on a refusal is sealed too, since it tells something of the path.
        let (status, content, length): (_, Box<dyn Read + Send>, _) = match self.folder.open(&path)
        {
            Ok((file, length)) => (0, Box::new(file), length),
            Err(Refusal(_, why)) => {
                (1, Box::new(Cursor::new(format!("{why:64}"))), why.len().max(64) as u64)
            }
        };
        let fate = if status == 0 { "sent" } else { "refused" };
        note(&format!("{fate} {path} to a member with TempID {}", brief(temp_id)));
        let key = Zeroizing::new(wire::random());
        let wrapped = self.channel.algorithms.encrypt(temp_id, &*key).map_err(Refusal::internal)?;
        let mut stream = Stream::new(&exporter, &*key, temp_id, &wrapped);
        let head = stream.seal([&[status], &length.to_be_bytes()[..]].concat());
        let start = [wire::join(&[&wrapped]), head].concat();
        let total =
            start.len() as u64 + length + length.div_ceil(CHUNK_BYTES as u64) * TAG_BYTES as u64;
        let chunks = sealed_chunks(stream, content, length);
        Ok(streamed(total, [Ok(start.into())].into_iter().chain(chunks)))
    }
}

/// Reads and seals a chunk only when the connection has room for it.
fn sealed_chunks(
    mut stream: Stream,
    mut content: impl Read,
    length: u64,
) -> impl Iterator<Item = io::Result<Bytes>> {
    (0..length).step_by(CHUNK_BYTES).map(move |at| {
        let size = (length - at).min(CHUNK_BYTES as u64) as usize;
        let mut chunk = Vec::with_capacity(size + TAG_BYTES);
        chunk.resize(size, 0);
        // The user hangs up at the first gap.
        let is_read = content.read_exact(&mut chunk).is_ok();
        Ok(if is_read { stream.seal(chunk) } else { stream.seal_gap(size) }.into())
    })
}

fn streamed(
    length: u64,
    chunks: impl Iterator<Item = io::Result<Bytes>> + Send + 'static,
) -> Response<crate::net::Body> {
    let body = StreamBody::new(stream::iter(chunks.map(|chunk| chunk.map(Frame::data))));
    let mut response = Response::new(body.boxed_unsync());
    response.headers_mut().insert(CONTENT_LENGTH, length.into());
    response
}
