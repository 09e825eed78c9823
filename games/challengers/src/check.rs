//! What a check is: a name, what it needs, a budget, and a way to play.

use std::{rc::Rc, sync::Arc};

use veilcheck_model::{
    Result,
    bytes::{Info, Op, Part},
};
use veilcheck_reports::{CheckResult, Property};

use crate::{Batch, Budget, Floor, Game, Turns, Watcher};

/// The words that go with a check.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct About {
    /// The name of the adversary or of the check, in lower case with hyphens.
    pub name: &'static str,
    /// What it tries.
    pub tries: &'static str,
    /// The usual cause of a failure.
    pub cause: &'static str,
    /// The usual remedy.
    pub fix: &'static str,
}

/// The words of a built-in check, as its file writes them. [`About`] is the form that may grow.
#[derive(Clone, Copy, Debug)]
pub struct Description {
    /// The name of the adversary or of the check, in lower case with hyphens.
    pub name: &'static str,
    /// What it tries.
    pub tries: &'static str,
    /// The usual cause of a failure.
    pub cause: &'static str,
    /// The usual remedy.
    pub fix: &'static str,
}

impl Description {
    /// A name alone: for an author's adversary, or for challenges that others watch.
    pub const fn named(name: &'static str) -> Self {
        Self { name, tries: "", cause: "", fix: "" }
    }

    fn about(self) -> About {
        let Self { name, tries, cause, fix } = self;
        About { name, tries, cause, fix }
    }
}

