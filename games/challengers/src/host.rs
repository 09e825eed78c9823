//! What a batch needs from whoever runs it.

use std::time::Duration;

use veilcheck_model::{
    Result,
    bytes::{Reply, Request},
};

/// The two sides of a game. They never share an instance of the scheme.
#[derive(Clone, Copy, Debug)]
pub enum Role {
    /// It holds the secrets.
    Challenger,
    /// It attacks.
    Adversary,
}

/// Runs the scheme's instances, and keeps the time.
pub trait Host {
    /// Answers a prefix of `requests`, at least one, on the instance of `role`.
    fn call(&self, role: Role, requests: &[Request]) -> Vec<Result<Reply>>;

    /// Replaces the instance of `role` with a new one.
    fn restart(&self, role: Role);

    /// Whether the run has ended.
    fn is_stopped(&self) -> bool;

    /// The mean time of an operation so far.
    fn pace(&self) -> Duration;

    /// What is left of the time limit.
    fn time_left(&self) -> Option<Duration>;

    /// Whether the whole profile would overrun the time limit at this pace.
    fn is_pressed(&self) -> bool;
}
