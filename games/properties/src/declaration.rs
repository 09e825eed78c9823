//! A property check, as its file declares it.

use std::{rc::Rc, sync::Arc};

use veilcheck_challengers::{Batch, Budget, Check, Description, Flag};
use veilcheck_model::{Op, Part, Result};
use veilcheck_reports::Property;

/// A check that is no game: each of its cases either holds or is a counterexample.
#[derive(Clone, Copy)]
pub struct PropertyCheck {
    /// Its words.
    pub about: Description,
    /// How many cases it gets.
    pub budget: Budget,
    /// It runs if the implementation has any of these.
    pub tests: &'static [Part],
    /// What sets it apart, if anything.
    pub flags: &'static [Flag],
    /// Its [`cases`](crate::cases) on one set of keys.
    pub play: fn(&Rc<Batch>) -> Result<()>,
}

impl PropertyCheck {
    /// The check, as one that refutes `property`.
    pub fn under(&self, property: Property) -> Check {
        let Self { about, budget, tests, flags, play } = *self;
        Check::of_property(property, about, tests, budget, Arc::new(play)).flagged(flags)
    }
}

/// A check whose only trial is a stored call of `op`.
pub(crate) fn of_one_case(
    id: String,
    property: Property,
    about: Description,
    op: Op,
    play: impl Fn(&Rc<Batch>) -> Result<()> + Send + Sync + 'static,
) -> Check {
    Check::of_property(property, about, &[op.part()], Budget::once(1), Arc::new(play))
        .with_id(id)
        .flagged(&[Flag::FixedList, Flag::OneCall])
}
