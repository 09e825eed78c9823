//! The trials behind a check.

use std::{rc::Rc, sync::Arc};

use veilcheck_model::{Part, Result};

use crate::{Batch, Budget};

/// Plays one batch.
pub type PlayBatch = Arc<dyn Fn(&Rc<Batch>) -> Result<()> + Send + Sync>;

/// A numbered series of batches. One check plays it, or several watchers look at it together.
#[derive(Clone)]
pub struct Stream {
    /// With the run's seed, this name fixes all the stream's randomness. So it must never change.
    pub name: String,
    /// How many trials it has.
    pub budget: Budget,
    /// The parts that the reference plays even if the implementation has them.
    pub stands_in: &'static [Part],
    /// How each batch is played.
    pub play: PlayBatch,
    /// This shard's batches, if other shards play the rest.
    pub piece: Option<Piece>,
}

/// One shard's part of a stream.
#[derive(Clone, PartialEq, Eq)]
pub struct Piece {
    /// Its place among the stream's pieces, from 0.
    pub place: u64,
    /// How many pieces the stream has.
    pub of: u64,
    /// The numbers of its batches, in order.
    pub batches: Vec<u64>,
}
