//! The open-free signature with revocation. gpk also has g1 and an epoch.
//!
//! To revoke the member with x\*, the manager publishes x\*, and takes the (γ + x\*)-th roots of g1
//! and h. Each other member can then compute the root of its own A.
//!
//! **An update is a member key of the epoch before it**: (x\*, y, g1′·h′^−y), for any y. So a
//! verifier must have left an epoch before anyone sees the update that ends it.

use veilcheck_model::{Coins, Encoding, Error, Result, Revocation, Scheme};

use crate::{
    algebra::{Exponent, Group},
    codec::{Reader, Scalar, encode},
    curves::{Bn254, Curve},
    fi::{FurukawaImai, GroupKey, MemberKey, PublicKey},
};

/// The scheme on the curve `C`. Within an epoch it is the paper's.
pub type Revocable<C> = FurukawaImai<C, EpochKey<C>>;

/// The open-free signature with revocation, on BN254, under `name`.
pub fn with_revocation(name: &str) -> Scheme {
    let make = Revocable::<Bn254>::default;
    Scheme::new(name)
        .version(env!("CARGO_PKG_VERSION"))
        .group_signature_with_proof(make)
        .revocation(make)
}

/// gpk = (epoch, g1, h, W).
pub struct EpochKey<C: Curve> {
    epoch: u64,
    key: PublicKey<C>,
}

impl<C: Curve> EpochKey<C> {
    fn new(epoch: u64, g1: C::G1Affine, key: PublicKey<C>) -> Self {
        let bytes = encode(&(epoch, g1, key.h(), key.w()));
        Self { epoch, key: key.with_g1(g1, bytes) }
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
            Ok(Self::new(reader.value("the epoch")?, reader.point("g1")?, PublicKey::read(reader)?))
        })
    }
}

impl<C: Curve> GroupKey<C> for EpochKey<C> {
    fn founded(key: PublicKey<C>) -> Self {
        Self::new(0, key.g1().into(), key)
    }

    fn plain(&self) -> &PublicKey<C> {
        &self.key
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
        let next = EpochKey::new(epoch, g1, PublicKey::from_points(h, key.w()));
        Ok((next, Scalar(ik.0), Scalar(x)))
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
