//! `GetContent`: from the SP's answer to the user's file.

use std::io::Write;

use zeroize::Zeroizing;

use crate::{
    Channel, Error, Result,
    error::Context,
    net::Answer,
    seal::{self, CHUNK_BYTES, HEAD_BYTES, Stream, TAG_BYTES},
    wire::{MOST_PRINTED_BYTES, MOST_REQUEST_BYTES},
};

/// Where content goes.
pub struct Sink<'a> {
    /// Gets each chunk once it has been authenticated.
    pub writer: &'a mut (dyn Write + Send),
    /// Told (bytes so far, bytes in all).
    pub progress: &'a (dyn Fn(u64, u64) + Sync),
}

pub(super) struct Opener<'a> {
    pub(super) channel: &'a Channel,
    pub(super) temp_id: &'a [u8],
    pub(super) dk: &'a [u8],
}

fn altered() -> Error {
    Error::Failed("the answer is not the SP's: it was altered or replaced on the way".into())
}

fn cut(at: u64, length: u64) -> Error {
    Error::Failed(format!(
        "the SP says: the file became shorter or unreadable while it was being sent, after {at} of {length} bytes"
    ))
}

impl Opener<'_> {
    fn decrypt(&self, ciphertext: &[u8]) -> veilcheck_model::Result<Vec<u8>> {
        self.channel.algorithms.decrypt(self.temp_id, self.dk, ciphertext)
    }

    pub(super) async fn as_printed(&self, answer: Answer, sink: Sink<'_>) -> Result<()> {
        let ciphertext = answer.rest(MOST_PRINTED_BYTES as usize + MOST_REQUEST_BYTES).await?;
        let content = self.decrypt(&ciphertext).context("decrypting")?;
        (sink.progress)(content.len() as u64, content.len() as u64);
        sink.writer.write_all(&content).context("writing the content")
    }

    pub(super) async fn protected(
        &self,
        mut answer: Answer,
        exporter: &seal::Exporter,
        sink: Sink<'_>,
    ) -> Result<()> {
        let number =
            |bytes: &[u8]| bytes.iter().fold(0, |number, &byte| number << 8 | u64::from(byte));
        let size = Some(number(&answer.exactly(4).await?) as usize)
            .filter(|&size| size <= MOST_REQUEST_BYTES)
            .ok_or_else(altered)?;
        let wrapped = answer.exactly(size).await?;
        let key = Zeroizing::new(self.decrypt(&wrapped).map_err(|_| altered())?);
        let mut stream = Stream::new(exporter, &key, self.temp_id, &wrapped);
        let mut head = answer.exactly(HEAD_BYTES + TAG_BYTES).await?;
        let head = stream.open(&mut head).ok_or_else(altered)?;
        let (is_refusal, length) = (head[0] != 0, number(&head[1..]));
        for at in (0..length).step_by(CHUNK_BYTES) {
            let size = (length - at).min(CHUNK_BYTES as u64) as usize;
            let mut chunk = answer.exactly(size + TAG_BYTES).await?;
            let tag = *chunk.last_chunk().expect("it ends with its tag");
            let Some(content) = stream.open(&mut chunk) else {
                return Err(if stream.was_a_gap(size, &tag) { cut(at, length) } else { altered() });
            };
            if is_refusal {
                let why = String::from_utf8_lossy(&content[..content.len().min(400)]);
                return Err(Error::Failed(format!("the SP says: {}", why.trim_end())));
            }
            sink.writer.write_all(content).context("writing the content")?;
            (sink.progress)(at + content.len() as u64, length);
        }
        answer.rest(0).await.and_then(|_| if is_refusal { Err(altered()) } else { Ok(()) })
    }
}
