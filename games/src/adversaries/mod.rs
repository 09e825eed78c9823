//! The adversaries that act, by game. Those that only watch are in `watchers`.

pub(crate) mod anonymity;
pub(crate) mod forgery;
pub(crate) mod secrecy;
mod setups;
pub(crate) mod transcripts;

pub(crate) use setups::{Dictionary, FRESH_STARTS};
