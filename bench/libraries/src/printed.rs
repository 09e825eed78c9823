//! Construction 4.1 and Boneh-Franklin encryption, with no rearranging and no tables.

use veilcheck_reference::hash::shake;

use crate::groups::{Group, Library};

/// A group with one member and a key centre. Pairings of fixed points are computed once.
pub struct Printed<L: Library> {
    g2: L::G2,
    h: L::G1,
    w: L::G2,
    params: L::G2,
    /// e(g1, g2), e(h, g2) and e(h, W).
    fixed: [L::Gt; 3],
    key: (L::Scalar, L::Scalar, L::G1),
}

/// T, c, and (s_x, s_δ, s_β).
pub struct Signature<L: Library>(L::G1, L::Scalar, [L::Scalar; 3]);

impl<L: Library> Printed<L> {
    pub fn new() -> Self {
        let [gamma, s, x, y] = [0, 1, 2, 3].map(|index| L::scalar(&[index]));
        let (h, a, g2) = (L::point(b"h"), L::point(b"A"), L::g2());
        // Choosing g1 to fit A = (g1·h^−y)^(1/(γ+x)) saves asking the library for an inverse.
        let (g1, w) = (a.times(&gamma.plus(&x)).plus(&h.times(&y)), g2.times(&gamma));
        let fixed = [L::pairing(&g1, &g2), L::pairing(&h, &g2), L::pairing(&h, &w)];
        Self { params: g2.times(&s), g2, h, w, fixed, key: (x, y, a) }
    }

    /// e(h,g2)^δ · e(h,W)^β / e(T,g2)^x.
    fn product(&self, t: &L::G1, [x, delta, beta]: &[L::Scalar; 3]) -> L::Gt {
        let [_, h_g2, h_w] = &self.fixed;
        h_g2.times(delta).plus(&h_w.times(beta)).minus(&L::pairing(t, &self.g2).times(x))
    }

    fn challenge(t: &L::G1, r: &L::Gt, message: &[u8]) -> L::Scalar {
        L::scalar(&[&t.bytes(), &r.bytes(), message].concat())
    }

    pub fn sign(&self, message: &[u8]) -> Signature<L> {
        let (x, y, a) = &self.key;
        let [beta, nonces @ ..] =
            [0, 1, 2, 3].map(|index| L::scalar(&[message, &[index]].concat()));
        let t = a.plus(&self.h.times(&beta));
        let c = Self::challenge(&t, &self.product(&t, &nonces), message);
        let witness = [x.clone(), beta.times(x).minus(y), beta];
        let responses = std::array::from_fn(|index| nonces[index].plus(&witness[index].times(&c)));
        Signature(t, c, responses)
    }

    pub fn verify(&self, message: &[u8], Signature(t, c, responses): &Signature<L>) -> bool {
        let r = self
            .product(t, responses)
            .minus(&L::pairing(t, &self.w).minus(&self.fixed[0]).times(c));
        Self::challenge(t, &r, message) == *c
    }

    /// U = g2^k, and a mask from e(H1(id), params)^k.
    pub fn encrypt(&self, identity: &[u8]) -> Vec<u8> {
        let k = L::scalar(identity);
        let (u, shared) = (
            self.g2.times(&k).bytes(),
            L::pairing(&L::point(identity), &self.params).times(&k).bytes(),
        );
        let mask = shake([&u[..], &shared], 32);
        [u, mask].concat()
    }
}
