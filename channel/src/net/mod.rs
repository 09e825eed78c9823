//! HTTP/1.1 on tokio, with a limit on everything that a peer controls.

mod address;
mod client;
mod compute;
mod dialer;
mod hops;
mod server;
mod timed;
pub mod tls;

pub use address::{Address, Url, Via};
pub use client::{Answer, Connection};
pub(crate) use compute::compute;
pub use dialer::Dialer;
pub(crate) use hops::Far;
pub use server::{Body, Limits, Log, Refusal, Reply, Server, reply};
pub(crate) use server::{body_of, message_of};

/// Any stream of bytes.
pub trait Io: tokio::io::AsyncRead + tokio::io::AsyncWrite + Send + Unpin + 'static {}

impl<T: tokio::io::AsyncRead + tokio::io::AsyncWrite + Send + Unpin + 'static> Io for T {}
