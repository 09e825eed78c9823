//! The coin b, and the only ways in which it leaves the challenger.

use std::{ops::Deref, rc::Rc};

use veilcheck_model::Result;
use veilcheck_reports::Finding;

use crate::{Batch, Context, View};

/// What the adversary sees of a challenge, which it dereferences to.
///
/// [`guess`](Self::guess) uses it up. To abstain, drop it: that scores as a coin toss.
pub struct Challenge<V> {
    view: V,
    b: bool,
    trial: u64,
    batch: Rc<Batch>,
}

impl<V> Challenge<V> {
    /// Flips b and makes the view with it. If that fails, the adversary gets ⊥ and no trial.
    #[doc(hidden)]
    pub fn flip(batch: &Rc<Batch>, view: impl FnOnce(usize) -> Result<V>) -> Result<Self> {
        let b = batch.flip_coin();
        Ok(Self { view: view(b.into())?, b, trial: batch.count_trial(), batch: batch.clone() })
    }

    /// Outputs b′, with `true` for 1. `why` says how the adversary knew, for the report.
    pub fn guess(self, b: bool, why: impl FnOnce(&V) -> Finding) {
        let is_right = b == self.b;
        // That `why` runs tells the adversary the coin. If it guesses again in there, that guess
        // must stand behind this one, or it could choose the order of the record.
        let place = self.batch.count_guess(self.trial, is_right);
        if is_right {
            let evidence = self.batch.adversary().without_pause(|| why(&self.view));
            self.batch.record().guesses[place].1 = Some(evidence);
        }
    }

    /// The same challenge as a reduction shows it to its adversary.
    #[doc(hidden)]
    pub fn map<T>(self, show: impl FnOnce(V) -> T) -> Challenge<T> {
        Challenge { view: show(self.view), b: self.b, trial: self.trial, batch: self.batch }
    }

    /// Leaves the guess to every watcher of the stream.
    #[doc(hidden)]
    pub fn leave_to_watchers(self, context: &Context, show: impl FnOnce(V) -> View) {
        let view = show(self.view);
        let mut record = self.batch.record();
        if record.views.is_empty() {
            record.context = context.clone();
        }
        record.views.push((view, self.b));
    }
}

impl<V> Deref for Challenge<V> {
    type Target = V;

    fn deref(&self) -> &V {
        &self.view
    }
}
