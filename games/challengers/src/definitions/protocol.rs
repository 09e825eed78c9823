//! The three games against the whole protocol, each with the reduction to its building block.
//!
//! Their oracles are traits, so that an attack cannot tell the challenger from the reduction.

use std::rc::Rc;

use veilcheck_model::{Part, Result};
use veilcheck_reports::Property;

use super::{
    AnonymityGame, GsAnonymity, GsUnforgeability, IndIdCpa, SemanticSecurityGame,
    UnforgeabilityGame, anonymity::AnonymityChallenger,
    semantic_security::SemanticSecurityChallenger, unforgeability::UnforgeabilityChallenger,
};
use crate::{Batch, Challenger, Game, Goal, reductions};

/// Definition 3.3.
pub type Anonymity = dyn AnonymityGame;

impl Challenger for Anonymity {
    const GAME: Game = Game {
        stands_in: &[Part::IBE],
        block: Some(&GsAnonymity::GAME),
        ..Game::new("anonymity", Property::Anonymity, Goal::Guess, &[Part::GS, Part::RELAY])
    };

    fn start(batch: &Rc<Batch>) -> Result<Box<Self>> {
        Ok(Box::new(AnonymityChallenger::new(batch)?))
    }

    fn start_reduced(batch: &Rc<Batch>) -> Result<Box<Self>> {
        Ok(Box::new(reductions::Anonymity::new(batch)?))
    }
}

/// Definition 3.4.
pub type SemanticSecurity = dyn SemanticSecurityGame;

impl Challenger for SemanticSecurity {
    const GAME: Game = Game {
        stands_in: &[Part::GS],
        block: Some(&IndIdCpa::GAME),
        ..Game::new("semantic-security", Property::SemanticSecurity, Goal::Guess, &[Part::IBE])
    };

    fn start(batch: &Rc<Batch>) -> Result<Box<Self>> {
        Ok(Box::new(SemanticSecurityChallenger::new(batch)?))
    }

    fn start_reduced(batch: &Rc<Batch>) -> Result<Box<Self>> {
        Ok(Box::new(reductions::SemanticSecurity::new(batch)?))
    }
}

/// Definition 3.5.
pub type Unforgeability = dyn UnforgeabilityGame;

impl Challenger for Unforgeability {
    const GAME: Game = Game {
        stands_in: &[Part::IBE],
        block: Some(&GsUnforgeability::GAME),
        ..Game::new("unforgeability", Property::Unforgeability, Goal::Forge, &[Part::GS])
    };

    fn start(batch: &Rc<Batch>) -> Result<Box<Self>> {
        Ok(Box::new(UnforgeabilityChallenger::new(batch)?))
    }

    fn start_reduced(batch: &Rc<Batch>) -> Result<Box<Self>> {
        Ok(Box::new(reductions::Unforgeability::new(batch)?))
    }
}
