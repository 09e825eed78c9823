//! What adversaries learn about a scheme from running it themselves, once for a whole run.

use std::sync::{Arc, Mutex};

use ark_ec::{
    AffineRepr, CurveGroup,
    short_weierstrass::{Affine, SWCurveConfig},
};
use veilcheck_model::{Result, bytes::Op};

use super::{Curve, Family, Layout, PointSlot, ScalarSlot, on_curve, on_group};
use crate::Party;

/// Random bytes pass for a field in all of them less than once in 100,000 places.
const SAMPLES: usize = 16;
const CURVES: [Curve; 2] = [Curve::Bn254, Curve::Bls12_381];

/// A result that any worker may compute, and all then share.
pub(crate) struct Once<T>(Mutex<Option<Arc<T>>>);

impl<T> Default for Once<T> {
    fn default() -> Self {
        Self(Mutex::new(None))
    }
}

impl<T> Once<T> {
    /// The lock is not held meanwhile, so a worker that hangs here blocks no other.
    pub(crate) fn get(
        &self,
        own: &Party,
        name: &str,
        calls: u32,
        make: impl FnOnce(&Party) -> Result<T>,
    ) -> Result<Arc<T>> {
        let slot = || self.0.lock().expect("no holder panics");
        if let Some(known) = slot().clone() {
            return Ok(known);
        }
        if !own.affords(calls) {
            return Err(own.skip("the time limit leaves no room for the samples that it needs"));
        }
        let made = Arc::new(own.aside(name, make)?);
        Ok(slot().get_or_insert(made).clone())
    }
}

#[derive(Default)]
pub(crate) struct Surveys {
    gs: Once<Option<Arc<GsReading>>>,
    transcript: Once<Layout>,
    ibe: Once<Option<Arc<IbeReading>>>,
    /// Secrets that the set-up gave twice, for the group signature and for the IBE.
    pub(crate) setups: [Once<crate::adversaries::Dictionary>; 2],
}

/// Samples of a set-up, and the slots in which secret k gives the public point g^k.
pub(crate) struct KeyPairs {
    pub(crate) curve: Curve,
    pub(crate) secrets: Vec<Vec<u8>>,
    pub(crate) slots: Option<(ScalarSlot, PointSlot)>,
}

/// The fields of a group signature scheme.
pub(crate) struct GsReading {
    pub(crate) curve: Curve,
    pub(crate) signature: Layout,
    /// Its scalars start with x and y.
    pub(crate) member: Layout,
    /// The base h in gpk.
    pub(crate) h: Option<PointSlot>,
    pub(crate) issuer: KeyPairs,
    /// (gpk, sk).
    pub(crate) members: Vec<(Vec<u8>, Vec<u8>)>,
}

/// The fields of an IBE.
pub(crate) struct IbeReading {
    pub(crate) curve: Curve,
    pub(crate) ciphertext: Layout,
    pub(crate) key: Layout,
    pub(crate) master: KeyPairs,
}

fn unreadable(own: &Party) -> veilcheck_model::Error {
    own.skip("its bytes show no BN254 or BLS12-381 fields")
}

impl GsReading {
    pub(crate) fn of(own: &Party) -> Result<Arc<Self>> {
        let reading = own.surveys().gs.get(own, "signature survey", 3 * SAMPLES as u32, |own| {
            let [mut gpk, mut ik, mut sk, mut signature] = [const { Vec::new() }; 4];
            for _ in 0..SAMPLES {
                let group = own.gs_setup()?;
                let member = own.join(&group.0, &group.1)?;
                signature.push(own.sign(&group.0, &member, &own.random_within(own.limits().0))?);
                sk.push(member);
                gpk.push(group.0);
                ik.push(group.1);
            }
            Ok(CURVES.into_iter().find_map(|curve| on_curve!(curve, C => Self::read::<C>(curve, [&gpk, &ik, &sk, &signature]))).map(Arc::new))
        })?;
        (*reading).clone().ok_or_else(|| unreadable(own))
    }

    fn read<C: Family>(curve: Curve, [gpk, ik, sk, signatures]: [&[Vec<u8>]; 4]) -> Option<Self> {
        let points = [signatures, sk].map(Layout::of_points::<C>);
        let format = *points.iter().flat_map(|layout| &layout.points).next()?;
        // Scalars of one byte order also look like scalars of the other, 31 bytes along. Fewer fit.
        let with_scalars = |big_endian| {
            let [mut signature, mut member] = points.clone();
            let found = signature.find_scalars::<C::ScalarField>(signatures, 0, big_endian)
                + member.find_scalars::<C::ScalarField>(sk, 0, big_endian);
            ((found, big_endian == format.big_endian), signature, member)
        };
        let (_, signature, member) =
            [false, true].map(with_scalars).into_iter().max_by_key(|reading| reading.0)?;
        let group = Layout::of_points::<C>(gpk);
        // A base that never changes cannot be told from a header, so look beside the other points.
        let beside = group
            .points
            .iter()
            .flat_map(|slot| {
                [slot.span().start.checked_sub(format.x_span().len()), Some(slot.span().end)]
            })
            .flatten();
        let mut guesses = beside
            .filter_map(|offset| format.moved_to(offset))
            .filter(|slot| slot.is_in_g1() && group.is_free(&slot.span()));
        let h = group.g1().next().or_else(|| {
            guesses.find(|slot| gpk.iter().all(|gpk| slot.read::<C::P1>(gpk).is_some()))
        });
        let members = gpk.iter().cloned().zip(sk.iter().cloned()).collect();
        let mut reading = Self {
            curve,
            signature,
            member,
            h,
            issuer: KeyPairs::read(curve, &group, gpk, ik),
            members,
        };
        reading.settle_roles::<C>();
        Some(reading)
    }

