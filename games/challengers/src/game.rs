//! What a game is, and the challenger that runs it.

use std::rc::Rc;

use veilcheck_model::{Part, Result};
use veilcheck_reports::Property;

use crate::Batch;

/// One side of a game: it makes the keys, answers the adversary's queries and enforces the rules.
///
/// Its public methods are the adversary's oracles, and its private fields are the secrets. A trial
/// is counted by [`Challenge::flip`](crate::Challenge::flip) or by [`Batch::count_trial`].
pub trait Challenger: 'static {
    /// The game that it runs.
    const GAME: Game;

    /// Makes one set of keys.
    fn start(batch: &Rc<Batch>) -> Result<Box<Self>>;

    /// For a game that has a [`block`](Game::block): the reduction, which offers the same oracles
    /// and itself plays against the block's challenger.
    fn start_reduced(batch: &Rc<Batch>) -> Result<Box<Self>> {
        Self::start(batch)
    }
}

/// What the adversary must do to win.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// Guess the challenger's coin more often than luck would.
    Guess,
    /// Have one forgery accepted.
    Forge,
}

/// A game between a challenger and an adversary.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Game {
    /// Its name on the command line.
    pub name: &'static str,
    /// The property that a win refutes.
    pub property: Property,
    /// How it is won.
    pub goal: Goal,
    /// It is played if the implementation has any of these parts.
    pub parts: &'static [Part],
    /// What a win means, for `explain`. If this is empty, the property's words are used.
    pub meaning: &'static str,
    /// The parts on which it does not rest, so that the reference plays them even if the implementation has them.
    pub stands_in: &'static [Part],
    /// For a game against the whole protocol: the building block's game to which it reduces.
    pub block: Option<&'static Self>,
    /// For a building block's game: what the names of its checks start with.
    pub prefix: &'static str,
}

impl Game {
    /// A game that needs no other game and no stand-in.
    pub const fn new(
        name: &'static str,
        property: Property,
        goal: Goal,
        parts: &'static [Part],
    ) -> Self {
        Self { name, property, goal, parts, meaning: "", stands_in: &[], block: None, prefix: "" }
    }

    /// Whether it is against one of the protocol's two building blocks.
    pub fn is_on_a_block(self) -> bool {
        !self.prefix.is_empty()
    }
}
