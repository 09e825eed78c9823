//! Finds the points and scalars in samples of one kind of value.

use std::{collections::BTreeSet, ops::Range};

use ark_ec::short_weierstrass::SWCurveConfig;
use ark_ff::{Field, PrimeField};

use crate::{
    Family, G1,
    slots::{PointSlot, ScalarSlot, Sign},
};

/// How far into a value fields are looked for.
const REACH: usize = 1024;

/// The fields of a value, each list in the order of its bytes.
#[derive(Clone, Debug, Default)]
pub struct Layout {
    /// Its points.
    pub points: Vec<PointSlot>,
    /// Its scalars.
    pub scalars: Vec<ScalarSlot>,
}

/// The most scalars of a proof, or of a key, that are combined.
const MOST_SCALARS: usize = 6;

/// The values in a signature, a transcript or a key.
pub struct Values<C: Family> {
    /// Its first few points of G1.
    pub points: Vec<G1<C>>,
    /// Its first few scalars.
    pub scalars: Vec<C::ScalarField>,
}

fn distinct(samples: &[Vec<u8>], span: Range<usize>, mask: u8) -> usize {
    samples
        .iter()
        .map(|sample| sample[span.clone()].iter().map(|byte| byte & mask).collect::<Vec<_>>())
        .collect::<BTreeSet<_>>()
        .len()
}

fn common_length(samples: &[Vec<u8>]) -> usize {
    samples.iter().map(Vec::len).min().unwrap_or(0).min(REACH)
}

impl Layout {
    /// The places that hold a point in every sample. Random bytes do in under half of them.
    pub(crate) fn of_points<C: Family>(samples: &[Vec<u8>]) -> Self {
        let mut layout = Self::default();
        layout.find_points::<C::P2>(samples);
        layout.find_points::<C::P1>(samples);
        layout.points.sort_by_key(|slot| slot.offset);
        layout
    }

    /// Its points of G1.
    pub fn g1(&self) -> impl Iterator<Item = PointSlot> {
        self.points.iter().copied().filter(|slot| slot.is_in_g1())
    }

    /// The first few scalars in `bytes`.
    pub fn scalars_of<C: Family>(&self, bytes: &[u8]) -> Option<Vec<C::ScalarField>> {
        self.scalars.iter().take(MOST_SCALARS).map(|slot| slot.read(bytes)).collect()
    }

    /// The first few points and scalars in `bytes`.
    pub fn values_of<C: Family>(&self, bytes: &[u8]) -> Option<Values<C>> {
        Some(Values {
            points: self.g1().take(4).map(|slot| slot.read(bytes)).collect::<Option<_>>()?,
            scalars: self.scalars_of::<C>(bytes)?,
        })
    }

    pub(crate) fn is_free(&self, span: &Range<usize>) -> bool {
        let mut taken = self
            .points
            .iter()
            .map(|slot| slot.span())
            .chain(self.scalars.iter().map(|slot| slot.span()));
        taken.all(|taken| taken.end <= span.start || span.end <= taken.start)
    }

    fn find_points<P: SWCurveConfig>(&mut self, samples: &[Vec<u8>]) {
        let degree = P::BaseField::extension_degree() as usize;
        let element =
            <P::BaseField as Field>::BasePrimeField::MODULUS_BIT_SIZE.div_ceil(8) as usize;
        for offset in 0..(common_length(samples) + 1).saturating_sub(element * degree) {
            for &(big_endian, high_first) in
                &[(false, false), (true, true), (true, false), (false, true)][..2 * degree]
            {
                let slot = PointSlot {
                    offset,
                    element,
                    degree,
                    big_endian,
                    high_first,
                    sign: Sign::Unknown,
                };
                let holds = self.is_free(&slot.span())
                    && samples.iter().all(|sample| slot.coordinate::<P>(sample, 0).is_some())
                    && 4 * distinct(samples, slot.span(), 0xff) >= 3 * samples.len()
                    && samples.iter().all(|sample| slot.read::<P>(sample).is_some());
                if holds {
                    self.points.push(PointSlot { sign: sign::<P>(slot, samples), ..slot });
                }
            }
        }
    }

    /// Adds the scalars from byte `from` on, and gives the number of those that are beyond doubt.
    pub(crate) fn find_scalars<F: PrimeField>(
        &mut self,
        samples: &[Vec<u8>],
        from: usize,
        big_endian: bool,
    ) -> usize {
        let offsets = from..(common_length(samples) + 1).saturating_sub(ScalarSlot::SIZE);
        let in_range =
            |slot: &ScalarSlot| samples.iter().all(|sample| slot.read::<F>(sample).is_some());
        let slots: Vec<_> =
            offsets.map(|offset| ScalarSlot { offset, big_endian }).filter(in_range).collect();
        // A top byte that varies and stays small marks a scalar. One that is constant may be a
        // header or a short number, so those only fill what is left, from the end.
        let varies =
            |slot: &&ScalarSlot| distinct(samples, slot.top_byte()..slot.top_byte() + 1, 0xff) > 2;
        self.take(slots.iter().filter(varies));
        let certain = self.scalars.len();
        self.take(slots.iter().rev().filter(|slot| distinct(samples, slot.span(), 0xff) > 1));
        self.scalars.sort_by_key(|slot| slot.offset);
        certain
    }

    fn take<'a>(&mut self, slots: impl Iterator<Item = &'a ScalarSlot>) {
        for slot in slots {
            if self.is_free(&slot.span()) {
                self.scalars.push(*slot);
            }
        }
    }
}

fn sign<P: SWCurveConfig>(slot: PointSlot, samples: &[Vec<u8>]) -> Sign {
    if samples
        .iter()
        .all(|sample| PointSlot { sign: Sign::Written, ..slot }.read::<P>(sample).is_some())
    {
        return Sign::Written;
    }
    let spare = slot
        .top_bytes()
        .flat_map(|at| [0x80, 0x40, 0x20].map(|mask| (at, mask & PointSlot::spare_bits::<P>())));
    let prefix = slot
        .offset
        .checked_sub(1)
        .filter(|&at| distinct(samples, at..at + 1, 0xff) == 2)
        .map(|at| (at, 1));
    let flag = spare.chain(prefix).find(|&(at, mask)| distinct(samples, at..at + 1, mask) == 2);
    flag.map_or(Sign::Unknown, |(at, mask)| Sign::Flag { at, mask, by_parity: mask == 1 })
}
