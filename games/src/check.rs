//! What a check is: a name, what it needs, a budget, and a way to play.

use std::{rc::Rc, sync::Arc};

use veilcheck_model::{
    Result,
    bytes::{Info, Op, Part},
};
use veilcheck_reports::{CheckResult, Finding, Property};

use crate::{
    Game, Party,
    challengers::{
        Anonymity, AnonymityGame, GsAnonymity, GsUnforgeability, IndIdCpa, SemanticSecurity,
        SemanticSecurityGame, Unforgeability, UnforgeabilityGame,
    },
    lab::Lab,
    plan::Plan,
    properties::{PropertyCheck, known_answers},
    reductions,
    watchers::Watcher,
    witness::Retrial,
};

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

impl About {
    /// A name alone: for an author's adversary, or for challenges that others watch.
    pub(crate) const fn named(name: &'static str) -> Self {
        Self { name, tries: "", cause: "", fix: "" }
    }
}

/// A built-in adversary or property check, as its own file declares it.
#[derive(Clone, Copy)]
pub(crate) struct Entry<P> {
    pub(crate) about: About,
    pub(crate) plan: Plan,
    pub(crate) play: P,
}

pub(crate) type Play = Arc<dyn Fn(&Rc<Lab>) -> Result<()> + Send + Sync>;

/// Trials that one check plays, or that several watch.
#[derive(Clone)]
pub(crate) struct Stream {
    pub(crate) name: String,
    pub(crate) plan: Plan,
    pub(crate) play: Play,
}

#[derive(Clone)]
pub(crate) enum Kind {
    /// Guesses the challenger's coin, in challenges of its own.
    Guess(Stream),
    /// Guesses the coin in challenges that it shares with other watchers.
    Watch(Stream, fn() -> Box<dyn Watcher>),
    /// Looks for one forgery or counterexample.
    Search(Stream),
    /// Goes through a fixed list, so that no rate can be bounded.
    List(Stream),
    /// Collects the crashes and hangs that other checks meet.
    Incidents,
}

/// One line of a report: an adversary in a game, or a property check.
#[derive(Clone)]
pub struct Check {
    id: String,
    property: Property,
    game: Option<Game>,
    about: About,
    pub(crate) kind: Kind,
    /// It runs if the implementation has any of these.
    tests: &'static [Part],
    needs_suite: bool,
    needs_temp_id: bool,
    in_run: bool,
    /// Whether its forgeries are the verifier's fault. One that uses a stolen key stays valid when
    /// the leak is mended, so its bytes would settle nothing.
    pub(crate) blames_the_verifier: bool,
}

/// The budget of an author's adversary: enough on each set of keys to prove a sure winner.
const CUSTOM: Plan = Plan::each([(2, 64), (32, 64), (512, 64)], 20, 1);

impl Check {
    /// An adversary of your own in the anonymity game. It is called once for each set of keys.
    pub fn anonymity(
        name: &'static str,
        play: impl Fn(&mut dyn AnonymityGame, &Party) -> Result<()> + Send + Sync + 'static,
    ) -> Self {
        Self::in_anonymity(Entry { about: About::named(name), plan: CUSTOM, play }, Game::Anonymity)
    }

    /// An adversary of your own in the semantic security game. It is called once for each set of keys.
    pub fn semantic_security(
        name: &'static str,
        play: impl Fn(&mut dyn SemanticSecurityGame, &Party) -> Result<()> + Send + Sync + 'static,
    ) -> Self {
        Self::in_secrecy(
            Entry { about: About::named(name), plan: CUSTOM, play },
            Game::SemanticSecurity,
        )
    }

    /// An adversary of your own in the unforgeability game. It is called once for each set of keys.
    pub fn unforgeability(
        name: &'static str,
        play: impl Fn(&mut dyn UnforgeabilityGame, &Party) -> Result<()> + Send + Sync + 'static,
    ) -> Self {
        Self::in_forgery(
            Entry { about: About::named(name), plan: CUSTOM, play },
            Game::Unforgeability,
        )
    }

    /// An adversary of your own in the group signature's anonymity game, where it picks the keys.
    pub fn gs_anonymity(
        name: &'static str,
        play: impl Fn(&mut GsAnonymity, &Party) -> Result<()> + Send + Sync + 'static,
    ) -> Self {
        Self::adversary(Game::GsAnonymity, About::named(name), CUSTOM, move |lab| {
            play(&mut GsAnonymity::new(lab), &lab.adversary())
        })
    }

    /// An adversary of your own in the group signature's unforgeability game.
    pub fn gs_unforgeability(
        name: &'static str,
        play: impl Fn(&mut GsUnforgeability, &Party) -> Result<()> + Send + Sync + 'static,
    ) -> Self {
        Self::adversary(Game::GsUnforgeability, About::named(name), CUSTOM, move |lab| {
            play(&mut GsUnforgeability::new(lab)?, &lab.adversary())
        })
    }

