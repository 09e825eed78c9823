//! The keys of the signature with Open, and how a member joins.

use std::sync::OnceLock;

use veilcheck_model::{Encoding, Error, Result};
use zeroize::{Zeroize, Zeroizing};

use crate::{
    algebra::{Exponent, Group},
    codec::{Reader, encode},
    curves::Curve,
    fi,
    fixed_base::FixedBase,
    hash::{self, label},
};

/// gpk = (h, W, k, G, S, S′).
pub struct PublicKey<C: Curve> {
    pub(super) open_free: fi::PublicKey<C>,
    pub(super) k: FixedBase<C::G1>,
    pub(super) g: FixedBase<C::G1>,
    /// S and S′.
    pub(super) s: [FixedBase<C::G1>; 2],
    pub(super) bytes: Vec<u8>,
}

impl<C: Curve> PublicKey<C> {
    pub(super) fn new(open_free: fi::PublicKey<C>, points: [C::G1Affine; 4]) -> Self {
        let bytes = [open_free.encode(), encode(&points)].concat();
        let [k, g, s @ ..] = points.map(|point| FixedBase::new(point.into()));
        Self { open_free, k, g, s, bytes }
    }
}

impl<C: Curve> Encoding for PublicKey<C> {
    fn encode(&self) -> Vec<u8> {
        self.bytes.clone()
    }

    fn decode(bytes: &[u8]) -> Result<Self> {
        Reader::whole(bytes, |reader| {
            let open_free = fi::PublicKey::read(reader)?;
            let points =
                [reader.point("k")?, reader.point("G")?, reader.point("S")?, reader.point("S′")?];
            Ok(Self::new(open_free, points))
        })
    }
}

/// (s, s′). Opening takes only s. The second key is what the proof of CCA-anonymity switches to.
pub struct OpenerKey<C: Curve>(pub(super) Zeroizing<[C::ScalarField; 2]>);

impl<C: Curve> Encoding for OpenerKey<C> {
    fn encode(&self) -> Vec<u8> {
        encode(&*self.0)
    }

    fn decode(bytes: &[u8]) -> Result<Self> {
        Reader::whole(bytes, |reader| {
            Ok(Self(Zeroizing::new([reader.value("s")?, reader.value("s′")?])))
        })
    }
}

/// All that the issuer sees of a member's u: Q = G^u and k^u, with a proof that they share it.
pub(super) struct JoinRequest<C: Curve> {
    pub(super) q: C::G1,
    k_u: C::G1,
    c: C::ScalarField,
    s: C::ScalarField,
}

impl<C: Curve> JoinRequest<C> {
    pub(super) fn new(
        gpk: &PublicKey<C>,
        u: C::ScalarField,
        nonce: C::ScalarField,
    ) -> Result<Self> {
        let (q, k_u) = (gpk.g.pow(u), gpk.k.pow(u));
        let c = Self::challenge(gpk, [q, k_u, gpk.g.pow(nonce), gpk.k.pow(nonce)])?;
        Ok(Self { q, k_u, c, s: nonce + c * u })
    }

    fn challenge(gpk: &PublicKey<C>, points: [C::G1; 4]) -> Result<C::ScalarField> {
        hash::scalars::<C, 1>(label::OPEN_REQUEST, &[&gpk.bytes, &encode(&points)]).map(|[c]| c)
    }

    /// The issuer's answer: A = (g1·h^−y·k^−u)^(1/(γ+x)).
    pub(super) fn certify(
        &self,
        gpk: &PublicKey<C>,
        gamma: C::ScalarField,
        [x, y]: [C::ScalarField; 2],
    ) -> Result<C::G1Affine> {
        let Self { q, k_u, c, s } = *self;
        if Self::challenge(gpk, [q, k_u, gpk.g.pow(s) - q.times(c), gpk.k.pow(s) - k_u.times(c)])?
            != c
        {
            return Err(Error::refused("Q and k^u do not share their u"));
        }
        let root = (gamma + x).inverted().ok_or_else(|| Error::refused("γ + x is zero"))?;
        Ok((gpk.open_free.g1() - gpk.open_free.h_pow(y) - k_u).times(root).into())
    }
}

/// sk = (x, y, u, A). The four are wiped when it is dropped.
pub struct MemberKey<C: Curve> {
    pub(super) scalars: Zeroizing<[C::ScalarField; 3]>,
    pub(super) a: C::G1Affine,
    /// The group in which it has been validated.
    group: OnceLock<Vec<u8>>,
}

impl<C: Curve> MemberKey<C> {
    pub(super) fn new(scalars: [C::ScalarField; 3], a: C::G1Affine) -> Self {
        Self { scalars: Zeroizing::new(scalars), a, group: OnceLock::new() }
    }

    /// Checks e(A^x·h^y·k^u/g1, g2)·e(A, W) = 1, once for a group.
    pub(super) fn validate(&self, gpk: &PublicKey<C>) -> Result<()> {
        let (key, [x, y, u], a) = (&gpk.open_free, *self.scalars, C::G1::from(self.a));
        let is_valid = self.group.get() == Some(&gpk.bytes)
            || key.cancels(a.times(x) + key.h_pow(y) + gpk.k.pow(u) - key.g1(), a);
        if !is_valid {
            return Err(Error::refused("sk is not a key of this group"));
        }
        self.group.get_or_init(|| gpk.bytes.clone());
        Ok(())
    }
}

impl<C: Curve> Drop for MemberKey<C> {
    fn drop(&mut self) {
        self.a.zeroize();
    }
}

impl<C: Curve> Encoding for MemberKey<C> {
    fn encode(&self) -> Vec<u8> {
        encode(&(*self.scalars, self.a))
    }

    fn decode(bytes: &[u8]) -> Result<Self> {
        Reader::whole(bytes, |reader| {
            Ok(Self::new(
                [reader.value("x")?, reader.value("y")?, reader.value("u")?],
                reader.point("A")?,
            ))
        })
    }
}
