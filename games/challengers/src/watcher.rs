//! Adversaries that only watch, and the rule by which they learn the coin.

use veilcheck_model::Result;
use veilcheck_reports::Finding;

use crate::{Clue, Context, Party, Record, View};

/// Guesses from what it sees, or abstains. One challenge serves all watchers, so each costs little.
pub trait Watcher: Send {
    /// New keys. What it has learnt about the old ones no longer holds.
    fn begin(&mut self, context: &Context, own: &Party) -> Result<()>;

    /// Its guess, if it has one.
    fn guess(&mut self, view: &View) -> Option<Clue>;

    /// The trial is over, and its coin was `b`.
    fn learn(&mut self, view: &View, b: bool);
}

/// Shows a batch's challenges to a watcher, one at a time. The watcher learns each coin after its
/// guess. That is fair, since the game's oracles would also give it views whose coin it knows.
///
/// `score` gets each guess's trial, whether it was right, and its evidence. `true` ends the watch.
pub fn watch(
    watcher: &mut dyn Watcher,
    record: &Record,
    mut score: impl FnMut(u64, bool, &dyn Fn() -> Finding) -> bool,
) {
    for ((view, b), trial) in record.views.iter().zip(1..) {
        if let Some(clue) = watcher.guess(view)
            && score(trial, clue.b == *b, &|| clue.finding(&record.context, view))
        {
            return;
        }
        watcher.learn(view, *b);
    }
}
