//! The open-free signature with revocation. gpk also has g1 and an epoch.
//!
//! To revoke the member with x\*, the manager publishes x\*, and takes the (γ + x\*)-th roots of g1
//! and h. Each other member can then compute the root of its own A.
//!
//! **An update is a member key of the epoch before it**: (x\*, y, g1′·h′^−y), for any y. So a
//! verifier must have left an epoch before anyone sees the update that ends it.

use std::marker::PhantomData;

use veilcheck_model::{Coins, Encoding, Error, GroupSignature, Result, Revocation, SigmaProof};

use crate::{
    algebra::{Exponent, Group},
    codec::{Reader, Scalar, encode},
    curves::Curve,
    fi::{
        FurukawaImai, MemberKey, PublicKey, Signature,
        proof::{Commitment, Prover, Response},
    },
};

/// The scheme on the curve `C`.
pub struct Revocable<C>(PhantomData<C>);

impl<C> Default for Revocable<C> {
    fn default() -> Self {
        Self(PhantomData)
    }
}

/// gpk = (epoch, g1, h, W).
pub struct EpochKey<C: Curve> {
    epoch: u64,
    key: PublicKey<C>,
}

impl<C: Curve> EpochKey<C> {
    fn new(epoch: u64, g1: C::G1Affine, h: C::G1Affine, w: C::G2Affine) -> Self {
        let bytes = encode(&(epoch, g1, h, w));
        Self { epoch, key: PublicKey::from_points(h, w).with_g1(g1, bytes) }
    }

    /// Whether `next` has the (γ + x)-th roots of this key's g1 and h.
    fn leads_to(&self, next: &Self, x: C::ScalarField) -> bool {
        let is_root = |root: C::G1, of: C::G1| self.key.cancels(root.times(x) - of, root);
        self.epoch.checked_add(1) == Some(next.epoch)
            && self.key.w() == next.key.w()
            && is_root(next.key.g1(), self.key.g1())
            && is_root(next.key.h().into(), self.key.h().into())
    }
}

impl<C: Curve> Encoding for EpochKey<C> {
    fn encode(&self) -> Vec<u8> {
        self.key.encode()
    }

    fn decode(bytes: &[u8]) -> Result<Self> {
        Reader::whole(bytes, |reader| {
            let epoch = reader.value("the epoch")?;
            Ok(Self::new(
                epoch,
                reader.point("g1")?,
                reader.point("h")?,
                reader.point_of_g2::<C>("W")?,
            ))
        })
    }
}

fn plain<C>() -> FurukawaImai<C> {
    FurukawaImai::default()
}

impl<C: Curve> GroupSignature for Revocable<C> {
    type PublicKey = EpochKey<C>;
    type IssuerKey = Scalar<C::ScalarField>;
    type MemberKey = MemberKey<C>;
    type Signature = Signature<C>;

    fn setup(&self, coins: Coins) -> Result<(EpochKey<C>, Self::IssuerKey)> {
        let (key, ik) = plain::<C>().setup(coins)?;
        Ok((EpochKey::new(0, key.g1().into(), key.h(), key.w()), ik))
    }

    fn join(&self, gpk: &EpochKey<C>, ik: &Self::IssuerKey, coins: Coins) -> Result<MemberKey<C>> {
        plain().join(&gpk.key, ik, coins)
    }

    fn sign(
        &self,
        gpk: &EpochKey<C>,
        sk: &MemberKey<C>,
        message: &[u8],
        coins: Coins,
    ) -> Result<Signature<C>> {
        plain().sign(&gpk.key, sk, message, coins)
    }

    fn verify(&self, gpk: &EpochKey<C>, message: &[u8], sigma: &Signature<C>) -> Result<bool> {
        plain().verify(&gpk.key, message, sigma)
    }
}

impl<C: Curve> Revocation for Revocable<C> {
    /// x\*.
    type Update = Scalar<C::ScalarField>;

    fn revoke(
        &self,
        gpk: &EpochKey<C>,
        ik: &Self::IssuerKey,
        member: &MemberKey<C>,
        _: Coins,
    ) -> Result<(EpochKey<C>, Self::IssuerKey, Self::Update)> {
        let (EpochKey { epoch, key }, (x, ..)) = (gpk, member.parts());
        key.check_issuer(ik.0)?;
        let root = (ik.0 + x).inverted().ok_or_else(|| Error::refused("γ + x is zero"))?;
        let epoch = epoch.checked_add(1).ok_or_else(|| Error::refused("this is the last epoch"))?;
        let [g1, h] = [key.g1_pow(root), key.h_pow(root)].map(C::G1Affine::from);
        Ok((EpochKey::new(epoch, g1, h, key.w()), Scalar(ik.0), Scalar(x)))
    }

    /// A′ = (g1′·h′^−y / A)^(1/(x − x\*)).
    fn update(
        &self,
        gpk: &EpochKey<C>,
        next: &EpochKey<C>,
        revoked: &Self::Update,
        sk: &MemberKey<C>,
    ) -> Result<MemberKey<C>> {
        if !gpk.leads_to(next, revoked.0) {
            return Err(Error::refused("the update does not lead from one gpk to the other"));
        }
        let (x, y, a) = sk.parts();
        let root = (x - revoked.0)
            .inverted()
            .ok_or_else(|| Error::refused("this key has been revoked"))?;
        let a = (next.key.g1() - next.key.h_pow(y) - a.into()).times(root);
        Ok(MemberKey::from_parts(x, y, a.into()))
    }
}

impl<C: Curve> SigmaProof for Revocable<C> {
    type Commitment = Commitment<C>;
    type ProverState = Prover<C>;
    type Challenge = Scalar<C::ScalarField>;
    type Response = Response<C>;

    fn commit(
        &self,
        gpk: &EpochKey<C>,
        sk: &MemberKey<C>,
        coins: Coins,
    ) -> Result<(Commitment<C>, Prover<C>)> {
        plain().commit(&gpk.key, sk, coins)
    }

    fn challenge(&self, gpk: &EpochKey<C>, coins: Coins) -> Result<Self::Challenge> {
        plain().challenge(&gpk.key, coins)
    }

    fn respond(
        &self,
        gpk: &EpochKey<C>,
        prover: Prover<C>,
        c: &Self::Challenge,
    ) -> Result<Response<C>> {
        plain().respond(&gpk.key, prover, c)
    }

    fn check(
        &self,
        gpk: &EpochKey<C>,
        commitment: &Commitment<C>,
        c: &Self::Challenge,
        s: &Response<C>,
    ) -> Result<bool> {
        plain().check(&gpk.key, commitment, c, s)
    }

    fn simulate(
        &self,
        gpk: &EpochKey<C>,
        c: &Self::Challenge,
        coins: Coins,
    ) -> Result<(Commitment<C>, Response<C>)> {
        plain().simulate(&gpk.key, c, coins)
    }

    fn extract(
        &self,
        gpk: &EpochKey<C>,
        commitment: &Commitment<C>,
        answers: [(&Self::Challenge, &Response<C>); 2],
    ) -> Result<MemberKey<C>> {
        plain().extract(&gpk.key, commitment, answers)
    }
}
