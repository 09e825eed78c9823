//! A stream that fails once its peer has stalled, or has had its time.

use std::{
    io,
    pin::Pin,
    task::{Context, Poll},
    time::Duration,
};

use tokio::{
    io::{AsyncRead, AsyncWrite, ReadBuf},
    net::TcpStream,
    sync::OwnedSemaphorePermit,
    time::{Instant, Sleep, sleep},
};

pub(super) struct Timed {
    stream: TcpStream,
    patience: Duration,
    /// Runs from the first wait after bytes last moved, in either direction.
    alarm: Pin<Box<Sleep>>,
    is_waiting: bool,
    /// For a server: when the connection must end, and its place among the open ones.
    lease: Option<(Instant, OwnedSemaphorePermit)>,
}

impl Timed {
    pub(super) fn new(
        stream: TcpStream,
        patience: Duration,
        lease: Option<(Instant, OwnedSemaphorePermit)>,
    ) -> Self {
        // Requests are small and wait for their answers, so nothing is gained by holding them back.
        stream.set_nodelay(true).ok();
        keep_little_unsent(&stream);
        Self { stream, patience, alarm: Box::pin(sleep(patience)), is_waiting: false, lease }
    }

    fn watch<T>(
        &mut self,
        context: &mut Context<'_>,
        poll: impl FnOnce(Pin<&mut TcpStream>, &mut Context<'_>) -> Poll<io::Result<T>>,
    ) -> Poll<io::Result<T>> {
        let timed_out =
            |why: String| Poll::Ready(Err(io::Error::new(io::ErrorKind::TimedOut, why)));
        if self.lease.as_ref().is_some_and(|(end, _)| Instant::now() > *end) {
            return timed_out("the connection has had its time".into());
        }
        let outcome = poll(Pin::new(&mut self.stream), context);
        let was_waiting = std::mem::replace(&mut self.is_waiting, outcome.is_pending());
        if self.is_waiting && !was_waiting {
            self.alarm.as_mut().reset(Instant::now() + self.patience);
        }
        if self.is_waiting && self.alarm.as_mut().poll(context).is_ready() {
            return timed_out(format!("nothing came for {:.1?}", self.patience));
        }
        outcome
    }
}

/// Linux wakes a writer only when a third of its buffer is free, which may be megabytes. A slow,
/// steady reader would then look silent.
fn keep_little_unsent(stream: &TcpStream) {
    #[cfg(any(target_os = "linux", target_os = "android"))]
    socket2::SockRef::from(stream).set_tcp_notsent_lowat(128 << 10).ok();
    #[cfg(not(any(target_os = "linux", target_os = "android")))]
    let _ = stream;
}

impl AsyncRead for Timed {
    fn poll_read(
        mut self: Pin<&mut Self>,
        context: &mut Context<'_>,
        buffer: &mut ReadBuf<'_>,
    ) -> Poll<io::Result<()>> {
        self.watch(context, |stream, context| stream.poll_read(context, buffer))
    }
}

impl AsyncWrite for Timed {
    fn poll_write(
        mut self: Pin<&mut Self>,
        context: &mut Context<'_>,
        bytes: &[u8],
    ) -> Poll<io::Result<usize>> {
        self.watch(context, |stream, context| stream.poll_write(context, bytes))
    }

    fn poll_flush(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<io::Result<()>> {
        Pin::new(&mut self.stream).poll_flush(context)
    }

    fn poll_shutdown(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<io::Result<()>> {
        Pin::new(&mut self.stream).poll_shutdown(context)
    }
}
