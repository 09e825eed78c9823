//! A scheme's revocation with its types hidden, as the suite hides those of its other parts.

use veilcheck_model::{Coins, Encoding, Result, Revocation};

/// [`Revocation`], on bytes.
pub(crate) trait Revoking: Send + Sync {
    /// (the next gpk, the next ik, the update).
    fn revoke(&self, gpk: &[u8], ik: &[u8], sk: &[u8]) -> Result<[Vec<u8>; 3]>;
    fn update(&self, gpk: &[u8], next: &[u8], update: &[u8], sk: &[u8]) -> Result<Vec<u8>>;
}

impl<G: Revocation + Send + Sync> Revoking for G {
    fn revoke(&self, gpk: &[u8], ik: &[u8], sk: &[u8]) -> Result<[Vec<u8>; 3]> {
        let (gpk, ik, sk) = (Encoding::decode(gpk)?, Encoding::decode(ik)?, Encoding::decode(sk)?);
        let (next, ik, update) = Revocation::revoke(self, &gpk, &ik, &sk, Coins::fresh())?;
        Ok([next.encode(), ik.encode(), update.encode()])
    }

    fn update(&self, gpk: &[u8], next: &[u8], update: &[u8], sk: &[u8]) -> Result<Vec<u8>> {
        let (gpk, next) = (Encoding::decode(gpk)?, Encoding::decode(next)?);
        let (update, sk) = (Encoding::decode(update)?, Encoding::decode(sk)?);
        Ok(Revocation::update(self, &gpk, &next, &update, &sk)?.encode())
    }
}
