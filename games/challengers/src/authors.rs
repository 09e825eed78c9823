//! Checks from the adversaries that a scheme's author writes.

use std::{rc::Rc, time::Duration};

use veilcheck_model::Result;

use crate::{
    Batch, Budget, Check, Description, Flag, Game, Party, Trials, Turns,
    definitions::{
        Anonymity, AnonymityGame, GsAnonymity, GsUnforgeability, IndIdCpa, SemanticSecurity,
        SemanticSecurityGame, Unforgeability, UnforgeabilityGame,
    },
};

/// Enough on each set of keys to prove a sure winner.
const BUDGET: Budget = Budget {
    quick: Trials::Even { key_sets: 2, each: 64 },
    standard: Trials::Even { key_sets: 32, each: 64 },
    audit: Trials::Even { key_sets: 512, each: 64 },
    cpu_millis: 2000,
    turns: Turns { first: 100, second: 200 },
};

impl Check {
    fn of_an_author(
        game: Game,
        name: &'static str,
        play: impl Fn(&Rc<Batch>) -> Result<()> + Send + Sync + 'static,
    ) -> Self {
        Self::of_game(game, Description::named(name), BUDGET, play).flagged(&[Flag::OfAnAuthor])
    }

    /// An adversary of your own in the anonymity game. It is called once for each set of keys.
    pub fn anonymity(
        name: &'static str,
        play: impl Fn(&mut dyn AnonymityGame, &Party) -> Result<()> + Send + Sync + 'static,
    ) -> Self {
        Self::of_an_author(Game::Anonymity, name, move |batch| {
            play(&mut Anonymity::new(batch, Duration::ZERO)?, &batch.adversary())
        })
    }

    /// An adversary of your own in the semantic security game. It is called once for each set of keys.
    pub fn semantic_security(
        name: &'static str,
        play: impl Fn(&mut dyn SemanticSecurityGame, &Party) -> Result<()> + Send + Sync + 'static,
    ) -> Self {
        Self::of_an_author(Game::SemanticSecurity, name, move |batch| {
            play(&mut SemanticSecurity::new(batch)?, &batch.adversary())
        })
    }

    /// An adversary of your own in the unforgeability game. It is called once for each set of keys.
    pub fn unforgeability(
        name: &'static str,
        play: impl Fn(&mut dyn UnforgeabilityGame, &Party) -> Result<()> + Send + Sync + 'static,
    ) -> Self {
        Self::of_an_author(Game::Unforgeability, name, move |batch| {
            play(&mut Unforgeability::new(batch)?, &batch.adversary())
        })
    }

    /// An adversary of your own in the group signature's anonymity game, where it picks the keys.
    pub fn gs_anonymity(
        name: &'static str,
        play: impl Fn(&mut GsAnonymity, &Party) -> Result<()> + Send + Sync + 'static,
    ) -> Self {
        Self::of_an_author(Game::GsAnonymity, name, move |batch| {
            play(&mut GsAnonymity::new(batch), &batch.adversary())
        })
    }

    /// An adversary of your own in the group signature's unforgeability game.
    pub fn gs_unforgeability(
        name: &'static str,
        play: impl Fn(&mut GsUnforgeability, &Party) -> Result<()> + Send + Sync + 'static,
    ) -> Self {
        Self::of_an_author(Game::GsUnforgeability, name, move |batch| {
            play(&mut GsUnforgeability::new(batch)?, &batch.adversary())
        })
    }

    /// An adversary of your own in the IND-ID-CPA game.
    pub fn ind_id_cpa(
        name: &'static str,
        play: impl Fn(&mut IndIdCpa, &Party) -> Result<()> + Send + Sync + 'static,
    ) -> Self {
        Self::of_an_author(Game::IndIdCpa, name, move |batch| {
            play(&mut IndIdCpa::new(batch)?, &batch.adversary())
        })
    }
}
