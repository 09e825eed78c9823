//! A built-in adversary, and how it meets a challenger.

use std::{rc::Rc, time::Duration};

use veilcheck_model::Result;

use crate::{
    Batch, Budget, Check, Description, Flag, Game, Party, Watch,
    definitions::{
        Anonymity, AnonymityGame, AttributeUnforgeability, CcaAnonymity, GsAnonymity,
        GsUnforgeability, Hiding, IndIdCca, IndIdCpa, PastAnonymity, Revocation, SemanticSecurity,
        SemanticSecurityGame, Traceability, Transcripts, Unforgeability, UnforgeabilityGame,
        Unlinkability,
    },
    reductions,
};

/// The sets of keys on which [`Flag::FreshStarts`] restarts the challenger.
pub const FRESH_STARTS: usize = 4;

const OVER_A_SECOND: Duration = Duration::from_millis(1050);

/// A built-in adversary, as its file declares it.
#[derive(Clone, Copy)]
pub struct Attack {
    /// Its words.
    pub about: Description,
    /// What it may spend.
    pub budget: Budget,
    /// What sets it apart, if anything.
    pub flags: &'static [Flag],
    /// Its game, and its moves on one set of keys.
    pub play: Play,
}

/// An adversary's moves. It gets the game's oracles and a party of its own, and nothing else.
///
/// The first three also play the building block's game, through the reduction.
#[derive(Clone, Copy)]
pub enum Play {
    /// Definition 3.3.
    Anonymity(fn(&mut dyn AnonymityGame, &Party) -> Result<()>),
    /// Definition 3.4.
    Secrecy(fn(&mut dyn SemanticSecurityGame, &Party) -> Result<()>),
    /// Definition 3.5.
    Forgery(fn(&mut dyn UnforgeabilityGame, &Party) -> Result<()>),
    /// Definition 4.1 alone.
    GsAnonymity(fn(&mut GsAnonymity, &Party) -> Result<()>),
    /// IND-ID-CPA alone.
    IndIdCpa(fn(&mut IndIdCpa, &Party) -> Result<()>),
    /// IND-ID-CCA alone.
    IndIdCca(fn(&mut IndIdCca, &Party) -> Result<()>),
    /// Real transcripts against simulated ones.
    Transcripts(fn(&Transcripts, &Party) -> Result<()>),
    /// Two holders of BBS credentials.
    Unlinkability(fn(&mut Unlinkability, &Party) -> Result<()>),
    /// Two lists of hidden messages.
    Hiding(fn(&Hiding, &Party) -> Result<()>),
    /// A BBS proof or signature of what was not signed.
    Attributes(fn(&mut AttributeUnforgeability, &Party) -> Result<()>),
    /// A coalition against the opener.
    Traceability(fn(&mut Traceability, &Party) -> Result<()>),
    /// Anonymity with an opening oracle.
    CcaAnonymity(fn(&mut CcaAnonymity, &Party) -> Result<()>),
    /// Revoked members against the verifier.
    Revocation(fn(&mut Revocation, &Party) -> Result<()>),
    /// Anonymity of signatures from before a revocation.
    PastAnonymity(fn(&mut PastAnonymity, &Party) -> Result<()>),
}

impl Attack {
    /// Its check in `game`, if it plays that one.
    pub fn check(&self, game: Game) -> Option<Check> {
        let Self { about, budget, flags, play } = *self;
        let is_barred = game.is_on_a_block() && flags.contains(&Flag::OnlyOnTheProtocol);
        if is_barred || !play.games().contains(&game) {
            return None;
        }
        let check = Check::of_game(game, about, budget, move |batch| {
            let challenger = batch.challenger();
            if flags.contains(&Flag::FreshStarts) && challenger.key_set() < FRESH_STARTS {
                challenger.restart();
            }
            let gap =
                if flags.contains(&Flag::EnrolsApart) { OVER_A_SECOND } else { Duration::ZERO };
            play.against(game, batch, gap)
        });
        let plays_the_protocol = play.games().iter().any(|game| game.is_on_the_protocol());
        let twin = if plays_the_protocol && game.is_on_a_block() { &[Flag::Twin][..] } else { &[] };
        let stands_in =
            if flags.contains(&Flag::NeedsBothBlocks) { &[] } else { game.other_block() };
        Some(check.flagged(flags).flagged(twin).with_stand_ins(stands_in))
    }

