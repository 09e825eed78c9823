//! A point of one group in one style.

use std::sync::LazyLock;

use num_bigint::BigUint;

use super::style::{Flags, Library, Style};
use crate::{
    endian::{Endian, byte_length},
    group::{Cyclic, Group, Point},
};

/// The length of an Ed25519 or ristretto255 point.
const NATIVE_LENGTH: usize = 32;

static ENCODINGS: LazyLock<Vec<PointEncoding>> = LazyLock::new(|| {
    let of =
        |group| Style::of(group).into_iter().map(move |style| PointEncoding::new(group, style));
    Group::all().into_iter().flat_map(of).collect()
});

#[derive(Debug, PartialEq)]
pub(crate) struct PointEncoding {
    pub group: Group,
    pub style: Style,
    pub length: usize,
    pub(super) flags: Flags,
    /// The prime of the coordinates.
    pub(super) modulus: BigUint,
    /// Its highest byte.
    top_byte: u8,
    /// The bytes of one number.
    width: usize,
    /// The numbers in one coordinate.
    degree: usize,
    /// The inverse of the Montgomery factor, if there is one.
    from_montgomery: Option<BigUint>,
}

impl PointEncoding {
    pub fn all() -> &'static [Self] {
        &ENCODINGS
    }

    pub(super) fn new(group: Group, style: Style) -> Self {
        let (modulus, degree) = match group.base_field() {
            Some(field) => (field.modulus.clone(), field.degree),
            None => ((BigUint::from(1_u8) << 255) - 19_u8, 1),
        };
        let (width, flags) = (byte_length(&modulus), style.flags(group));
        let coordinates = if style.compressed { 1 } else { 2 };
        let length = coordinates * degree * width + usize::from(flags.mask == 0xff);
        let factor = style.montgomery.then(|| BigUint::from(1_u8) << (8 * width));
        let from_montgomery = factor.and_then(|factor| factor.modinv(&modulus));
        let top_byte = modulus.to_bytes_be()[0];
        Self { group, style, length, flags, modulus, top_byte, width, degree, from_montgomery }
    }

    /// Whether [`may_be`](Self::may_be) turns away most random bytes.
    pub fn is_quick_to_rule_out(&self) -> bool {
        self.style.library != Library::Native && (self.flags.mask != 0 || self.top_byte < 0xc0)
    }

    /// A test of the length, the flags and the top bytes, with no arithmetic.
    pub fn may_be(&self, bytes: &[u8]) -> bool {
        if bytes.len() != self.length || self.style.library == Library::Native {
            return bytes.len() == self.length;
        }
        let flags = bytes[self.flag_place()] & self.flags.mask;
        let top_is_low = |number: usize| {
            let place = self.start() + number * self.width + self.style.endian.top(self.width);
            let mask = if place == self.flag_place() { self.flags.mask } else { 0 };
            bytes[place] & !mask <= self.top_byte
        };
        (flags & !self.flags.sign == self.flags.always || flags == self.flags.identity)
            && (0..self.length / self.width).all(top_is_low)
    }

    /// The point on the curve of which this is the canonical encoding.
    pub fn decode(&self, bytes: &[u8]) -> Option<Point> {
        if !self.may_be(bytes) {
            return None;
        }
        let (flags, numbers) = self.take_apart(bytes);
        if self.style.library == Library::Native {
            return self.group.decompress(&numbers);
        }
        if flags == self.flags.identity && numbers.iter().all(|number| *number == BigUint::ZERO) {
            return Some(self.group.identity());
        }
        let is_reduced = numbers.iter().all(|number| *number < self.modulus);
        if flags & !self.flags.sign != self.flags.always || !is_reduced {
            return None;
        }
        let numbers: Vec<_> = numbers.into_iter().map(|number| self.plain(number)).collect();
        let is_negative = flags & self.flags.sign != 0;
        if !self.style.compressed {
            return self.group.point_at(numbers).filter(|point| self.flags_of(point) == flags);
        }
        let point = self.group.decompress(&numbers)?;
        Some(if self.is_negative(&point) == is_negative { point } else { point.negated() })
    }

    /// None for a point of another group, or one that the style cannot write.
    pub fn encode(&self, point: &Point) -> Option<Vec<u8>> {
        if point.group() != self.group {
            return None;
        }
        if self.style.library == Library::Native {
            return Endian::Little.write(point.element().first()?, NATIVE_LENGTH);
        }
        if point.is_identity() {
            return Some(self.zeros_with(self.flags.identity));
        }
        if self.style.compressed && self.flags.sign == 0 && self.is_negative(point) {
            return None;
        }
        let written = point.element().iter().take(self.length / self.width);
        let numbers: Vec<_> = written.map(|number| self.stored(number)).collect();
        self.put_together(self.flags_of(point), &numbers)
    }

    /// The flags and the stored numbers, lowest coefficient first, of bytes of the right length.
    pub(super) fn take_apart(&self, bytes: &[u8]) -> (u8, Vec<BigUint>) {
        let mut bare = bytes.to_vec();
        bare[self.flag_place()] &= !self.flags.mask;
        let chunks = bare[self.start()..].chunks_exact(self.width);
        let mut numbers: Vec<_> = chunks.map(|chunk| self.style.endian.read(chunk)).collect();
        self.reorder(&mut numbers);
        (bytes[self.flag_place()] & self.flags.mask, numbers)
    }

    /// None if a number is too long, or reaches into the flags.
    pub(super) fn put_together(&self, flags: u8, numbers: &[BigUint]) -> Option<Vec<u8>> {
        let mut numbers = numbers.to_vec();
        self.reorder(&mut numbers);
        let mut bytes = vec![0; self.start()];
        for number in &numbers {
            bytes.extend(self.style.endian.write(number, self.width)?);
        }
        bytes.resize(self.length, 0);
        let flag_byte = &mut bytes[self.flag_place()];
        let is_free = *flag_byte & self.flags.mask == 0;
        *flag_byte |= flags;
        is_free.then_some(bytes)
    }

    pub(super) fn zeros_with(&self, flags: u8) -> Vec<u8> {
        let mut bytes = vec![0; self.length];
        bytes[self.flag_place()] = flags;
        bytes
    }

    pub(super) fn flag_place(&self) -> usize {
        self.style.endian.top(self.length)
    }

    /// Where the first number starts.
    fn start(&self) -> usize {
        usize::from(self.flags.mask == 0xff && self.style.endian == Endian::Big)
    }

    fn reorder(&self, numbers: &mut [BigUint]) {
        if self.style.high_first {
            numbers.chunks_mut(self.degree).for_each(<[BigUint]>::reverse);
        }
    }

    fn flags_of(&self, point: &Point) -> u8 {
        self.flags.always | if self.is_negative(point) { self.flags.sign } else { 0 }
    }

    pub(super) fn is_negative(&self, point: &Point) -> bool {
        let y = point.element().get(self.degree..).unwrap_or_default();
        if self.style.signs_by_parity() {
            return y.first().is_some_and(|low| low.bit(0));
        }
        let highest = y.iter().rfind(|number| **number != BigUint::ZERO);
        highest.is_some_and(|number| number << 1 > self.modulus)
    }

    fn plain(&self, stored: BigUint) -> BigUint {
        match &self.from_montgomery {
            Some(inverse) => stored * inverse % &self.modulus,
            None => stored,
        }
    }

    fn stored(&self, plain: &BigUint) -> BigUint {
        let shift = if self.style.montgomery { 8 * self.width } else { 0 };
        (plain << shift) % &self.modulus
    }
}
