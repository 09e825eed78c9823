//! One honest use of a part on plain inputs, before any game.
//!
//! A plug-in's first mistakes, such as a debug print or a misnamed field, would otherwise come
//! back from every check, under that check's own diagnosis.

use std::{rc::Rc, sync::Arc};

use veilcheck_challengers::{Batch, Budget, Check, Diagnosis, Flag};
use veilcheck_model::{Error, Part, Result};
use veilcheck_reports::{Finding, Property};

use crate::{
    PropertyCheck,
    outcome::{Outcome, no_output},
};

/// A fault that shows only now and then is left to the checks.
const TRIES: usize = 3;

/// A part's first round trip, and what its failure means.
#[derive(Clone, Copy)]
pub struct RoundTrip {
    /// Makes keys, uses them once, and gives a finding if the result is wrong.
    pub play: fn(&Rc<Batch>) -> Outcome,
    /// The check that tests the same in depth, with its property. A failure is reported under its id.
    pub in_depth: (Property, PropertyCheck),
    /// The remedy for a wrong result.
    pub fix: &'static str,
    /// The properties whose passes mean nothing after a failure.
    pub voids: &'static [Property],
    /// Why they mean nothing, such as "not even the right key decrypts".
    pub because: &'static str,
}

impl RoundTrip {
    /// The remedy where two processes disagree.
    pub const ENDS_DISAGREE: &str = "Check that both ends agree on the encodings and the hashes. They run in different processes, so all that they share must be in the keys.";

    /// The round trip as a check. If a call gives no output, it ends with an error beside its finding.
    pub fn check(self, part: Part) -> Check {
        let (property, PropertyCheck { about, .. }) = self.in_depth;
        let play = Arc::new(move |batch: &Rc<Batch>| self.play_once(batch, part));
        let check = Check::of_property(property, about, &[part], Budget::once(1), play);
        check.flagged(&[Flag::FixedList]).with_stream_named("the first round trip")
    }

    fn play_once(&self, batch: &Rc<Batch>, part: Part) -> Result<()> {
        let mut outcome = (self.play)(batch);
        for _ in 1..TRIES {
            if outcome.as_ref().map_or_else(Error::is_recoverable, Option::is_some) {
                outcome = (self.play)(batch);
            }
        }
        batch.count_trial();
        match &outcome {
            Ok(Some(finding)) => batch.violated(self.always_wrong(batch, part, finding.clone())),
            Err(error) if error.is_recoverable() || error.is_incident() => {
                batch.violated(no_output(batch, error));
            }
            _ => {}
        }
        outcome.map(drop)
    }

    fn always_wrong(&self, batch: &Batch, part: Part, mut finding: Finding) -> Finding {
        // A verifier's refusal counts as a "no", and its reason is the best lead.
        if let Some((_, error)) = batch.last_failure() {
            finding.story = format!("{} The implementation {error}", finding.story);
        }
        let control = "It failed on three plain inputs of three, so no rare value is the cause.";
        Diagnosis { site: part.name(), detail: "always", control, fix: self.fix }
            .explain(&mut finding);
        finding
    }
}