/// What sets a check apart from the usual.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flag {
    /// It tests only these of its game's parts.
    Tests(&'static [Part]),
    /// It is skipped unless the implementation claims a suite.
    NeedsSuite,
    /// It needs a string that is both a message to sign and an identity.
    NeedsTempId,
    /// It goes through a fixed list, so that no rate can be bounded.
    FixedList,
    /// Its forgeries are the verifier's fault, so their bytes settle a replay. One made with a
    /// stolen key stays valid when the leak is mended.
    BlamesTheVerifier,
    /// On its first few sets of keys, the challenger's set-up runs in a process that has just started.
    FreshStarts,
    /// The two members join in different seconds of the clock.
    EnrolsApart,
    /// `run` also plays it against the building block, where it can do more. `game` always does.
    AlsoOnTheBlock,
    /// It has no meaning in the building block's game.
    OnlyOnTheProtocol,
    /// It needs the implementation's other building block too. For any other attack, the reference
    /// stands in for the block that its game does not test.
    NeedsBothBlocks,
    /// Its property is no pass until it has played this much.
    Floor(Floor),
    /// It repeats what a closer check plays, so it has no early turn and no floor.
    Twin,
    /// Its trials are a scheme's author's to choose, so however few they are, they count.
    OfAnAuthor,
    /// Only a scheme that makes this claim, a key and its value, must win its game.
    NeedsClaim(&'static str, &'static str),
    /// It makes no use of the challenged members' keys, so it counts against selfless anonymity.
    HoldsNoKey,
    /// It is one stored call, which needs no round trip before it.
    OneCall,
    /// It is skipped unless the implementation itself answers one of these. It would test the reference.
    NeedsOneOf(&'static [Op]),
    /// It looks for BBS proofs in a group signature. Few have them, so where it is skipped it is left out.
    LooksForBbs,
    /// Its budget's `cpu_millis` at `audit`, where the number of its trials is a poor guide to that.
    AuditMillis(u32),
}

/// A watcher, as its file declares it.
#[derive(Clone, Copy)]
pub struct Watch {
    /// Its words.
    pub about: Description,
    /// Whether it needs the secrets in its context. If not, it is given none.
    pub holds_secrets: bool,
    /// Makes one that has seen nothing.
    pub start: fn() -> Box<dyn Watcher>,
}

/// Plays one batch.
pub type PlayBatch = Arc<dyn Fn(&Rc<Batch>) -> Result<()> + Send + Sync>;

/// Trials that one check plays, or that several watch.
#[derive(Clone)]
pub struct Stream {
    /// The name from which its randomness comes.
    pub name: String,
    /// What it may spend.
    pub budget: Budget,
    /// The parts that the reference plays even if the implementation has them.
    pub stands_in: &'static [Part],
    /// How it plays.
    pub play: PlayBatch,
    /// The batches of this shard, if others play the rest.
    pub share: Option<Share>,
}

/// One shard's part of a stream.
#[derive(Clone, PartialEq, Eq)]
pub struct Share {
    /// Its place among the pieces, from 0.
    pub place: u64,
    /// How many shards play the stream.
    pub pieces: u64,
    /// The numbers of its batches, in order.
    pub batches: Vec<u64>,
}

/// How a check's trials are judged.
#[derive(Clone, Copy)]
pub enum Kind {
    /// It guesses the challenger's coin, in challenges of its own.
    Guess,
    /// It guesses the coin in challenges that it shares with other watchers.
    Watch(fn() -> Box<dyn Watcher>),
    /// It looks for one forgery or counterexample.
    Search,
}

/// One line of a report: an adversary in a game, or a property check.
#[derive(Clone)]
pub struct Check {
    id: String,
    property: Property,
    game: Option<Game>,
    about: About,
    kind: Kind,
    /// None for the check that collects the crashes and hangs which the others meet.
    stream: Option<Stream>,
    /// It runs if the implementation has any of these.
    tests: &'static [Part],
    flags: Vec<Flag>,
}

impl Check {
    /// `property/name`. It never changes, since baselines name it.
    pub fn id(&self) -> &str {
        &self.id
    }

    /// The property that a failure refutes.
    pub fn property(&self) -> Property {
        self.property
    }

    /// What it tries, and what to do if it succeeds.
    pub fn about(&self) -> &About {
        &self.about
    }

    pub(crate) fn of_game(
        game: Game,
        about: Description,
        budget: Budget,
        play: impl Fn(&Rc<Batch>) -> Result<()> + Send + Sync + 'static,
    ) -> Self {
        let property = game.property();
        let is_a_search = matches!(
            property,
            Property::Unforgeability | Property::Traceability | Property::Revocation
        );
        let id = format!("{property}/{}{}", game.prefix(), about.name);
        Self {
            game: Some(game),
            kind: if is_a_search { Kind::Search } else { Kind::Guess },
            flags: game.is_on_the_protocol().then_some(Flag::NeedsTempId).into_iter().collect(),
            ..Self::of_property(id, property, about, game.parts(), budget, Arc::new(play))
        }
    }

    pub(crate) fn with_stand_ins(mut self, parts: &'static [Part]) -> Self {
        if let Some(stream) = &mut self.stream {
            stream.stands_in = parts;
        }
        self
    }
}

/// For the built-in checks and the runner. None of this is promised to a scheme's author.
#[doc(hidden)]
impl Check {
    /// A check whose cases each hold, or are a counterexample.
    pub fn of_property(
        id: String,
        property: Property,
        about: Description,
        tests: &'static [Part],
        budget: Budget,
        play: PlayBatch,
    ) -> Self {
        let stream = Some(Stream { name: id.clone(), budget, stands_in: &[], play, share: None });
        Self { id, property, tests, stream, ..Self::of_incidents(about) }
    }

    /// The check that collects the crashes and hangs which the others meet.
    pub fn of_incidents(about: Description) -> Self {
        Self {
            id: CheckResult::ANY_CALL.into(),
            property: Property::Robustness,
            game: None,
            about: about.about(),
            kind: Kind::Search,
            stream: None,
            tests: &Part::ALL,
            flags: Vec::new(),
        }
    }

    /// The same check with more flags.
    #[must_use]
    pub fn flagged(mut self, flags: &[Flag]) -> Self {
        for &flag in flags {
            match flag {
                Flag::Tests(parts) => self.tests = parts,
                flag => self.flags.push(flag),
            }
        }
        self
    }

    /// The same check on randomness of its own, and under this name where a crash is told.
    #[must_use]
    pub fn with_stream_named(mut self, name: &str) -> Self {
        if let Some(stream) = &mut self.stream {
            stream.name = format!("{name} of {}", self.tests[0].name());
        }
        self
    }

    /// The same check on these batches alone, or on all.
    #[must_use]
    pub fn with_share(mut self, share: Option<Share>) -> Self {
        if let Some(stream) = &mut self.stream {
            stream.share = share;
        }
        self
    }

    /// How many shards play it.
    pub fn pieces(&self) -> u64 {
        self.stream().and_then(|stream| stream.share.as_ref()).map_or(1, |share| share.pieces)
    }

    /// A watcher of the challenges that this check asks for, under its own name.
    #[must_use]
    pub fn watched_by(&self, watch: &Watch) -> Self {
        let start = &self.id[..self.id.len() - self.about.name.len()];
        let id = format!("{start}{}", watch.about.name);
        let check =
            Self { id, about: watch.about.about(), kind: Kind::Watch(watch.start), ..self.clone() };
        check.flagged(if watch.holds_secrets { &[] } else { &[Flag::HoldsNoKey] })
    }

    /// The same check as `game` plays it: it then needs no claim, of a suite or of a stronger notion.
    #[must_use]
    pub fn on_request(mut self) -> Self {
        self.flags.retain(|&flag| !matches!(flag, Flag::NeedsSuite | Flag::NeedsClaim(..)));
        self.on_its_own()
    }

    /// The same check for a run in which the protocol's game is not played beside it.
    #[must_use]
    pub fn on_its_own(mut self) -> Self {
        self.flags.retain(|&flag| flag != Flag::Twin);
        self
    }

    /// Its early share of a time limit.
    pub fn turns(&self) -> Turns {
        let stream = self.stream().filter(|_| !self.has(Flag::Twin));
        stream.map_or(Turns::LATE, |stream| stream.budget.turns)
    }

    /// What it must play for its property to be a pass.
    pub fn floor(&self) -> Option<Floor> {
        let floor = |flag: &Flag| if let Flag::Floor(floor) = flag { Some(*floor) } else { None };
        self.flags.iter().find_map(floor).filter(|_| !self.has(Flag::Twin))
    }

    /// What [`Flag::AuditMillis`] says, if it has that.
    pub fn audit_millis(&self) -> Option<u32> {
        self.flags.iter().find_map(|flag| {
            if let Flag::AuditMillis(millis) = flag { Some(*millis) } else { None }
        })
    }

    /// Whether it tests `part`, if the implementation has that.
    pub fn tests(&self, part: Part) -> bool {
        self.tests.contains(&part)
    }

    /// The game in which it is an adversary.
    pub fn game(&self) -> Option<Game> {
        self.game
    }

    /// How its trials are judged.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// Its trials, unless it only collects crashes.
    pub fn stream(&self) -> Option<&Stream> {
        self.stream.as_ref()
    }

    /// Whether it has `flag`.
    pub fn has(&self, flag: Flag) -> bool {
        self.flags.contains(&flag)
    }

    /// Whether `run` plays it. The others repeat a protocol adversary against a building block.
    pub fn is_in_run(&self) -> bool {
        !self.game.is_some_and(Game::is_on_a_block) || self.has(Flag::AlsoOnTheBlock)
    }

    /// Whether it guesses a coin, and so may raise a false alarm.
    pub fn guesses(&self) -> bool {
        !matches!(self.kind, Kind::Search)
    }

    /// The claim that it needs, if the implementation does not make it.
    pub fn missing_claim(&self, info: &Info) -> Option<(&'static str, &'static str)> {
        self.flags.iter().find_map(|flag| match *flag {
            Flag::NeedsClaim(key, value) if !info.claims.named().contains(&(key, value)) => {
                Some((key, value))
            }
            _ => None,
        })
    }

    fn missing_operations(&self, info: &Info) -> Option<String> {
        self.flags.iter().find_map(|flag| match flag {
            Flag::NeedsOneOf(ops) if !ops.iter().any(|&op| info.answers(op)) => {
                Some(ops.iter().map(|op| op.name()).collect::<Vec<_>>().join(" and "))
            }
            _ => None,
        })
    }

    /// Why it cannot run on this implementation, if it cannot.
    pub fn obstacle(&self, info: &Info) -> Option<String> {
        if !self.tests.iter().any(|&part| info.has(part)) {
            let parts: Vec<_> = self.tests.iter().map(|part| part.name()).collect();
            Some(format!("{} {}", CheckResult::NOT_PROVIDED, parts.join(" or ")))
        } else if let Some(ops) = self.missing_operations(info) {
            Some(format!("it lacks {ops}"))
        } else if self.has(Flag::NeedsSuite) && info.suite(self.tests[0]).is_none() {
            Some("it claims no suite".into())
        } else if let Some((key, value)) = self.missing_claim(info) {
            Some(format!("it does not claim the {key} `{value}`"))
        } else if self.has(Flag::NeedsTempId) && info.temp_ids().is_none() {
            Some("no TempID is both a message that it signs and an identity that it takes".into())
        } else {
            None
        }
    }
}
