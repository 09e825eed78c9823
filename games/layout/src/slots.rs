//! Where and how one scalar or one point is written.

use std::ops::Range;

use ark_ec::{
    AffineRepr, CurveGroup,
    short_weierstrass::{Affine, SWCurveConfig},
};
use ark_ff::{BigInteger, Field, PrimeField};

fn oriented(bytes: &[u8], big_endian: bool) -> Vec<u8> {
    if big_endian { bytes.iter().rev().copied().collect() } else { bytes.to_vec() }
}

/// A field element at its full width.
pub fn to_bytes<F: PrimeField>(value: F, big_endian: bool) -> Vec<u8> {
    oriented(&value.into_bigint().to_bytes_le(), big_endian)
}

/// A 32-byte number below the group order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ScalarSlot {
    /// Its first byte.
    pub offset: usize,
    /// Its byte order.
    pub big_endian: bool,
}

impl ScalarSlot {
    /// Its length in bytes.
    pub const SIZE: usize = 32;

    /// Every place for one in `length` bytes, as far as a key's header plausibly reaches.
    pub fn all(length: usize) -> impl Iterator<Item = Self> {
        (0..(length + 1).saturating_sub(Self::SIZE).min(200))
            .flat_map(|offset| [false, true].map(|big_endian| Self { offset, big_endian }))
    }

    /// Its bytes.
    pub fn span(self) -> Range<usize> {
        self.offset..self.offset + Self::SIZE
    }

    pub(crate) fn top_byte(self) -> usize {
        if self.big_endian { self.offset } else { self.offset + Self::SIZE - 1 }
    }

    /// The number, if it is in range.
    pub fn read<F: PrimeField>(self, bytes: &[u8]) -> Option<F> {
        F::deserialize_compressed(&*oriented(bytes.get(self.span())?, self.big_endian)).ok()
    }

    /// Writes `value` over another.
    pub fn write<F: PrimeField>(self, bytes: &mut [u8], value: F) -> Option<()> {
        bytes.get_mut(self.span())?.copy_from_slice(&to_bytes(value, self.big_endian));
        Some(())
    }
}

/// How an encoding tells y from −y.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sign {
    Unknown,
    /// One bit, set for the odd y or else for the larger one. If it means the opposite, every point
    /// reads as its negative, which keeps all linear relations.
    Flag {
        at: usize,
        mask: u8,
        by_parity: bool,
    },
    /// y follows x.
    Written,
}

/// A point of G1 or G2: its x coordinate, with any flags in the spare top bits or a byte before.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PointSlot {
    pub(crate) offset: usize,
    /// The bytes of one base field element, and how many of them a coordinate has.
    pub(crate) element: usize,
    pub(crate) degree: usize,
    /// Its byte order.
    pub big_endian: bool,
    /// Whether c1 comes before c0.
    pub(crate) high_first: bool,
    pub(crate) sign: Sign,
}

type Base<P> = <<P as ark_ec::CurveConfig>::BaseField as Field>::BasePrimeField;

fn is_odd<F: Field>(value: F) -> bool {
    value.to_base_prime_field_elements().next().is_some_and(|low| low.into_bigint().is_odd())
}

impl PointSlot {
    /// Whether it is in G1, and not in G2.
    pub fn is_in_g1(self) -> bool {
        self.degree == 1
    }

    fn coordinate_size(self) -> usize {
        self.element * self.degree
    }

    /// The bytes of x.
    pub fn x_span(self) -> Range<usize> {
        self.offset..self.offset + self.coordinate_size()
    }

    /// Its bytes.
    pub fn span(self) -> Range<usize> {
        let x = self.x_span();
        match self.sign {
            Sign::Written => x.start..x.end + self.coordinate_size(),
            Sign::Flag { at, .. } => x.start.min(at)..x.end,
            Sign::Unknown => x,
        }
    }

    /// The same format at another offset.
    pub(crate) fn moved_to(self, offset: usize) -> Option<Self> {
        let sign = match self.sign {
            Sign::Flag { at, mask, by_parity } => {
                Sign::Flag { at: (at + offset).checked_sub(self.offset)?, mask, by_parity }
            }
            sign => sign,
        };
        Some(Self { offset, sign, ..self })
    }

