//! The attacks, by game.
//!
//! An attack is one idea: its words, its budget, and a function that plays one set of keys. It sees
//! the game's oracles and its own instance of the scheme, and never the coin or a name. Each game's
//! module lists its attacks. `docs/architecture.md` shows how to add one.

pub mod anonymity;
mod equations;
pub mod exponents;
pub mod forgery;
mod mixtures;
pub mod nonces;
pub mod opening;
mod paper_proof;
pub mod revocation;
pub mod secrecy;
mod secret_keys;
pub mod survey;
pub mod watchers;
pub mod zero_knowledge;
