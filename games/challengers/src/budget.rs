//! How many trials a check gets, and how they are cut into batches.

use crate::{ByProfile, Profile};

/// The most trials on one set of keys, which bounds a watcher's memory.
const LONG_BATCH: u64 = 4096;

/// A check's trials at one profile. The trials on one set of keys are a batch, and run on one thread.
#[derive(Clone, Copy, Debug)]
pub enum Trials {
    /// As many on each set of keys.
    Even {
        /// The sets of keys.
        key_sets: u64,
        /// The trials on each.
        each: u64,
    },
    /// Half are on many keys, since a fault may show for some keys only. Half are on long-lived
    /// keys, where repeats and rare leaks show.
    Mixed {
        /// The trials in all.
        total: u64,
    },
}

/// `each` trials on each of `key_sets` sets of keys.
pub const fn on_keys(key_sets: u64, each: u64) -> Trials {
    Trials::Even { key_sets, each }
}

/// A check's trials at each profile.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    /// Its trials at `quick`.
    pub quick: Trials,
    /// Its trials at `standard`.
    pub standard: Trials,
    /// Its trials at `audit`.
    pub audit: Trials,
}

impl Budget {
    /// For an adversary whose work is a search on samples of its own, on one set of keys.
    pub const ONE_SEARCH: Self = Self::once(32);

    /// For challenges that watchers share.
    pub const CHALLENGES: Self = Self {
        quick: Trials::Mixed { total: 512 },
        standard: Trials::Mixed { total: 8192 },
        audit: Trials::Mixed { total: 131_072 },
    };

    /// One set of keys with this many trials, at every profile.
    pub const fn once(trials: u64) -> Self {
        let all = on_keys(1, trials);
        Self { quick: all, standard: all, audit: all }
    }

    /// The trials of each batch. `wanted` is a total in place of the profile's.
    pub fn batches(&self, profile: Profile, wanted: Option<u64>) -> Vec<u64> {
        let Self { quick, standard, audit, .. } = *self;
        match profile.pick(ByProfile { quick, standard, audit }) {
            Trials::Even { key_sets, each } => {
                cut(wanted.unwrap_or(key_sets * each), each).collect()
            }
            Trials::Mixed { total } => {
                cut(wanted.unwrap_or(total), 2 * LONG_BATCH).flat_map(short_and_long).collect()
            }
        }
    }
}

fn cut(total: u64, size: u64) -> impl Iterator<Item = u64> {
    (0..total.div_ceil(size)).map(move |index| size.min(total - index * size))
}

/// One long batch, and as many trials again in short ones.
fn short_and_long(total: u64) -> Vec<u64> {
    if total < 256 {
        return vec![total];
    }
    let short = if total < 2048 { 64 } else { 128 };
    let mut sizes: Vec<_> = cut(total - total / 2, short).collect();
    // Second, so that a plain fault is found on a short batch, and the long one still starts early.
    sizes.insert(1, total / 2);
    sizes
}
