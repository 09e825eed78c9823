//! The same bytes and the same verdicts as the draft.

mod comparison;
mod differential;
mod random_scalars;
mod rules;

use std::{rc::Rc, sync::Arc};

use veilcheck_challengers::{Batch, Budget, Check, Description, Flag, Floor};
use veilcheck_model::{Op, Part, Result};
use veilcheck_reports::Property;

/// The checks, in the order of a report.
pub(crate) fn checks() -> Vec<Check> {
    [differential::checks(), rules::checks(), vec![random_scalars::check()]].concat()
}

/// A check that runs if the implementation has one of `ops`.
fn check(
    about: Description,
    budget: Budget,
    ops: &'static [Op],
    play: impl Fn(&Rc<Batch>) -> Result<()> + Send + Sync + 'static,
) -> Check {
    Check::of_property(Property::KnownAnswers, about, &[Part::BBS], budget, Arc::new(play))
        .flagged(&[Flag::NeedsOneOf(ops), Flag::Floor(Floor::FirstTurn)])
}
