//! What each stream costs, from the table `costs.tsv`, which `scripts/costs` writes.
//!
//! Costs balance the shards and share out a time limit. A stream with no row gets middling ones.

use std::{collections::HashMap, sync::LazyLock};

use veilcheck_challengers::{Check, Flag, Profile};

/// The names of the table's columns.
pub const HEADER: &str = "stream\toperations\tstandard\taudit\tfirst\tsecond";

/// One row of the table.
#[derive(Clone, Copy, Debug)]
pub struct Cost {
    /// The operations that it makes at `quick` with the seed 00. They show when the row is out of date.
    pub operations: u64,
    /// Its CPU time at `standard`, in pairings.
    pub standard: u64,
    /// The same at `audit`.
    pub audit: u64,
    /// Its early share of a time limit.
    pub turns: Turns,
}

/// The operations that a check gets early under a time limit. Every check has its first turn
/// before any has its second, and the turns after that grow until the time is used.
#[derive(Clone, Copy, Debug, Default)]
pub struct Turns {
    /// For its cheapest decisive try, if that finds common faults. Else 0.
    pub first: u64,
    /// In all, by the end of its second turn.
    pub second: u64,
}

/// The rows, by the name of their stream.
pub static TABLE: LazyLock<HashMap<&str, Cost>> = LazyLock::new(|| {
    let rows = include_str!("../costs.tsv").lines().skip(1);
    rows.map(|row| read(row).unwrap_or_else(|| panic!("costs.tsv has a bad row: {row}"))).collect()
});

fn read(row: &str) -> Option<(&str, Cost)> {
    let (name, numbers) = row.split_once('\t')?;
    let numbers: Option<Vec<u64>> = numbers.split('\t').map(|number| number.parse().ok()).collect();
    let [operations, standard, audit, first, second] = numbers?.try_into().ok()?;
    Some((name, Cost { operations, standard, audit, turns: Turns { first, second } }))
}

impl Cost {
    /// The cost of the stream of `check`. An attack that only `game` plays against a building
    /// block costs what it does against the protocol.
    pub fn of(check: &Check) -> Self {
        let name = check.stream().map_or("", |stream| &stream.name);
        let prefix = check.game().map_or("", |game| game.prefix);
        let in_the_protocol = name.replacen(&format!("/{prefix}"), "/", 1);
        let row = TABLE.get(name).or(TABLE.get(&*in_the_protocol));
        row.filter(|_| !check.has(Flag::OfAnAuthor))
            .copied()
            .unwrap_or_else(|| Self::guessed(check))
    }

    /// For a stream with no row: one pairing a trial, and turns that reach a plain fault.
    fn guessed(check: &Check) -> Self {
        let turns = match check.floor() {
            _ if check.has(Flag::OfAnAuthor) => Turns { first: 100, second: 200 },
            Some(_) => Turns { first: 40, second: 80 },
            None => Turns { first: 0, second: 60 },
        };
        let [standard, audit] = [Profile::Standard, Profile::Audit].map(|at| trials(check, at));
        Self { operations: 0, standard, audit, turns }
    }

    /// The CPU time of the stream of `check` at `profile`, in pairings.
    pub fn at(check: &Check, profile: Profile) -> f64 {
        let cost = Self::of(check);
        let share = trials(check, profile) as f64 / trials(check, Profile::Standard).max(1) as f64;
        if profile == Profile::Audit { cost.audit as f64 } else { cost.standard as f64 * share }
    }
}

fn trials(check: &Check, profile: Profile) -> u64 {
    check.stream().map_or(0, |stream| stream.budget.batches(profile, None).iter().sum())
}
