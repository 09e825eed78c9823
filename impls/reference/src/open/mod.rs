//! Furukawa and Imai's group signature, with the Open that the paper removes.
//!
//! It is reconstructed from the paper's description, and not checked against the original article.
//! G1 serves as the group in which DDH is hard.

mod keys;

use std::{array, marker::PhantomData};

use veilcheck_model::{Coins, Encoding, Error, GroupSignature, Opening, Result};
use zeroize::Zeroizing;

use crate::{
    algebra::{Exponent, Group},
    codec::{Reader, Scalar, encode},
    curves::Curve,
    fi,
    hash::{self, label},
};
use keys::JoinRequest;
pub use keys::{MemberKey, OpenerKey, PublicKey};

/// The scheme on the curve `C`.
pub struct WithOpen<C>(PhantomData<C>);

impl<C> Default for WithOpen<C> {
    fn default() -> Self {
        Self(PhantomData)
    }
}

/// σ = (T, U, V, V′, c, s_x, s_δ, s_β, s_u, s_ρ).
pub struct Signature<C: Curve> {
    /// T = A·h^β, U = G^(u+ρ), V = S^ρ and V′ = S′^ρ.
    points: [C::G1Affine; 4],
    c: C::ScalarField,
    responses: [C::ScalarField; 5],
}

impl<C: Curve> Encoding for Signature<C> {
    fn encode(&self) -> Vec<u8> {
        encode(&(self.points, self.c, self.responses))
    }

    fn decode(bytes: &[u8]) -> Result<Self> {
        Reader::whole(bytes, |reader| {
            let points =
                [reader.point("T")?, reader.point("U")?, reader.point("V")?, reader.point("V′")?];
            let c = reader.value("c")?;
            let mut response = || reader.value("a response");
            let responses = [response()?, response()?, response()?, response()?, response()?];
            Ok(Self { points, c, responses })
        })
    }
}

impl<C: Curve> Signature<C> {
    /// The hash of the commitments for which (c, responses) is accepted. With c = 0 and the nonces
    /// for responses, those are the signer's own.
    ///
    /// The statement is that U, V and V′ have their form, and that
    /// e(T, W)/e(g1, g2) = e(h, g2)^δ · e(h, W)^β / (e(T, g2)^x · e(k, g2)^u), with δ = βx − y.
    fn due_challenge(&self, gpk: &PublicKey<C>, message: &[u8]) -> Result<C::ScalarField> {
        let ([t, big_u, v, v2], c) = (self.points.map(C::G1::from), self.c);
        let ([x, delta, beta, u, rho], key) = (self.responses, &gpk.open_free);
        let left = key.h_pow(delta) - t.times(x) - gpk.k.pow(u) + key.g1_pow(c);
        let r = key.pair(left, key.h_pow(beta) - t.times(c));
        let others = [
            gpk.g.pow(u + rho) - big_u.times(c),
            gpk.s[0].pow(rho) - v.times(c),
            gpk.s[1].pow(rho) - v2.times(c),
        ];
        let hashed = encode(&(self.points, r, others));
        hash::scalars::<C, 1>(label::OPEN_CHALLENGE, &[&gpk.bytes, &hashed, message]).map(|[c]| c)
    }

    /// The place in `members` of Q = U / V^(1/s). It does not verify.
    pub fn signer(&self, ok: &OpenerKey<C>, members: &[u8]) -> Result<usize> {
        let [_, u, v, _] = self.points.map(C::G1::from);
        let root = ok.0[0].inverted().ok_or_else(|| Error::refused("s is zero"))?;
        let q = encode(&(u - v.times(root)));
        let place = members.chunks(q.len()).position(|listed| listed == q);
        place.ok_or_else(|| Error::refused("no member has this Q"))
    }
}

impl<C: Curve> GroupSignature for WithOpen<C> {
    type PublicKey = PublicKey<C>;
    type IssuerKey = Scalar<C::ScalarField>;
    type MemberKey = MemberKey<C>;
    type Signature = Signature<C>;

    fn setup(&self, coins: Coins) -> Result<(PublicKey<C>, Self::IssuerKey)> {
        self.setup_with_opener(coins).map(|(gpk, ik, _)| (gpk, ik))
    }