    pub(crate) fn set_sign_rule(&mut self, parity: bool) {
        if let Sign::Flag { by_parity, .. } = &mut self.sign {
            *by_parity = parity;
        }
    }

    /// The bits of an element's top byte that no number uses.
    pub(crate) fn spare_bits<P: SWCurveConfig>() -> u8 {
        !(0xff >> (Base::<P>::MODULUS_BIT_SIZE.next_multiple_of(8) - Base::<P>::MODULUS_BIT_SIZE))
    }

    /// The offsets of the elements of coordinate `index`, c0 first.
    fn elements(self, index: usize) -> impl Iterator<Item = usize> {
        (0..self.degree).map(move |i| {
            self.offset
                + index * self.coordinate_size()
                + self.element * if self.high_first { self.degree - 1 - i } else { i }
        })
    }

    pub(crate) fn top_bytes(self) -> impl Iterator<Item = usize> {
        self.elements(0)
            .map(move |start| if self.big_endian { start } else { start + self.element - 1 })
    }

    /// x (0) or y (1), if in range.
    pub fn coordinate<P: SWCurveConfig>(self, bytes: &[u8], index: usize) -> Option<P::BaseField> {
        let element = |start| {
            let mut digits = oriented(bytes.get(start..start + self.element)?, self.big_endian);
            digits[self.element - 1] &= !Self::spare_bits::<P>();
            ark_serialize::CanonicalDeserialize::deserialize_compressed(&*digits).ok()
        };
        P::BaseField::from_base_prime_field_elems(
            self.elements(index).map(element).collect::<Option<Vec<Base<P>>>>()?,
        )
    }

    /// The point, if it is on the curve.
    pub fn read<P: SWCurveConfig>(self, bytes: &[u8]) -> Option<Affine<P>> {
        let larger =
            Affine::<P>::get_point_from_x_unchecked(self.coordinate::<P>(bytes, 0)?, true)?;
        match self.sign {
            Sign::Unknown => Some(larger),
            Sign::Written => [larger, -larger]
                .into_iter()
                .find(|point| Some(point.y) == self.coordinate::<P>(bytes, 1)),
            Sign::Flag { at, mask, by_parity } => {
                Some(if (bytes.get(at)? & mask != 0) == (!by_parity || is_odd(larger.y)) {
                    larger
                } else {
                    -larger
                })
            }
        }
    }

    /// Writes `point` over another, keeping the flags that never change.
    pub fn write<P: SWCurveConfig>(self, bytes: &mut [u8], point: Affine<P>) -> Option<()> {
        let (x, y) = point.xy()?;
        let coordinates = if self.sign == Sign::Written { vec![x, y] } else { vec![x] };
        for (index, coordinate) in coordinates.iter().enumerate() {
            for (start, element) in
                self.elements(index).zip(coordinate.to_base_prime_field_elements())
            {
                let place = bytes.get_mut(start..start + self.element)?;
                let top = if self.big_endian { 0 } else { self.element - 1 };
                let flags = place[top] & Self::spare_bits::<P>();
                place.copy_from_slice(&to_bytes(element, self.big_endian));
                place[top] |= flags;
            }
        }
        if let Sign::Flag { at, mask, by_parity } = self.sign {
            let set = if by_parity { is_odd(y) } else { y > -y };
            let byte = bytes.get_mut(at)?;
            *byte = if set { *byte | mask } else { *byte & !mask };
        }
        Some(())
    }

    /// The slot of `bytes` that holds k, if this slot of `public` holds ±g^k.
    pub fn exponent_in<P: SWCurveConfig>(self, public: &[u8], bytes: &[u8]) -> Option<ScalarSlot> {
        let x = self.coordinate::<P>(public, 0)?;
        ScalarSlot::all(bytes.len()).find(|slot| {
            slot.read::<P::ScalarField>(bytes)
                .is_some_and(|k| (Affine::<P>::generator() * k).into_affine().x == x)
        })
    }
}
