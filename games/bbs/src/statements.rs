//! What a BBS signature signs and its proof discloses, in every size and shape that matters.

use rand::seq::SliceRandom;
use veilcheck_challengers::{ByProfile, Party};
use veilcheck_inputs::{STYLES, contents, edge_lengths, in_turns};
use veilcheck_model::Lengths;

use crate::{calls, issuer::Shape};

/// Which messages are disclosed.
#[derive(Clone, Copy)]
enum Pattern {
    Ends,
    All,
    None,
    Last,
    AllButTheLast,
    Random,
}

const PATTERNS: [Pattern; 6] = {
    use Pattern::*;
    [Ends, All, None, Last, AllButTheLast, Random]
};

#[derive(Clone, Copy)]
enum Place {
    Header,
    Ph,
    Disclosed,
    Hidden,
}

const PLACES: [Place; 4] = [Place::Header, Place::Ph, Place::Disclosed, Place::Hidden];

/// One thing in which a statement differs from the plain one.
#[derive(Clone, Copy)]
enum Change {
    Count(usize, Pattern),
    Bytes { place: Place, style: usize, length: usize },
    Edit(fn(&mut Shape)),
}

/// Equal and nearly equal strings, which a set, a map or a cache confuses.
const EDITS: [fn(&mut Shape); 9] = [
    |all| all.messages = vec![all.header.clone(); all.messages.len()],
    |all| all.messages.iter_mut().for_each(Vec::clear),
    |all| (all.header, all.ph) = Default::default(),
    |all| all.messages.reverse(),
    |all| all.ph = all.header.clone(),
    |all| all.messages.iter_mut().for_each(|one| *one = [&[7; 200][..], one].concat()),
    |all| all.header.iter_mut().rev().take(1).for_each(|byte| *byte ^= 1),
    // 32 bytes below the group order, as a scalar would be.
    |all| all.messages.iter_mut().for_each(|one| one[0] = 1),
    |all| all.messages.iter_mut().for_each(|one| one[31] ^= 1),
];

impl Shape {
    /// Three messages of 32 bytes, or the nearest number that the scheme takes, with the middle hidden.
    pub(crate) fn plain(own: &Party) -> Self {
        let (header, ph) = (own.random(40), own.random(32));
        let mut plain = Self { header, ph, messages: Vec::new(), disclosed: Vec::new() };
        plain.recount(3, Pattern::Ends, own);
        plain
    }

    fn recount(&mut self, count: usize, pattern: Pattern, own: &Party) {
        let count = calls::message_counts(own).nearest(count);
        self.messages.resize_with(count, || own.random(32));
        let is_disclosed = |&index: &usize| match pattern {
            Pattern::Ends => index == 0 || index + 1 == count,
            Pattern::All => true,
            Pattern::None => false,
            Pattern::Last => index + 1 == count,
            Pattern::AllButTheLast => index + 1 < count,
            Pattern::Random => own.below(2) == 0,
        };
        self.disclosed = (0..count).filter(is_disclosed).collect();
    }

    fn changed(mut self, change: Change, own: &Party) -> Self {
        match change {
            Change::Count(count, pattern) => self.recount(count, pattern, own),
            Change::Edit(edit) => edit(&mut self),
            Change::Bytes { place, style, length } => {
                if let Some(string) = self.at(place) {
                    *string = contents(style, length, own);
                }
            }
        }
        self
    }

    fn at(&mut self, place: Place) -> Option<&mut Vec<u8>> {
        match place {
            Place::Header => Some(&mut self.header),
            Place::Ph => Some(&mut self.ph),
            Place::Disclosed => self.messages.first_mut(),
            Place::Hidden => self.messages.get_mut(1),
        }
    }
}

/// Statements without end. They differ from one plain statement in one thing each, which shows a
/// cache that leaves that thing out of its key, and later in several.
///
/// On the first set of keys the most telling come first. On the others the order is random.
pub(crate) fn statements(own: &Party) -> impl Iterator<Item = Shape> + '_ {
    let plain = Shape::plain(own);
    let mut changes =
        in_turns([counts(own), lengths(own), styles(), EDITS.map(Change::Edit).into()]);
    if own.key_set() > 0 {
        changes.shuffle(&mut *own.rng());
    }
    (0..).map(move |place| match changes.get(place) {
        Some(&change) => plain.clone().changed(change, own),
        None => mixed(own),
    })
}

fn counts(own: &Party) -> Vec<Change> {
    let mut changes = Vec::new();
    let mut add = |counts: &[usize], patterns: &[Pattern]| {
        for &count in counts {
            changes.extend(patterns.iter().map(|&pattern| Change::Count(count, pattern)));
        }
    };
    let [ends, all, none, ..] = PATTERNS;
    add(&[0, 2, 13, 1], &[none]);
    add(&[13, 1], &[all]);
    add(&[4, 34, 67], &[ends]);
    add(&[258], &[ends, all]);
    add(&[2, 5, 12, 17, 33], &PATTERNS);
    if own.key_set() == 0 {
        let more: &[_] = own.effort(ByProfile {
            quick: &[],
            standard: &[6, 7, 8, 9, 16, 31, 32, 64, 65, 100, 128, 129, 255, 256, 257],
            audit: &[8, 16, 32, 64, 65, 100, 127, 128, 129, 255, 256, 257, 512, 513, 1024, 4100],
        });
        add(more, &[all, none, Pattern::Random]);
        add(own.effort(ByProfile { quick: &[], standard: &[1030], audit: &[1030] }), &[ends, all]);
    }
    changes
}

fn lengths(own: &Party) -> Vec<Change> {
    let mut all = vec![0, 300, 65_600];
    all.extend(edge_lengths(Lengths::ANY, own).into_iter().filter(|&length| length > 0));
    let changes = |length| PLACES.map(|place| Change::Bytes { place, style: 0, length });
    all.into_iter().flat_map(changes).collect()
}

fn styles() -> Vec<Change> {
    let changes = |(style, length)| PLACES.map(|place| Change::Bytes { place, style, length });
    let of_length = |length| (1..STYLES).map(move |style| (style, length));
    [32, 21, 1].into_iter().flat_map(of_length).flat_map(changes).collect()
}

fn mixed(own: &Party) -> Shape {
    let string = || {
        let length = [0, 32, own.below(40), own.below(300)][own.below(4)];
        contents(own.below(2 * STYLES), length, own)
    };
    let mut statement = Shape::plain(own);
    let count = own.below([6, 6, 20][own.below(3)]);
    statement.recount(count, PATTERNS[own.below(PATTERNS.len())], own);
    statement.messages.fill_with(string);
    Shape { header: string(), ph: string(), ..statement }
}
