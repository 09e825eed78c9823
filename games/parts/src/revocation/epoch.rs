//! The operations of revocation, on a party's instance.

use veilcheck_challengers::Party;
use veilcheck_model::{Op, Result};

/// All that a revocation makes public.
#[derive(Clone)]
pub struct Epoch {
    /// The group key before it.
    pub(super) before: Vec<u8>,
    /// The group key after it.
    pub(super) next: Vec<u8>,
    pub(super) update: Vec<u8>,
}

impl Epoch {
    /// Revokes the member who was issued `sk`, and moves `gpk` and `ik` to the next epoch.
    pub(super) fn revoke(
        own: &Party,
        gpk: &mut Vec<u8>,
        ik: &mut Vec<u8>,
        sk: &[u8],
    ) -> Result<Self> {
        let [next, next_ik, update] = own.ask(Op::REVOKE_REVOKE, &[gpk, ik, sk])?;
        *ik = next_ik;
        Ok(Self { before: std::mem::replace(gpk, next.clone()), next, update })
    }

    /// A member's key for this epoch, from its key for the one before.
    pub(super) fn updated(&self, own: &Party, sk: &[u8]) -> Result<Vec<u8>> {
        own.ask(Op::REVOKE_UPDATE, &[&self.before, &self.next, &self.update, sk]).map(|[sk]| sk)
    }
}
