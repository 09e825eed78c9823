//! Boneh-Franklin FullIdent, which is IND-ID-CCA: BasicIdent under the Fujisaki-Okamoto transform.
//!
//! BasicIdent encrypts a random σ with k = H(σ, identity, M), and a hash of σ masks M. Decryption
//! computes k again, and refuses unless U = g2^k.

use veilcheck_model::{Coins, Error, Ibe, Result};
use zeroize::Zeroizing;

use crate::{
    bf::{BonehFranklin, Ciphertext, DecryptionKey, Params},
    codec::Scalar,
    curves::Curve,
    hash::{self, label},
};

/// The bytes of σ.
const SIGMA: usize = 32;

/// The scheme on the curve `C`. Its keys are BasicIdent's, and its ciphertext is U, the masked σ and the masked message.
pub struct FullIdent<C>(BonehFranklin<C>);

impl<C> Default for FullIdent<C> {
    fn default() -> Self {
        Self(BonehFranklin::default())
    }
}

fn exponent<C: Curve>(sigma: &[u8], identity: &[u8], message: &[u8]) -> Result<C::ScalarField> {
    let length = (identity.len() as u64).to_be_bytes();
    hash::scalars::<C, 1>(label::BF_FULL_EXPONENT, &[sigma, &length, identity, message])
        .map(|[k]| k)
}

fn masked<C: Curve>(sigma: &[u8], bytes: &[u8]) -> Vec<u8> {
    let mask = hash::shake([&hash::dst::<C>(label::BF_FULL_MASK), sigma], bytes.len());
    mask.into_iter().zip(bytes).map(|(mask, byte)| mask ^ byte).collect()
}

impl<C: Curve> Ibe for FullIdent<C> {
    type Params = Params<C>;
    type MasterKey = Scalar<C::ScalarField>;
    type DecryptionKey = DecryptionKey<C>;
    type Ciphertext = Ciphertext<C>;

    fn setup(&self, coins: Coins) -> Result<(Params<C>, Self::MasterKey)> {
        self.0.setup(coins)
    }

    fn extract(
        &self,
        params: &Params<C>,
        msk: &Self::MasterKey,
        identity: &[u8],
        coins: Coins,
    ) -> Result<DecryptionKey<C>> {
        self.0.extract(params, msk, identity, coins)
    }

    fn encrypt(
        &self,
        params: &Params<C>,
        identity: &[u8],
        message: &[u8],
        coins: Coins,
    ) -> Result<Ciphertext<C>> {
        let sigma = Zeroizing::new(hash::expand_xof(
            &hash::dst::<C>(label::BF_FULL_SEED),
            &[coins.seed()],
            SIGMA,
        ));
        let k = exponent::<C>(&sigma, identity, message)?;
        let mut ciphertext = Ciphertext::with_exponent(params, identity, &sigma, k);
        ciphertext.body.extend(masked::<C>(&sigma, message));
        Ok(ciphertext)
    }

    fn decrypt(
        &self,
        params: &Params<C>,
        identity: &[u8],
        dk: &DecryptionKey<C>,
        ciphertext: &Ciphertext<C>,
    ) -> Result<Vec<u8>> {
        let parts = ciphertext.body.split_at_checked(SIGMA);
        let (v, w) = parts.ok_or_else(|| Error::refused("the ciphertext is cut short"))?;
        let of_sigma = Ciphertext { u: ciphertext.u, body: v.to_vec() };
        let sigma = Zeroizing::new(self.0.decrypt(params, identity, dk, &of_sigma)?);
        let message = masked::<C>(&sigma, w);
        if C::generators().g2.pow(exponent::<C>(&sigma, identity, &message)?) != ciphertext.u.into()
        {
            return Err(Error::refused("the ciphertext is not for this key, or was altered"));
        }
        Ok(message)
    }
}
