//! Powers of a fixed base, from tables that are built only once the base is used often.

use std::sync::{
    OnceLock,
    atomic::{AtomicUsize, Ordering},
};

use crate::algebra::Group;

/// A base with its tables.
pub struct FixedBase<G: Group> {
    base: G,
    uses: AtomicUsize,
    tables: [OnceLock<G::Table>; 2],
}

impl<G: Group> FixedBase<G> {
    pub(crate) fn new(base: G) -> Self {
        Self { base, uses: AtomicUsize::new(0), tables: Default::default() }
    }

    /// The base to the power `k`.
    pub fn pow(&self, k: G::Exponent) -> G {
        Self::product(&[(self, k)])
    }

    /// The same for a `k` that is no secret, which may be faster.
    pub(crate) fn pow_public(&self, k: G::Exponent) -> G {
        self.count_a_use().map_or_else(|| self.base.times(k), |table| G::look_up_public(table, k))
    }

    /// The product of each base to its power.
    pub(crate) fn product(terms: &[(&Self, G::Exponent)]) -> G {
        let (mut tabled, mut plain) = (Vec::new(), Vec::new());
        for &(base, k) in terms {
            match base.count_a_use() {
                Some(table) => tabled.push((table, k)),
                None => plain.push(base.base.times(k)),
            }
        }
        plain.into_iter().fold(G::look_up(&tabled), |product, power| product + power)
    }

    /// The table that its uses have earned.
    fn count_a_use(&self) -> Option<&G::Table> {
        let uses = self.uses.fetch_add(1, Ordering::Relaxed);
        let tier = G::TIERS.iter().rposition(|tier| uses >= tier.after)?;
        Some(self.tables[tier].get_or_init(|| self.base.table(G::TIERS[tier].window)))
    }
}
