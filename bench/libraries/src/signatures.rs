//! Construction 4.1, with no rearranging and no tables.

use veilcheck_model::{Coins, GroupSignature, Result};

use crate::{
    groups::{Group, Library, scalars, take},
    last_key::LastKey,
};

/// A public key. The pairings of its points are computed once.
struct PublicKey<L: Library> {
    g1: L::G1,
    g2: L::G2,
    h: L::G1,
    w: L::G2,
    /// e(g1, g2), e(h, g2) and e(h, W).
    fixed: [L::Gt; 3],
}

impl<L: Library> PublicKey<L> {
    fn read(mut bytes: &[u8]) -> Result<Self> {
        let (g1, g2) = (L::point(b"g1"), L::g2());
        let (h, w) = (take(&mut bytes)?, take(&mut bytes)?);
        let fixed = [L::pairing(&g1, &g2), L::pairing(&h, &g2), L::pairing(&h, &w)];
        Ok(Self { g1, g2, h, w, fixed })
    }

    /// e(h,g2)^δ · e(h,W)^β / e(T,g2)^x.
    fn product(&self, t: &L::G1, [x, delta, beta]: &[L::Scalar; 3]) -> L::Gt {
        let [_, h_g2, h_w] = &self.fixed;
        h_g2.times(delta).plus(&h_w.times(beta)).minus(&L::pairing(t, &self.g2).times(x))
    }
}

pub struct Signatures<L: Library>(LastKey<PublicKey<L>>);

impl<L: Library> Signatures<L> {
    pub fn new() -> Self {
        Self(LastKey::new(PublicKey::read))
    }

    fn challenge(t: &L::G1, r: &L::Gt, message: &[u8]) -> L::Scalar {
        L::scalar(&[&t.bytes(), &r.bytes(), message].concat())
    }
}

impl<L: Library> GroupSignature for Signatures<L> {
    /// h and W.
    type PublicKey = Vec<u8>;
    /// γ.
    type IssuerKey = Vec<u8>;
    /// x, y and A.
    type MemberKey = Vec<u8>;
    /// T, c, s_x, s_δ and s_β.
    type Signature = Vec<u8>;

    fn setup(&self, coins: Coins) -> Result<(Vec<u8>, Vec<u8>)> {
        let [gamma, name_of_h] = scalars::<L, 2>(&coins);
        let (h, w) = (L::point(&name_of_h.bytes()), L::g2().times(&gamma));
        Ok(([h.bytes(), w.bytes()].concat(), gamma.bytes()))
    }

    fn join(&self, gpk: &Vec<u8>, ik: &Vec<u8>, coins: Coins) -> Result<Vec<u8>> {
        let (gpk, gamma): (_, L::Scalar) = (self.0.get(gpk)?, take(&mut &ik[..])?);
        let [x, y] = scalars::<L, 2>(&coins);
        let a = gpk.g1.minus(&gpk.h.times(&y)).times(&L::inverse(&gamma.plus(&x)));
        Ok([x.bytes(), y.bytes(), a.bytes()].concat())
    }

    fn sign(&self, gpk: &Vec<u8>, sk: &Vec<u8>, message: &[u8], coins: Coins) -> Result<Vec<u8>> {
        let (gpk, sk) = (self.0.get(gpk)?, &mut &sk[..]);
        let (x, y, a): (L::Scalar, L::Scalar, L::G1) = (take(sk)?, take(sk)?, take(sk)?);
        let [beta, nonces @ ..] = scalars::<L, 4>(&coins);
        let t = a.plus(&gpk.h.times(&beta));
        let c = Self::challenge(&t, &gpk.product(&t, &nonces), message);
        let witness = [x.clone(), beta.times(&x).minus(&y), beta];
        let responses =
            [0, 1, 2].map(|index| nonces[index].plus(&witness[index].times(&c)).bytes());
        Ok([t.bytes(), c.bytes(), responses.concat()].concat())
    }

    fn verify(&self, gpk: &Vec<u8>, message: &[u8], signature: &Vec<u8>) -> Result<bool> {
        let (gpk, rest) = (self.0.get(gpk)?, &mut &signature[..]);
        let (t, c): (L::G1, L::Scalar) = (take(rest)?, take(rest)?);
        let responses = [take(rest)?, take(rest)?, take(rest)?];
        let statement = L::pairing(&t, &gpk.w).minus(&gpk.fixed[0]);
        let r = gpk.product(&t, &responses).minus(&statement.times(&c));
        Ok(Self::challenge(&t, &r, message) == c)
    }
}
