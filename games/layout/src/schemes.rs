//! The fields of a whole scheme, from samples of its keys and outputs.

use crate::{Curve, Family, Layout, PointSlot, Scalar, ScalarSlot, on_curve, on_group};

/// How many samples it takes. Random bytes pass for a field in all of them less than once in 100,000 places.
pub const SAMPLES: usize = 16;
const CURVES: [Curve; 2] = [Curve::Bn254, Curve::Bls12_381];

/// One member of each of several groups, and a signature by each.
#[derive(Default)]
pub struct GsSamples {
    /// The group keys.
    pub gpk: Vec<Vec<u8>>,
    /// The issuer keys.
    pub ik: Vec<Vec<u8>>,
    /// The member keys.
    pub sk: Vec<Vec<u8>>,
    /// The signatures.
    pub signatures: Vec<Vec<u8>>,
}

/// One identity at each of several key centres, and a ciphertext to each.
#[derive(Default)]
pub struct IbeSamples {
    /// The public parameters.
    pub params: Vec<Vec<u8>>,
    /// The master keys.
    pub msk: Vec<Vec<u8>>,
    /// The decryption keys.
    pub dk: Vec<Vec<u8>>,
    /// The ciphertexts.
    pub ciphertexts: Vec<Vec<u8>>,
}

/// What the samples of a set-up show.
pub struct KeyPairs {
    /// Its curve.
    pub curve: Curve,
    /// The sampled secret keys.
    pub secrets: Vec<Vec<u8>>,
    /// The slots in which secret k gives the public point g^k.
    pub slots: Option<(ScalarSlot, PointSlot)>,
}

/// The fields of a group signature scheme.
pub struct GsFields {
    /// Its curve.
    pub curve: Curve,
    /// A signature.
    pub signature: Layout,
    /// A member key. Its scalars start with x and y.
    pub member: Layout,
    /// The base h in gpk.
    pub h: Option<PointSlot>,
    /// The issuer key and gpk.
    pub issuer: KeyPairs,
    /// The sampled (gpk, sk).
    pub members: Vec<(Vec<u8>, Vec<u8>)>,
}

/// The fields of an IBE.
pub struct IbeFields {
    /// Its curve.
    pub curve: Curve,
    /// A ciphertext.
    pub ciphertext: Layout,
    /// A decryption key.
    pub key: Layout,
    /// The master key and the parameters.
    pub master: KeyPairs,
}

impl GsFields {
    /// The fields, if the samples show a known curve.
    pub fn find(samples: &GsSamples) -> Option<Self> {
        CURVES.into_iter().find_map(|curve| on_curve!(curve, C => Self::read::<C>(curve, samples)))
    }

    fn read<C: Family>(curve: Curve, samples: &GsSamples) -> Option<Self> {
        let GsSamples { gpk, ik, sk, signatures } = samples;
        let points = [signatures, sk].map(|samples| Layout::of_points::<C>(samples));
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
        let mut fields = Self {
            curve,
            signature,
            member,
            h,
            issuer: KeyPairs::read(curve, &group, gpk, ik),
            members,
        };
        fields.settle_roles::<C>();
        Some(fields)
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
    pub fn of_transcripts(&self, commitments: &[Vec<u8>], transcripts: &[Vec<u8>]) -> Layout {
        let big_endian = self.member.scalars.first().is_some_and(|slot| slot.big_endian);
        let format = self.member.g1().next();
        let found = on_curve!(self.curve, C => Layout::of_points::<C>(commitments));
        let points = found.g1().filter_map(|slot| format?.moved_to(slot.x_span().start)).collect();
        let (mut layout, from) = (Layout { points, scalars: Vec::new() }, commitments[0].len());
        on_curve!(self.curve, C => layout.find_scalars::<Scalar<C>>(transcripts, from, big_endian));
        layout
    }
}

impl IbeFields {
    /// The fields, if the samples show a known curve.
    pub fn find(samples: &IbeSamples) -> Option<Self> {
        CURVES.into_iter().find_map(|curve| on_curve!(curve, C => Self::read::<C>(curve, samples)))
    }

    fn read<C: Family>(curve: Curve, samples: &IbeSamples) -> Option<Self> {
        let IbeSamples { params, msk, dk, ciphertexts } = samples;
        let [ciphertext, key, public] =
            [ciphertexts, dk, params].map(|samples| Layout::of_points::<C>(samples));
        if [&ciphertext, &key, &public].iter().all(|layout| layout.points.is_empty()) {
            return None;
        }
        Some(Self { curve, ciphertext, key, master: KeyPairs::read(curve, &public, params, msk) })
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
