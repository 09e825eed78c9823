//! Boneh and Franklin's BasicIdent, with no rearranging and no tables.

use veilcheck_model::{Coins, Ibe, Result};
use veilcheck_reference::hash::shake;

use crate::{
    groups::{Group, Library, scalars, take},
    last_key::LastKey,
};

pub struct Encryption<L: Library> {
    g2: L::G2,
    params: LastKey<L::G2>,
}

impl<L: Library> Encryption<L> {
    pub fn new() -> Self {
        Self { g2: L::g2(), params: LastKey::new(|mut bytes| take(&mut bytes)) }
    }

    fn masked(text: &[u8], shared: &L::Gt) -> Vec<u8> {
        let mask = shake([&shared.bytes()[..]], text.len());
        text.iter().zip(mask).map(|(byte, mask)| byte ^ mask).collect()
    }
}

impl<L: Library> Ibe for Encryption<L> {
    type Params = Vec<u8>;
    type MasterKey = Vec<u8>;
    type DecryptionKey = Vec<u8>;
    /// U = g2^k, and the message under a mask from e(H1(id), params)^k.
    type Ciphertext = Vec<u8>;

    fn setup(&self, coins: Coins) -> Result<(Vec<u8>, Vec<u8>)> {
        let [s] = scalars::<L, 1>(&coins);
        Ok((self.g2.times(&s).bytes(), s.bytes()))
    }

    fn extract(&self, _: &Vec<u8>, msk: &Vec<u8>, identity: &[u8], _: Coins) -> Result<Vec<u8>> {
        Ok(L::point(identity).times(&take(&mut &msk[..])?).bytes())
    }

    fn encrypt(
        &self,
        params: &Vec<u8>,
        identity: &[u8],
        message: &[u8],
        coins: Coins,
    ) -> Result<Vec<u8>> {
        let (params, [k]) = (self.params.get(params)?, scalars::<L, 1>(&coins));
        let shared = L::pairing(&L::point(identity), &params).times(&k);
        Ok([self.g2.times(&k).bytes(), Self::masked(message, &shared)].concat())
    }

    fn decrypt(
        &self,
        _: &Vec<u8>,
        _: &[u8],
        dk: &Vec<u8>,
        ciphertext: &Vec<u8>,
    ) -> Result<Vec<u8>> {
        let rest = &mut &ciphertext[..];
        let shared = L::pairing(&take(&mut &dk[..])?, &take(rest)?);
        Ok(Self::masked(rest, &shared))
    }
}
