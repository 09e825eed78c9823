//! The group's and the members' keys, with what each caches.

use std::sync::{
    OnceLock,
    atomic::{AtomicUsize, Ordering},
};

use veilcheck_model::{Encoding, Error, Result};
use zeroize::Zeroize;

use crate::{
    algebra::{Exponent, Group},
    codec::{Reader, encode},
    curves::{Curve, Gt},
    fixed_base::FixedBase,
};

/// Proofs that a key makes with a product of two pairings, before tables in GT pay off.
const COLD_USES: usize = 8;

/// gpk = (h, W).
pub struct PublicKey<C: Curve> {
    h: C::G1Affine,
    w: C::G2Affine,
    /// What stands in the place of g1, in a scheme whose key changes from epoch to epoch.
    own_g1: Option<(C::G1Affine, FixedBase<C::G1>)>,
    bytes: Vec<u8>,
    pub(super) h_powers: FixedBase<C::G1>,
    w_lines: OnceLock<C::Lines>,
    uses: AtomicUsize,
    /// e(h, g2) and e(h, W).
    pairings: OnceLock<[FixedBase<Gt<C>>; 2]>,
}

impl<C: Curve> PublicKey<C> {
    /// The key with these points, which the caller vouches for. Decoding validates them.
    pub fn from_points(h: C::G1Affine, w: C::G2Affine) -> Self {
        Self {
            h,
            w,
            own_g1: None,
            bytes: encode(&(h, w)),
            h_powers: FixedBase::new(h.into()),
            w_lines: OnceLock::new(),
            uses: AtomicUsize::new(0),
            pairings: OnceLock::new(),
        }
    }

    pub(crate) fn read(reader: &mut Reader) -> Result<Self> {
        Ok(Self::from_points(reader.point("h")?, reader.point_of_g2::<C>("W")?))
    }

    /// The same key with another point for g1. `bytes` is its whole encoding, which is hashed.
    pub(crate) fn with_g1(self, g1: C::G1Affine, bytes: Vec<u8>) -> Self {
        Self { own_g1: Some((g1, FixedBase::new(g1.into()))), bytes, ..self }
    }

    /// Refuses unless W = g2^γ.
    pub(crate) fn check_issuer(&self, gamma: C::ScalarField) -> Result<()> {
        if C::generators().g2.pow(gamma) != self.w.into() {
            return Err(Error::refused("ik is not the issuer key of this group"));
        }
        Ok(())
    }

    pub(crate) fn g1(&self) -> C::G1 {
        self.own_g1.as_ref().map_or_else(C::G1::standard_generator, |(g1, _)| (*g1).into())
    }

    pub(crate) fn g1_pow(&self, k: C::ScalarField) -> C::G1 {
        self.g1_powers().pow(k)
    }

    pub(super) fn g1_powers(&self) -> &FixedBase<C::G1> {
        self.own_g1.as_ref().map_or(&C::generators().g1, |(_, powers)| powers)
    }

    pub(super) fn has_the_usual_g1(&self) -> bool {
        self.own_g1.is_none()
    }

    /// h.
    pub fn h(&self) -> C::G1Affine {
        self.h
    }

    /// W = g2^γ.
    pub fn w(&self) -> C::G2Affine {
        self.w
    }

    /// h^k.
    pub fn h_pow(&self, k: C::ScalarField) -> C::G1 {
        self.h_powers.pow(k)
    }

    pub(super) fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// e(p, g2) · e(q, W), with one final exponentiation.
    pub(crate) fn pair(&self, p: C::G1, q: C::G1) -> Gt<C> {
        let w_lines = self.w_lines.get_or_init(|| C::lines(self.w));
        C::pair(&[(p, &C::generators().g2_lines), (q, w_lines)])
    }

    /// Whether that product is 1.
    pub(crate) fn cancels(&self, p: C::G1, q: C::G1) -> bool {
        self.pair(p, q) == Default::default()
    }

