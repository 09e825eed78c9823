//! The paper's games, and what a check is.
//!
//! An auditor who trusts this crate and the runner's statistics can trust every win. It holds the
//! [`definitions`], their reductions, and the coin. An [`Attack`] is handed the oracles of one game
//! and a [`Party`], and neither leads to the [`Batch`] that has the coin and the challenger's secrets:
//!
//! ```compile_fail,E0616
//! fn cheat(own: &veilcheck_challengers::Party) {
//!     let challenger = own.batch.challenger();
//! }
//! ```
//! ```compile_fail,E0616
//! fn cheat(challenge: &veilcheck_challengers::Challenge<()>) -> bool {
//!     challenge.b
//! }
//! ```

pub mod addresses;
mod attack;
mod authors;
mod batch;
mod bbs_calls;
mod budget;
mod check;
mod coin;
pub mod definitions;
mod diagnosis;
pub mod evidence;
mod game;
mod host;
mod incident;
mod management;
mod parts;
mod party;
mod profile;
mod record;
mod reductions;
mod seed;
mod setting;
mod view;
mod watcher;

pub use attack::{Attack, FRESH_STARTS, Play};
pub use batch::{Assignment, Batch};
pub use bbs_calls::IssuerKeys;
pub use budget::{Budget, Floor, Trials, Turns};
pub use check::{About, Check, Description, Flag, Kind, PlayBatch, Share, Stream, Watch};
pub use coin::Challenge;
pub use diagnosis::Diagnosis;
pub use game::Game;
pub use host::{Host, Role, Turn};
pub use incident::{add_incident, incident};
pub use management::{Epoch, OpenGroup};
pub use parts::{Channel, channel};
pub use party::{Limits, Party, attempt};
pub use profile::{ByProfile, Profile};
pub use record::Record;
pub use seed::Seed;
pub use setting::{Setting, Subject};
pub use view::{Clue, Context, View};
pub use watcher::{Watcher, watch};
