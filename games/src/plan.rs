//! How a check's trials are cut into batches. A batch has keys of its own and runs on one thread.

use crate::Options;

/// The challenges of a guessing game, by profile.
const CHALLENGES: [u64; 3] = [512, 8192, 131_072];
/// The most trials on one set of keys, which bounds a watcher's memory.
const LONG_BATCH: u64 = 4096;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Batches {
    /// The profile's challenges. Half are on many keys, since a fault may show for some keys only.
    /// Half are on long-lived keys, where repeats and rare leaks show.
    Challenges,
    /// (batches, trials in each), by profile.
    Each([(u64, u64); 3]),
}

/// A check's budget.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Plan {
    pub(crate) batches: Batches,
    /// About how long it takes on the reference at `standard`, in tenths of a second of one core.
    pub(crate) cost: u32,
    /// Under a time limit, lower ranks go first: they tell the most for each operation.
    pub(crate) rank: u8,
}

impl Plan {
    pub(crate) const fn each(batches: [(u64, u64); 3], cost: u32, rank: u8) -> Self {
        Self { batches: Batches::Each(batches), cost, rank }
    }

    pub(crate) const fn challenges(cost: u32, rank: u8) -> Self {
        Self { batches: Batches::Challenges, cost, rank }
    }

    /// The trials of each batch.
    pub(crate) fn sizes(&self, options: &Options) -> Vec<u64> {
        let cut = |total: u64, size: u64| {
            (0..total.div_ceil(size)).map(move |index| size.min(total - index * size))
        };
        match self.batches {
            Batches::Each(by_profile) => {
                let (batches, size) = options.profile.pick(by_profile);
                cut(options.trials.unwrap_or(batches * size), size).collect()
            }
            Batches::Challenges => {
                let block = |total: u64| {
                    if total < 256 {
                        return vec![total];
                    }
                    let mut sizes: Vec<_> =
                        cut(total - total / 2, if total < 2048 { 64 } else { 128 }).collect();
                    // Second, so that a plain fault is found on a short batch, and the long one still starts early.
                    sizes.insert(1, total / 2);
                    sizes
                };
                cut(options.trials.unwrap_or(options.profile.pick(CHALLENGES)), 2 * LONG_BATCH)
                    .flat_map(block)
                    .collect()
            }
        }
    }
}