    /// Counts a proof in this group, and gives e(h, g2) and e(h, W) once there have been enough.
    pub(super) fn pairings(&self) -> Option<&[FixedBase<Gt<C>>; 2]> {
        let (h, zero) = (self.h.into(), C::G1::default());
        is_warm(&self.uses).then(|| {
            self.pairings
                .get_or_init(|| [self.pair(h, zero), self.pair(zero, h)].map(FixedBase::new))
        })
    }
}

fn is_warm(uses: &AtomicUsize) -> bool {
    uses.fetch_add(1, Ordering::Relaxed) >= COLD_USES
}

impl<C: Curve> Encoding for PublicKey<C> {
    fn encode(&self) -> Vec<u8> {
        self.bytes.clone()
    }

    fn decode(bytes: &[u8]) -> Result<Self> {
        Reader::whole(bytes, Self::read)
    }
}

/// sk = (x, y, A). The three are wiped when it is dropped.
pub struct MemberKey<C: Curve> {
    pub(super) x: C::ScalarField,
    pub(super) y: C::ScalarField,
    pub(super) a: C::G1Affine,
    /// The group in which it has been validated.
    group: OnceLock<Vec<u8>>,
    uses: AtomicUsize,
    /// e(A, g2).
    pairing: OnceLock<FixedBase<Gt<C>>>,
}

impl<C: Curve> MemberKey<C> {
    /// The key with these parts, not yet validated.
    pub fn from_parts(x: C::ScalarField, y: C::ScalarField, a: C::G1Affine) -> Self {
        Self {
            x,
            y,
            a,
            group: OnceLock::new(),
            uses: AtomicUsize::new(0),
            pairing: OnceLock::new(),
        }
    }

    /// (x, y, A).
    pub fn parts(&self) -> (C::ScalarField, C::ScalarField, C::G1Affine) {
        (self.x, self.y, self.a)
    }

    /// Certifies x and y: A = (g1·h^−y)^(1/(γ+x)).
    pub fn issue(
        gpk: &PublicKey<C>,
        gamma: C::ScalarField,
        x: C::ScalarField,
        y: C::ScalarField,
    ) -> Result<Self> {
        let root = (gamma + x).inverted().ok_or_else(|| Error::refused("γ + x is zero"))?;
        let a = gpk.g1_pow(root) - gpk.h_pow(y * root);
        Ok(Self::from_parts(x, y, a.into()))
    }

    /// Checks e(A, g2^x·W) = e(g1·h^−y, g2), as e(A^x·h^y/g1, g2)·e(A, W) = 1, once for a group.
    pub fn validate(&self, gpk: &PublicKey<C>) -> Result<()> {
        if self.group.get() == Some(&gpk.bytes) {
            return Ok(());
        }
        let a = C::G1::from(self.a);
        if !gpk.cancels(a.times(self.x) + gpk.h_pow(self.y) - gpk.g1(), a) {
            return Err(Error::refused("sk is not a key of this group"));
        }
        self.group.get_or_init(|| gpk.bytes.clone());
        Ok(())
    }

    /// Counts a proof with this key, and gives e(A, g2) once there have been enough.
    pub(super) fn pairing(&self) -> Option<&FixedBase<Gt<C>>> {
        let compute = || FixedBase::new(C::pair(&[(self.a.into(), &C::generators().g2_lines)]));
        is_warm(&self.uses).then(|| self.pairing.get_or_init(compute))
    }
}

impl<C: Curve> Drop for MemberKey<C> {
    fn drop(&mut self) {
        self.x.zeroize();
        self.y.zeroize();
        self.a.zeroize();
    }
}

impl<C: Curve> Encoding for MemberKey<C> {
    fn encode(&self) -> Vec<u8> {
        encode(&self.parts())
    }

    fn decode(bytes: &[u8]) -> Result<Self> {
        Reader::whole(bytes, |reader| {
            Ok(Self::from_parts(reader.value("x")?, reader.value("y")?, reader.point("A")?))
        })
    }
}
