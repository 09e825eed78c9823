//! The checks that share a stream, with what their watchers have learnt.

use std::rc::Rc;

use veilcheck_challengers::{Batch, Check, Kind, Record, Watcher};

use crate::tally::Tally;

#[derive(Default)]
pub(crate) struct Judge(Vec<(Tally, Option<Box<dyn Watcher>>)>);

impl Judge {
    pub(crate) fn add(&mut self, tally: Tally, check: &Check) {
        let watcher = if let Kind::Watch(make) = check.kind() { Some(make()) } else { None };
        self.0.push((tally, watcher));
    }

    /// `batch` is the one in which the watchers make their own samples.
    pub(crate) fn judge(&mut self, record: &Record, batch: &Rc<Batch>) {
        for (tally, watcher) in self.0.iter_mut().filter(|(tally, _)| !tally.is_decided()) {
            match watcher {
                Some(watcher) => tally.add_watched(record, &mut **watcher, batch),
                None => tally.add(record),
            }
        }
    }

    pub(crate) fn tallies(&self) -> Vec<Tally> {
        self.0.iter().map(|(tally, _)| tally.clone()).collect()
    }
}