    fn join(&self, gpk: &PublicKey<C>, ik: &Self::IssuerKey, coins: Coins) -> Result<MemberKey<C>> {
        self.join_and_list(gpk, ik, &mut Vec::new(), coins)
    }

    fn sign(
        &self,
        gpk: &PublicKey<C>,
        sk: &MemberKey<C>,
        message: &[u8],
        coins: Coins,
    ) -> Result<Signature<C>> {
        sk.validate(gpk)?;
        let inputs = [coins.seed(), &gpk.bytes[..], &Zeroizing::new(sk.encode()), message];
        let [beta, rho, nonces @ ..] = hash::scalars::<C, 7>(label::OPEN_SIGN, &inputs)?;
        let [x, y, u] = *sk.scalars;
        let points = [
            gpk.open_free.h_pow(beta) + sk.a.into(),
            gpk.g.pow(u + rho),
            gpk.s[0].pow(rho),
            gpk.s[1].pow(rho),
        ];
        let points = points.map(C::G1Affine::from);
        let c = Signature { points, c: 0.into(), responses: nonces }.due_challenge(gpk, message)?;
        let witness = [x, beta * x - y, beta, u, rho];
        Ok(Signature { points, c, responses: array::from_fn(|at| nonces[at] + c * witness[at]) })
    }

    fn verify(&self, gpk: &PublicKey<C>, message: &[u8], sigma: &Signature<C>) -> Result<bool> {
        Ok(sigma.due_challenge(gpk, message)? == sigma.c)
    }
}

impl<C: Curve> Opening for WithOpen<C> {
    type OpenerKey = OpenerKey<C>;
    /// Each member's Q, one after the other.
    type Members = Vec<u8>;

    fn setup_with_opener(
        &self,
        coins: Coins,
    ) -> Result<(PublicKey<C>, Self::IssuerKey, OpenerKey<C>)> {
        let [gamma, s, s2] = hash::scalars::<C, 3>(label::OPEN_SETUP, &[coins.seed()])?;
        let base =
            |name: &u8| hash::point::<C>(label::OPEN_BASE, &[&coins.seed()[..], &[*name]].concat());
        let [h, k, g] = b"hkG".each_ref().map(base);
        let open_free = fi::PublicKey::from_points(h, C::generators().g2.pow(gamma).into());
        let [big_s, big_s2] = [s, s2].map(|s| C::G1::from(g).times(s).into());
        let gpk = PublicKey::new(open_free, [k, g, big_s, big_s2]);
        Ok((gpk, Scalar(gamma), OpenerKey(Zeroizing::new([s, s2]))))
    }

    /// Both sides of the exchange. The issuer's side sees only the request.
    fn join_and_list(
        &self,
        gpk: &PublicKey<C>,
        ik: &Self::IssuerKey,
        members: &mut Vec<u8>,
        coins: Coins,
    ) -> Result<MemberKey<C>> {
        gpk.open_free.check_issuer(ik.0)?;
        let [u, nonce, x, y] =
            hash::scalars::<C, 4>(label::OPEN_JOIN, &[coins.seed(), &gpk.bytes])?;
        let request = JoinRequest::new(gpk, u, nonce)?;
        let a = request.certify(gpk, ik.0, [x, y])?;
        members.extend(encode(&request.q));
        Ok(MemberKey::new([x, y, u], a))
    }

    fn open(
        &self,
        gpk: &PublicKey<C>,
        ok: &OpenerKey<C>,
        members: &Vec<u8>,
        message: &[u8],
        sigma: &Signature<C>,
    ) -> Result<usize> {
        if !self.verify(gpk, message, sigma)? {
            return Err(Error::refused("the signature is not valid"));
        }
        sigma.signer(ok, members)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::curves::Bn254;

    #[test]
    fn the_issuer_refuses_a_q_of_another_u() {
        let (gpk, ik) = WithOpen::<Bn254>::default().setup(Coins::from_seed([1; 32])).unwrap();
        let mut request = JoinRequest::new(&gpk, 2.into(), 3.into()).unwrap();
        assert!(request.certify(&gpk, ik.0, [4.into(), 5.into()]).is_ok());
        request.q = gpk.g.pow(6.into());
        assert!(request.certify(&gpk, ik.0, [4.into(), 5.into()]).is_err());
    }
}
