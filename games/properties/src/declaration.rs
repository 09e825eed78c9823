//! A property check, as its file declares it.

use std::{rc::Rc, sync::Arc};

use veilcheck_challengers::{Batch, Budget, Check, Description, Flag};
use veilcheck_model::{
    Result,
    bytes::{Op, Part},
};
use veilcheck_reports::Property;

#[derive(Clone, Copy)]
pub(crate) struct PropertyCheck {
    pub(crate) about: Description,
    pub(crate) budget: Budget,
    /// It runs if the implementation has any of these.
    pub(crate) tests: &'static [Part],
    pub(crate) flags: &'static [Flag],
    pub(crate) play: fn(&Rc<Batch>) -> Result<()>,
}

impl PropertyCheck {
    pub(crate) fn under(&self, property: Property) -> Check {
        let Self { about, budget, tests, flags, play } = *self;
        let id = format!("{property}/{}", about.name);
        Check::of_property(id, property, about, tests, budget, Arc::new(play)).flagged(flags)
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
    let tests = std::slice::from_ref(&Part::ALL[op.part() as usize]);
    Check::of_property(id, property, about, tests, Budget::once(1), Arc::new(play))
        .flagged(&[Flag::FixedList, Flag::OneCall])
}
