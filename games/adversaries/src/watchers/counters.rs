//! A byte that continues one member's own sequence.

use veilcheck_challengers::{Clue, Context, Description, Party, View, Watch, Watcher};
use veilcheck_model::Result;

use super::{
    hints::Hints,
    places::{PLACES, places},
};

pub(crate) const WATCHER: Watch = Watch {
    about: Description {
        name: "counters",
        tries: "Follows each byte through each member's requests, and answers with the member whose last step it repeats.",
        cause: "A sequence number or a port is kept for each member or each address.",
        fix: "Number sessions across all users together, or at random, and keep counters out of signatures.",
    },
    holds_secrets: false,
    start: || Box::<Counters>::default(),
};

#[derive(Default)]
struct Counters {
    /// By place and member: its last byte, and the step that led to it.
    last: Vec<[(u8, u8); 2]>,
    hints: Hints,
}

impl Watcher for Counters {
    fn begin(&mut self, _: &Context, _: &Party) -> Result<()> {
        self.last = vec![Default::default(); PLACES];
        Ok(())
    }

    fn guess(&mut self, view: &View) -> Option<Clue> {
        let continued = |(place, offset, byte): (usize, usize, u8)| {
            let [zero, one] = self.last[place]
                .map(|(last, step): (u8, u8)| step != 0 && last.wrapping_add(step) == byte);
            (zero != one).then_some(((0, place), offset, one))
        };
        self.hints.open = places(view).filter_map(continued).collect();
        let (offset, b) = self.hints.best(10)?;
        let why = "the marked byte continues the count in that member's earlier requests";
        Some(Clue::new(b, offset..offset + 1, why))
    }

    fn learn(&mut self, view: &View, b: bool) {
        self.hints.settle(b);
        for (place, _, byte) in places(view) {
            let last = &mut self.last[place][usize::from(b)];
            *last = (byte, byte.wrapping_sub(last.0));
        }
    }
}
