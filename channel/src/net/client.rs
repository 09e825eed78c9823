//! The client's side of a connection. It sends no header that HTTP does not need.

use http_body_util::{BodyExt, Full};
use hyper::{
    Method, Request, Response, StatusCode,
    body::{Bytes, Incoming},
    client::conn::http1::{self, SendRequest},
    header::{CONTENT_LENGTH, CONTENT_TYPE, HOST},
};
use hyper_util::rt::TokioIo;

use super::{Address, Io, server::BUFFER_BYTES};
use crate::{Error, Mode, Result, error::Context};

/// An open connection to one server.
pub struct Connection {
    sender: SendRequest<Full<Bytes>>,
    to: Address,
    /// Whether the other end is an HTTP proxy, which needs whole URLs.
    is_proxied: bool,
}

impl Connection {
    pub(super) async fn open(stream: impl Io, to: &Address, is_proxied: bool) -> Result<Self> {
        let handshake = http1::Builder::new()
            .max_buf_size(BUFFER_BYTES)
            .max_header_size(BUFFER_BYTES)
            .handshake(TokioIo::new(stream));
        let (sender, driver) = handshake.await.context(to)?;
        tokio::spawn(driver.with_upgrades());
        Ok(Self { sender, to: to.clone(), is_proxied })
    }

    /// [`post`](Self::post) on a connection that was kept. `None` if it does not lead to `to`, or
    /// ends before any answer: a proxy may close one at any moment between two requests.
    pub(crate) async fn post_if_open(
        &mut self,
        to: &Address,
        path: &str,
        mode: Mode,
        body: Vec<u8>,
    ) -> Option<Result<Answer>> {
        if self.to != *to || self.sender.ready().await.is_err() {
            return None;
        }
        let response = self.send(Method::POST, path, Some(mode), body.into()).await.ok()?;
        Some(Answer::of(response).await)
    }

    /// Sends a message of the protocol. Any status but 200 is an error.
    pub async fn post(&mut self, path: &str, mode: Mode, body: Vec<u8>) -> Result<Answer> {
        Answer::of(self.send(Method::POST, path, Some(mode), body.into()).await?).await
    }

    /// A plain GET. Any status but 200 is an error.
    pub async fn get(&mut self, path: &str) -> Result<Answer> {
        Answer::of(self.send(Method::GET, path, None, Bytes::new()).await?).await
    }

    pub(crate) async fn send(
        &mut self,
        method: Method,
        path: &str,
        mode: Option<Mode>,
        body: Bytes,
    ) -> Result<Response<Incoming>> {
        let target = match (&method, self.is_proxied) {
            (&Method::CONNECT, _) => self.to.to_string(),
            (_, true) => format!("http://{}{path}", self.to),
            (_, false) => path.into(),
        };
        let is_a_post = method == Method::POST;
        let mut request =
            Request::builder().method(method).uri(target).header(HOST, self.to.to_string());
        if let Some(mode) = mode {
            request = request.header(CONTENT_TYPE, mode.media_type());
        }
        if is_a_post {
            request = request.header(CONTENT_LENGTH, body.len());
        }
        let request = request.body(Full::new(body)).context("the request cannot be written")?;
        self.sender.send_request(request).await.context("no answer came").map_err(Error::into_lost)
    }

    pub(super) async fn into_tunnel(mut self) -> Result<impl Io> {
        let response = self.send(Method::CONNECT, "", None, Bytes::new()).await?;
        if !response.status().is_success() {
            return Err(refusal(response).await);
        }
        hyper::upgrade::on(response).await.map(TokioIo::new).context("the proxy opened no tunnel")
    }
}

/// Nothing authenticates a refusal outside TLS: any relay may have written it.
async fn refusal(response: Response<Incoming>) -> Error {
    let kind = response.headers().get(CONTENT_TYPE);
    let is_text = kind.is_some_and(|kind| kind.as_bytes().starts_with(b"text/plain"));
    let (status, mut body) = (response.status(), response.into_body());
    let frame = if is_text { body.frame().await } else { None };
    let start = frame.and_then(|frame| frame.ok()?.into_data().ok()).unwrap_or_default();
    let words: String = String::from_utf8_lossy(&start).chars().take(400).collect();
    let why = format!("{} (HTTP {status})", words.lines().next().unwrap_or("refused"));
    if status == StatusCode::CONFLICT { Error::Epoch(why) } else { Error::Failed(why) }
}

/// The body of an answer, read as it arrives.
pub struct Answer {
    body: Incoming,
    unread: Bytes,
}

impl Answer {
    async fn of(response: Response<Incoming>) -> Result<Self> {
        if response.status() != StatusCode::OK {
            return Err(refusal(response).await);
        }
        Ok(Self { body: response.into_body(), unread: Bytes::new() })
    }

    /// The next `most` bytes, or fewer at the end.
    async fn up_to(&mut self, most: usize) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        while bytes.len() < most {
            if self.unread.is_empty() {
                let Some(frame) = self.body.frame().await else { break };
                let frame = frame.context("the answer broke off").map_err(Error::into_lost)?;
                self.unread = frame.into_data().unwrap_or_default();
            }
            let wanted = self.unread.len().min(most - bytes.len());
            bytes.extend_from_slice(&self.unread.split_to(wanted));
        }
        Ok(bytes)
    }

    pub(crate) async fn exactly(&mut self, length: usize) -> Result<Vec<u8>> {
        Some(self.up_to(length).await?)
            .filter(|bytes| bytes.len() == length)
            .ok_or_else(|| Error::Failed("the answer was cut short on the way".into()))
    }

    /// All that is left, which must be at most `most` bytes.
    pub async fn rest(mut self, most: usize) -> Result<Vec<u8>> {
        Some(self.up_to(most + 1).await?)
            .filter(|bytes| bytes.len() <= most)
            .ok_or_else(|| Error::Failed("the answer is longer than it should be".into()))
    }
}

#[cfg(test)]
mod tests {
    use tokio::io::{AsyncReadExt, AsyncWriteExt, duplex};

    use super::*;

    #[tokio::test]
    async fn a_kept_connection_that_closes_under_a_request_is_no_error() {
        let ((ours, mut theirs), to) = (duplex(4096), "localhost:1".parse().unwrap());
        let mut kept = Connection::open(ours, &to, false).await.unwrap();
        tokio::spawn(async move {
            let mut request = [0; 4096];
            assert!(theirs.read(&mut request).await.unwrap() > 0);
            theirs.write_all(b"HTTP/1.1 200 OK\r\ncontent-length: 0\r\n\r\n").await.unwrap();
            assert!(theirs.read(&mut request).await.unwrap() > 0);
        });
        let first = kept.post_if_open(&to, "/", Mode::Protected, Vec::new()).await;
        assert!(first.is_some_and(|answer| answer.is_ok()));
        assert!(kept.post_if_open(&to, "/", Mode::Protected, Vec::new()).await.is_none());
    }
}
