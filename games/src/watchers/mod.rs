//! Adversaries that only watch. One challenge serves them all, so each costs little.
//!
//! A watcher guesses from what it sees, or abstains. It is told the coin of a trial only once that
//! trial is over, which gives it no more than the game's own oracles would.

pub(crate) mod biased_bits;
pub(crate) mod byte_frequencies;
pub(crate) mod counters;
pub(crate) mod known_bytes;
pub(crate) mod linear_bits;
pub(crate) mod linear_scalars;
mod proofs;
pub(crate) mod related_nonces;
pub(crate) mod repeated_bytes;
pub(crate) mod weak_nonces;

use std::ops::Range;

use foldhash::HashMap;
use veilcheck_model::Result;
use veilcheck_reports::Finding;

use crate::{About, Party};
pub(crate) use proofs::Opening;

pub(crate) trait Watcher: Send {
    /// New keys. What it has learnt about the old ones no longer holds.
    fn begin(&mut self, briefing: &Briefing, own: &Party) -> Result<()>;

    fn guess(&mut self, sighting: &Sighting) -> Option<Clue>;

    /// The trial is over, and its coin was `b`.
    fn learn(&mut self, sighting: &Sighting, b: bool);
}

/// A watcher as the catalogue lists it.
pub(crate) type Listed = (About, fn() -> Box<dyn Watcher>);

/// What the game has given the adversary, or what it chose, for one set of keys.
#[derive(Clone, Default)]
pub(crate) struct Briefing {
    /// The two answers in words, such as "member 0".
    pub(crate) answers: [&'static str; 2],
    /// What `known` is, such as "key".
    pub(crate) known_as: &'static str,
    /// The secret that belongs to each answer: a member's key, a message, addresses.
    pub(crate) known: [Vec<u8>; 2],
    /// If a sighting starts with a proof made with the key in `known`: its group.
    pub(crate) gpk: Vec<u8>,
    /// Whether that proof is a transcript and not a signature.
    pub(crate) interactive: bool,
    /// How many challenges are due on these keys.
    pub(crate) challenges: u64,
}

/// What the adversary sees of one challenge: a few named byte strings.
pub(crate) struct Sighting {
    bytes: Vec<u8>,
    parts: Vec<(&'static str, Range<usize>)>,
}

impl Sighting {
    pub(crate) fn new(parts: &[(&'static str, &[u8])]) -> Self {
        let mut sighting = Self { bytes: Vec::new(), parts: Vec::new() };
        for (name, part) in parts {
            let start = sighting.bytes.len();
            sighting.bytes.extend(*part);
            sighting.parts.push((name, start..sighting.bytes.len()));
        }
        sighting
    }

    /// The bytes near either end of each part, as (place, offset, byte). A place is the same in
    /// every sighting, and below [`PLACES`].
    fn places(&self) -> impl Iterator<Item = (usize, usize, u8)> {
        self.parts.iter().enumerate().flat_map(move |(index, (_, span))| {
            let ends =
                span.clone().take(HEAD).zip(0..).chain(span.clone().rev().take(TAIL).zip(HEAD..));
            ends.map(move |(offset, place)| {
                (index * (HEAD + TAIL) + place, offset, self.bytes[offset])
            })
        })
    }

    /// Each run of `size` bytes within a part, as (part and offset in it, offset, the bytes as a number).
    fn windows(&self, size: usize) -> impl Iterator<Item = (Place, usize, u64)> {
        self.parts.iter().enumerate().flat_map(move |(index, (_, span))| {
            windows(&self.bytes[span.clone()], size)
                .enumerate()
                .map(move |(at, window)| ((index, at), span.start + at, window))
        })
    }
}

const HEAD: usize = 416;
const TAIL: usize = 32;
/// No sighting has more than three parts.
const PLACES: usize = 3 * (HEAD + TAIL);

/// A part's number, and an offset in it.
type Place = (usize, usize);

/// Each run of `size` bytes, at most eight, as a number.
pub(crate) fn windows(bytes: &[u8], size: usize) -> impl Iterator<Item = u64> {
    let mask = u64::MAX >> (64 - 8 * size);
    let rolling = bytes.iter().scan(0, move |window: &mut u64, &byte| {
        *window = (*window << 8 | u64::from(byte)) & mask;
        Some(*window)
    });
    rolling.skip(size - 1)
}

/// A guess with its reason.
pub(crate) struct Clue {
    pub(crate) b: bool,
    /// The telling bytes of the sighting.
    mark: Range<usize>,
    /// Completes "it answered …, because …".
    why: String,
    /// A value that it worked out or remembered.
    shown: Option<(&'static str, Vec<u8>)>,
}

impl Clue {
    fn new(b: bool, mark: Range<usize>, why: impl Into<String>) -> Self {
        Self { b, mark, why: why.into(), shown: None }
    }

    fn showing(self, label: &'static str, bytes: Vec<u8>) -> Self {
        Self { shown: Some((label, bytes)), ..self }
    }

    pub(crate) fn finding(&self, briefing: &Briefing, sighting: &Sighting) -> Finding {
        let answer = briefing.answers[usize::from(self.b)];
        let mut finding = Finding::new(format!("it answered \"{answer}\", because {}.", self.why));
        for (name, span) in &sighting.parts {
            let inside = |offset: usize| offset.clamp(span.start, span.end) - span.start;
            finding = finding.with_marked(
                *name,
                &sighting.bytes[span.clone()],
                inside(self.mark.start)..inside(self.mark.end),
            );
        }
        if let Some((label, bytes)) = &self.shown {
            finding = finding.with(*label, bytes);
        }
        let known = &briefing.known[usize::from(self.b)];
        let telling = &sighting.bytes[self.mark.clone()];
        let copy = Some(telling.len())
            .filter(|&length| length > 3)
            .and_then(|length| known.windows(length).position(|window| window == telling));
        if !known.is_empty() {
            finding = finding.with_marked(
                format!("{} of {answer}", briefing.known_as),
                known,
                copy.map_or(0..0, |at| at..at + telling.len()),
            );
        }
        finding
    }
}

/// The record of many hints, so that a watcher stops following those that mislead.
#[derive(Default)]
struct Hints {
    /// (right, wrong) for each place.
    records: HashMap<Place, (u32, u32)>,
    /// The hints in the current trial, as (place, offset, answer).
    open: Vec<(Place, usize, bool)>,
}

impl Hints {
    /// The open hint with the best record, among those right four times in five, and `least` times.
    fn best(&self, least: u32) -> Option<(usize, bool)> {
        let credit = |place| {
            let (right, wrong) = self.records.get(place).copied().unwrap_or_default();
            right.checked_sub(4 * wrong + least)
        };
        let trusted = self
            .open
            .iter()
            .rev()
            .filter_map(|(place, offset, b)| Some((credit(place)?, *offset, *b)));
        trusted.max_by_key(|hint| hint.0).map(|(_, offset, b)| (offset, b))
    }

    /// The bytes that the run of hints for `b` from `offset` covers, each being `size` long.
    fn extent(&self, offset: usize, b: bool, size: usize) -> Range<usize> {
        let run = self
            .open
            .iter()
            .filter(|hint| hint.2 == b && hint.1 >= offset)
            .zip(offset..)
            .take_while(|(hint, next)| hint.1 == *next)
            .count();
        offset..offset + run + size - 1
    }

    fn settle(&mut self, b: bool) {
        for (place, _, said) in self.open.drain(..) {
            let record = self.records.entry(place).or_default();
            *if said == b { &mut record.0 } else { &mut record.1 } += 1;
        }
    }
}