    /// Finds x, y and the meaning of the sign bit: A^(γ+x)·h^y is g1, for every member of every group.
    fn settle_roles<C: Family>(&mut self) -> Option<()> {
        let (gamma, mut h, mut a) = (self.issuer.slots?.0, self.h?, self.member.g1().next()?);
        let scalars = self.member.scalars.clone();
        let pairs =
            scalars.iter().take(4).flat_map(|&x| scalars.iter().take(4).map(move |&y| (x, y)));
        let (parity, (x, y)) = [false, true]
            .into_iter()
            .flat_map(|parity| pairs.clone().map(move |pair| (parity, pair)))
            .find(|&(parity, (x, y))| {
                h.set_sign_rule(parity);
                a.set_sign_rule(parity);
                let mut values =
                    self.members.iter().zip(&self.issuer.secrets).map(|((gpk, sk), ik)| {
                        let exponent =
                            gamma.read::<C::ScalarField>(ik)? + x.read::<C::ScalarField>(sk)?;
                        Some(
                            a.read::<C::P1>(sk)? * exponent
                                + h.read::<C::P1>(gpk)? * y.read::<C::ScalarField>(sk)?,
                        )
                    });
                values.next().flatten().is_some_and(|g1| values.all(|value| value == Some(g1)))
            })?;
        self.member.scalars.sort_by_key(|&slot| (slot != x, slot != y));
        self.signature
            .points
            .iter_mut()
            .chain(&mut self.member.points)
            .chain(&mut self.h)
            .for_each(|slot| slot.set_sign_rule(parity));
        Some(())
    }

    /// The fields of commitment‖challenge‖response, which then line up with a signature's.
    pub(crate) fn transcript(&self, own: &Party) -> Result<Arc<Layout>> {
        own.surveys().transcript.get(own, "transcript survey", 3 * SAMPLES as u32, |own| {
            let (mut commitments, mut transcripts) = (Vec::new(), Vec::new());
            for (gpk, sk) in &self.members {
                let [commitment, state] = own.ask(Op::SigmaCommit, &[gpk, sk])?;
                let [c] = own.ask(Op::SigmaChallenge, &[gpk])?;
                let [response] = own.ask(Op::SigmaRespond, &[gpk, &state, &c])?;
                transcripts.push([&commitment[..], &c, &response].concat());
                commitments.push(commitment);
            }
            let big_endian = self.member.scalars.first().is_some_and(|slot| slot.big_endian);
            on_curve!(self.curve, C => {
                let format = self.member.g1().next();
                let points = Layout::of_points::<C>(&commitments).g1().filter_map(|slot| format?.moved_to(slot.x_span().start)).collect();
                let mut layout = Layout { points, scalars: Vec::new() };
                layout.find_scalars::<<C as ark_ec::pairing::Pairing>::ScalarField>(&transcripts, commitments[0].len(), big_endian);
                Ok(layout)
            })
        })
    }
}

impl IbeReading {
    pub(crate) fn of(own: &Party) -> Result<Arc<Self>> {
        let reading = own.surveys().ibe.get(own, "encryption survey", 3 * SAMPLES as u32, |own| {
            let [mut params, mut msk, mut keys, mut ciphertexts] = [const { Vec::new() }; 4];
            for _ in 0..SAMPLES {
                let (centre, identity) = (own.ibe_setup()?, own.random_within(own.limits().1));
                keys.push(own.extract(&centre.0, &centre.1, &identity)?);
                ciphertexts.push(own.encrypt(&centre.0, &identity, &own.random_within(own.limits().2))?);
                params.push(centre.0);
                msk.push(centre.1);
            }
            Ok(CURVES.into_iter().find_map(|curve| {
                let [ciphertext, key, public] = on_curve!(curve, C => [&ciphertexts, &keys, &params].map(|samples| Layout::of_points::<C>(samples)));
                let readable = [&ciphertext, &key, &public].iter().any(|layout| !layout.points.is_empty());
                readable.then(|| Arc::new(Self { curve, ciphertext, key, master: KeyPairs::read(curve, &public, &params, &msk) }))
            }))
        })?;
        (*reading).clone().ok_or_else(|| unreadable(own))
    }
}

impl KeyPairs {
    fn read(curve: Curve, layout: &Layout, publics: &[Vec<u8>], secrets: &[Vec<u8>]) -> Self {
        let slots = layout.points.iter().rev().find_map(|&point| {
            Some((
                on_group!(curve, point, P => point.exponent_in::<P>(&publics[0], &secrets[0]))?,
                point,
            ))
        });
        Self { curve, secrets: secrets.to_vec(), slots }
    }
}

impl PointSlot {
    /// The slot of `bytes` that holds k, if this slot of `public` holds ±g^k.
    pub(crate) fn exponent_in<P: SWCurveConfig>(
        self,
        public: &[u8],
        bytes: &[u8],
    ) -> Option<ScalarSlot> {
        let x = self.coordinate::<P>(public, 0)?;
        ScalarSlot::all(bytes.len()).find(|slot| {
            slot.read::<P::ScalarField>(bytes)
                .is_some_and(|k| (Affine::<P>::generator() * k).into_affine().x == x)
        })
    }
}