    /// An adversary of your own in the IND-ID-CPA game.
    pub fn ind_id_cpa(
        name: &'static str,
        play: impl Fn(&mut IndIdCpa, &Party) -> Result<()> + Send + Sync + 'static,
    ) -> Self {
        Self::adversary(Game::IndIdCpa, About::named(name), CUSTOM, move |lab| {
            play(&mut IndIdCpa::new(lab)?, &lab.adversary())
        })
    }

    /// `property/name`. It never changes, since baselines name it.
    pub fn id(&self) -> &str {
        &self.id
    }

    /// The property that a failure refutes.
    pub fn property(&self) -> Property {
        self.property
    }

    /// The game in which it is an adversary.
    #[doc(hidden)]
    pub fn game(&self) -> Option<Game> {
        self.game
    }

    /// What it tries, and what to do if it succeeds.
    pub fn about(&self) -> &About {
        &self.about
    }

    /// Whether `run` plays it. The others repeat a protocol adversary against a building block.
    #[doc(hidden)]
    pub fn is_in_run(&self) -> bool {
        self.in_run
    }

    /// The same check as `game` plays it: hostile keys are then tried with no claimed suite too.
    #[must_use]
    #[doc(hidden)]
    pub fn on_request(mut self) -> Self {
        self.needs_suite = false;
        self
    }

    /// A protocol adversary in the anonymity game or, through the reduction, in Definition 4.1.
    pub(crate) fn in_anonymity(
        entry: Entry<impl Fn(&mut dyn AnonymityGame, &Party) -> Result<()> + Send + Sync + 'static>,
        game: Game,
    ) -> Self {
        Self::adversary(game, entry.about, entry.plan, move |lab| match (game, lab.adversary()) {
            (Game::Anonymity, own) => (entry.play)(&mut Anonymity::new(lab)?, &own),
            (_, own) => {
                (entry.play)(&mut reductions::Anonymity::new(GsAnonymity::new(lab), &own)?, &own)
            }
        })
    }

    /// A protocol adversary in the semantic security game or, through the reduction, in IND-ID-CPA.
    pub(crate) fn in_secrecy(
        entry: Entry<
            impl Fn(&mut dyn SemanticSecurityGame, &Party) -> Result<()> + Send + Sync + 'static,
        >,
        game: Game,
    ) -> Self {
        Self::adversary(game, entry.about, entry.plan, move |lab| match (game, lab.adversary()) {
            (Game::SemanticSecurity, own) => (entry.play)(&mut SemanticSecurity::new(lab)?, &own),
            (_, own) => (entry.play)(
                &mut reductions::SemanticSecurity::new(IndIdCpa::new(lab)?, &own)?,
                &own,
            ),
        })
    }

    /// A protocol adversary in the unforgeability game or, through the reduction, in Definition 4.2.
    pub(crate) fn in_forgery(
        entry: Entry<
            impl Fn(&mut dyn UnforgeabilityGame, &Party) -> Result<()> + Send + Sync + 'static,
        >,
        game: Game,
    ) -> Self {
        Self::adversary(game, entry.about, entry.plan, move |lab| match (game, lab.adversary()) {
            (Game::Unforgeability, own) => (entry.play)(&mut Unforgeability::new(lab)?, &own),
            (_, own) => (entry.play)(
                &mut reductions::Unforgeability::new(GsUnforgeability::new(lab)?, &own)?,
                &own,
            ),
        })
    }

    pub(crate) fn adversary(
        game: Game,
        about: About,
        plan: Plan,
        play: impl Fn(&Rc<Lab>) -> Result<()> + Send + Sync + 'static,
    ) -> Self {
        let (_, property, prefix, tests) = game.facts();
        let id = format!("{property}/{prefix}{}", about.name);
        let stream = Stream { name: id.clone(), plan, play: Arc::new(play) };
        let kind = if property == Property::Unforgeability {
            Kind::Search(stream)
        } else {
            Kind::Guess(stream)
        };
        Self {
            game: Some(game),
            needs_temp_id: game.is_on_the_protocol(),
            ..Self::new(id, property, about, tests, kind)
        }
    }

    pub(crate) fn of_property(
        property: Property,
        tests: &'static [Part],
        entry: PropertyCheck,
    ) -> Self {
        let id = format!("{property}/{}", entry.about.name);
        let kind =
            Kind::Search(Stream { name: id.clone(), plan: entry.plan, play: Arc::new(entry.play) });
        Self::new(id, property, entry.about, tests, kind)
    }

    /// One case of a vector file, run whatever suite the implementation claims.
    #[doc(hidden)]
    pub fn known_answer(suite: &str, case: veilcheck_vectors::Case) -> Self {
        let property = Property::KnownAnswers;
        let (id, op) = (format!("{property}/{suite}/{}", case.id), case.request.op());
        Self::of_one_case(id, property, known_answers::VECTORS, op, move |lab| {
            known_answers::one_case(lab, &case)
        })
    }

