//! The open-free Furukawa-Imai group signature (Construction 4.1).
//!
//! A signature is the proof of [`proof`] with a hashed challenge, so the code that the extractor
//! and the simulator test is the code that signs.

mod keys;
pub mod proof;

use std::marker::PhantomData;

use veilcheck_model::{Coins, Encoding, GroupSignature, Result, SigmaProof};
use zeroize::Zeroizing;

use crate::{
    codec::{Reader, Scalar, encode},
    curves::Curve,
    hash::{self, label},
};
pub use keys::{MemberKey, PublicKey};
use proof::{Commitment, Prover, Response};

/// The scheme on the curve `C`, with a gpk of the form `K`.
pub struct FurukawaImai<C: Curve, K = PublicKey<C>>(PhantomData<(C, K)>);

impl<C: Curve, K> Default for FurukawaImai<C, K> {
    fn default() -> Self {
        Self(PhantomData)
    }
}

/// A form of gpk: the paper's own, or one that an extension of the scheme has added to.
pub trait GroupKey<C: Curve>: Encoding {
    /// The suite that fixes the scheme's bytes with this form, if there is one.
    const SUITE: Option<&str> = None;

    /// That of a new group.
    fn founded(key: PublicKey<C>) -> Self;

    /// The part that the paper's algorithms use.
    fn plain(&self) -> &PublicKey<C>;
}

impl<C: Curve> GroupKey<C> for PublicKey<C> {
    const SUITE: Option<&str> = Some(C::GS_SUITE);

    fn founded(key: Self) -> Self {
        key
    }

    fn plain(&self) -> &Self {
        self
    }
}

/// σ = (T, c, s_x, s_δ, s_β).
pub struct Signature<C: Curve> {
    /// The blinded certificate.
    pub t: C::G1Affine,
    /// The challenge.
    pub c: C::ScalarField,
    /// The three responses.
    pub s: Response<C>,
}

impl<C: Curve> Encoding for Signature<C> {
    fn encode(&self) -> Vec<u8> {
        [encode(&(self.t, self.c)), self.s.encode()].concat()
    }

    fn decode(bytes: &[u8]) -> Result<Self> {
        Reader::whole(bytes, |reader| {
            Ok(Self { t: reader.point("T")?, c: reader.value("c")?, s: Response::read(reader)? })
        })
    }
}

/// c = H3(gpk, T, R, M).
pub fn challenge_hash<C: Curve>(
    gpk: &PublicKey<C>,
    commitment: &Commitment<C>,
    message: &[u8],
) -> Result<C::ScalarField> {
    let [c] =
        hash::scalars::<C, 1>(label::FI_CHALLENGE, &[gpk.bytes(), &commitment.encode(), message])?;
    Ok(c)
}

impl<C: Curve, K: GroupKey<C>> GroupSignature for FurukawaImai<C, K> {
    type PublicKey = K;
    type IssuerKey = Scalar<C::ScalarField>;
    type MemberKey = MemberKey<C>;
    type Signature = Signature<C>;

    fn setup(&self, coins: Coins) -> Result<(K, Self::IssuerKey)> {
        let [gamma] = hash::scalars::<C, 1>(label::FI_SETUP, &[coins.seed()])?;
        let h = hash::point::<C>(label::FI_BASE, coins.seed());
        let w = C::generators().g2.pow(gamma).into();
        Ok((K::founded(PublicKey::from_points(h, w)), Scalar(gamma)))
    }

    fn join(&self, gpk: &K, ik: &Self::IssuerKey, coins: Coins) -> Result<MemberKey<C>> {
        let gpk = gpk.plain();
        gpk.check_issuer(ik.0)?;
        let [x, y] = hash::scalars::<C, 2>(label::FI_JOIN, &[coins.seed(), gpk.bytes()])?;
        MemberKey::issue(gpk, ik.0, x, y)
    }

    fn sign(
        &self,
        gpk: &K,
        sk: &MemberKey<C>,
        message: &[u8],
        coins: Coins,
    ) -> Result<Signature<C>> {
        let gpk = gpk.plain();
        sk.validate(gpk)?;
        let secret = Zeroizing::new(sk.encode());
        let nonces =
            hash::scalars::<C, 4>(label::FI_SIGN, &[coins.seed(), gpk.bytes(), &secret, message])?;
        let (commitment, prover) = proof::commit(gpk, sk, nonces);
        let c = challenge_hash(gpk, &commitment, message)?;
        Ok(Signature { t: commitment.t, c, s: prover.respond(c) })
    }

    fn verify(&self, gpk: &K, message: &[u8], sigma: &Signature<C>) -> Result<bool> {
        let commitment = proof::recompute(gpk.plain(), sigma.t, sigma.c, &sigma.s);
        Ok(challenge_hash(gpk.plain(), &commitment, message)? == sigma.c)
    }

    fn suite(&self) -> Option<&str> {
        K::SUITE
    }
}

impl<C: Curve, K: GroupKey<C>> SigmaProof for FurukawaImai<C, K> {
    type Commitment = Commitment<C>;
    type ProverState = Prover<C>;
    type Challenge = Scalar<C::ScalarField>;
    type Response = Response<C>;

    fn commit(
        &self,
        gpk: &K,
        sk: &MemberKey<C>,
        coins: Coins,
    ) -> Result<(Commitment<C>, Prover<C>)> {
        let gpk = gpk.plain();
        sk.validate(gpk)?;
        let secret = Zeroizing::new(sk.encode());
        let nonces =
            hash::scalars::<C, 4>(label::FI_COMMIT, &[coins.seed(), gpk.bytes(), &secret])?;
        Ok(proof::commit(gpk, sk, nonces))
    }

    fn challenge(&self, _: &K, coins: Coins) -> Result<Self::Challenge> {
        hash::scalars::<C, 1>(label::FI_VERIFIER, &[coins.seed()]).map(|[c]| Scalar(c))
    }

    fn respond(&self, _: &K, prover: Prover<C>, c: &Self::Challenge) -> Result<Response<C>> {
        Ok(prover.respond(c.0))
    }

    fn check(
        &self,
        gpk: &K,
        commitment: &Commitment<C>,
        c: &Self::Challenge,
        s: &Response<C>,
    ) -> Result<bool> {
        Ok(proof::recompute(gpk.plain(), commitment.t, c.0, s).r == commitment.r)
    }

    fn simulate(
        &self,
        gpk: &K,
        c: &Self::Challenge,
        coins: Coins,
    ) -> Result<(Commitment<C>, Response<C>)> {
        let [t, s_x, s_delta, s_beta] = hash::scalars::<C, 4>(label::FI_SIMULATE, &[coins.seed()])?;
        let s = Response { s_x, s_delta, s_beta };
        Ok((proof::simulate(gpk.plain(), t, c.0, &s), s))
    }

    fn extract(
        &self,
        gpk: &K,
        commitment: &Commitment<C>,
        answers: [(&Self::Challenge, &Response<C>); 2],
    ) -> Result<MemberKey<C>> {
        proof::extract(gpk.plain(), commitment.t, answers.map(|(c, s)| (c.0, s)))
    }
}