    /// A check for each of `watchers`, on the challenges that this attack asks for in `game`.
    pub fn watched_by(&self, game: Game, watchers: &[Watch]) -> Vec<Check> {
        let Some(challenges) = self.check(game) else { return Vec::new() };
        watchers.iter().map(|watch| challenges.watched_by(watch)).collect()
    }
}

impl Play {
    fn games(self) -> &'static [Game] {
        match self {
            Self::Anonymity(_) => &[Game::Anonymity, Game::GsAnonymity],
            Self::Secrecy(_) => &[Game::SemanticSecurity, Game::IndIdCpa],
            Self::Forgery(_) => &[Game::Unforgeability, Game::GsUnforgeability],
            Self::GsAnonymity(_) => &[Game::GsAnonymity],
            Self::IndIdCpa(_) => &[Game::IndIdCpa],
            Self::IndIdCca(_) => &[Game::IndIdCca],
            Self::Transcripts(_) => &[Game::ZeroKnowledge],
            Self::Unlinkability(_) => &[Game::BbsUnlinkability],
            Self::Hiding(_) => &[Game::BbsHiding],
            Self::Attributes(_) => &[Game::BbsUnforgeability],
            Self::Traceability(_) => &[Game::Traceability],
            Self::CcaAnonymity(_) => &[Game::CcaAnonymity],
            Self::Revocation(_) => &[Game::Revocation],
            Self::PastAnonymity(_) => &[Game::PastAnonymity],
        }
    }

    /// `gap` is the time between the enrolments of the anonymity game's two members.
    fn against(self, game: Game, batch: &Rc<Batch>, gap: Duration) -> Result<()> {
        let (own, is_reduced) = (&batch.adversary(), game.is_on_a_block());
        match self {
            Self::Anonymity(play) if is_reduced => {
                play(&mut reductions::Anonymity::new(GsAnonymity::new(batch), own, gap)?, own)
            }
            Self::Secrecy(play) if is_reduced => {
                play(&mut reductions::SemanticSecurity::new(IndIdCpa::new(batch)?, own)?, own)
            }
            Self::Forgery(play) if is_reduced => {
                play(&mut reductions::Unforgeability::new(GsUnforgeability::new(batch)?, own)?, own)
            }
            Self::Anonymity(play) => play(&mut Anonymity::new(batch, gap)?, own),
            Self::Secrecy(play) => play(&mut SemanticSecurity::new(batch)?, own),
            Self::Forgery(play) => play(&mut Unforgeability::new(batch)?, own),
            Self::GsAnonymity(play) => play(&mut GsAnonymity::new(batch), own),
            Self::IndIdCpa(play) => play(&mut IndIdCpa::new(batch)?, own),
            Self::IndIdCca(play) => play(&mut IndIdCca::new(batch)?, own),
            Self::Transcripts(play) => play(&Transcripts::new(batch)?, own),
            Self::Unlinkability(play) => play(&mut Unlinkability::new(batch), own),
            Self::Hiding(play) => play(&Hiding::new(batch)?, own),
            Self::Attributes(play) => play(&mut AttributeUnforgeability::new(batch)?, own),
            Self::Traceability(play) => play(&mut Traceability::new(batch)?, own),
            Self::CcaAnonymity(play) => play(&mut CcaAnonymity::new(batch)?, own),
            Self::Revocation(play) => play(&mut Revocation::new(batch)?, own),
            Self::PastAnonymity(play) => play(&mut PastAnonymity::new(batch)?, own),
        }
    }
}