    /// The stored calls of a finding. It fails if they get the wrong answer again.
    pub(crate) fn retrial(found: &CheckResult, retrial: Retrial) -> Self {
        let (about, op) = (About::named("retrial"), retrial.op());
        let check = Self::of_one_case(found.id.clone(), found.property, about, op, move |lab| {
            if retrial.stands(lab)? {
                lab.violated(Finding::default());
            }
            lab.count_trial();
            Ok(())
        });
        // Dropping a claim withdraws the suite's answers, but not those of a vector file.
        let is_of_a_claim =
            found.property == Property::KnownAnswers && found.id.matches('/').count() == 1;
        Self { needs_suite: is_of_a_claim, ..check }
    }

    fn of_one_case(
        id: String,
        property: Property,
        about: About,
        op: Op,
        play: impl Fn(&Rc<Lab>) -> Result<()> + Send + Sync + 'static,
    ) -> Self {
        let stream =
            Stream { name: id.clone(), plan: Plan::each([(1, 1); 3], 1, 0), play: Arc::new(play) };
        Self::new(
            id,
            property,
            about,
            std::slice::from_ref(&Part::ALL[op.part() as usize]),
            Kind::List(stream),
        )
    }

    fn new(
        id: String,
        property: Property,
        about: About,
        tests: &'static [Part],
        kind: Kind,
    ) -> Self {
        Self {
            id,
            property,
            game: None,
            about,
            kind,
            tests,
            needs_suite: false,
            needs_temp_id: false,
            in_run: true,
            blames_the_verifier: false,
        }
    }

    pub(crate) fn incidents(about: About) -> Self {
        let property = Property::Robustness;
        Self::new(
            format!("{property}/{}", about.name),
            property,
            about,
            &Part::ALL,
            Kind::Incidents,
        )
    }

    /// A watcher of the challenges that this check asks for, under its own name.
    pub(crate) fn watched_by(&self, about: About, watcher: fn() -> Box<dyn Watcher>) -> Self {
        let id = format!("{}{}", &self.id[..self.id.len() - self.about.name.len()], about.name);
        Self { id, about, ..self.clone() }.with_kind(|stream| Kind::Watch(stream, watcher))
    }

    pub(crate) fn with_kind(mut self, kind: impl FnOnce(Stream) -> Kind) -> Self {
        if let Some(stream) = self.stream() {
            self.kind = kind(stream.clone());
        }
        self
    }

    /// On its first few sets of keys, the challenger runs its set-up in a process that has just started.
    pub(crate) fn with_fresh_starts(mut self) -> Self {
        if let Kind::Guess(stream) | Kind::Search(stream) = &mut self.kind {
            let play = stream.play.clone();
            stream.play = Arc::new(move |lab| {
                if lab.challenger().key_set() < crate::adversaries::FRESH_STARTS {
                    lab.challenger().restart();
                }
                play(lab)
            });
        }
        self
    }

    pub(crate) fn testing(self, tests: &'static [Part]) -> Self {
        Self { tests, ..self }
    }

    pub(crate) fn blaming_the_verifier(self) -> Self {
        Self { blames_the_verifier: true, ..self }
    }

    pub(crate) fn needing_a_suite(self) -> Self {
        Self { needs_suite: true, ..self }
    }

    pub(crate) fn needing_a_temp_id(self) -> Self {
        Self { needs_temp_id: true, ..self }
    }

    pub(crate) fn in_run_if(self, in_run: bool) -> Self {
        Self { in_run, ..self }
    }

    pub(crate) fn stream(&self) -> Option<&Stream> {
        match &self.kind {
            Kind::Guess(stream)
            | Kind::Watch(stream, _)
            | Kind::Search(stream)
            | Kind::List(stream) => Some(stream),
            Kind::Incidents => None,
        }
    }

    pub(crate) fn guesses(&self) -> bool {
        matches!(self.kind, Kind::Guess(_) | Kind::Watch(..))
    }

    /// Why it cannot run on this implementation, if it cannot.
    pub(crate) fn obstacle(&self, info: &Info) -> Option<String> {
        if !self.tests.iter().any(|&part| info.has(part)) {
            let parts: Vec<_> = self.tests.iter().map(|part| part.name()).collect();
            Some(format!("{} {}", CheckResult::NOT_PROVIDED, parts.join(" or ")))
        } else if self.needs_suite && info.suite(self.tests[0]).is_none() {
            Some("it claims no suite".into())
        } else if self.needs_temp_id && info.gs_message.intersect(info.ibe_identity).is_none() {
            Some("no TempID is both a message that it signs and an identity that it takes".into())
        } else {
            None
        }
    }
}
