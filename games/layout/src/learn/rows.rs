//! Cutting bytes with no envelope into fields.

use super::{
    hints::{Hints, Modulus},
    lengths, points,
    samples::Samples,
    scalars,
};
use crate::{
    envelope::{Envelope, Frame},
    field::{Codec, PointEncoding},
    shape::Extent,
};

/// How many places are tried in one kind of value. The rest is opaque.
const MOST_STEPS: usize = 1 << 16;
/// The most constant bytes before an envelope that takes the rest of a row.
const LONGEST_HEADER: usize = 8;
/// An envelope in a row must be this long, since few bytes parse as one by chance.
const SHORTEST_ENVELOPE: usize = 32;

/// What a field is, as far as the row shows.
pub(super) enum Finding {
    Leaf(Codec),
    Wrapped(Envelope),
}

type Fields = Vec<(Extent, Finding)>;

pub(super) struct Cutter {
    encodings: Vec<(&'static PointEncoding, bool)>,
    moduli: Vec<Modulus>,
    steps_left: usize,
    /// The hints that it was given, with all that it has found since.
    pub seen: Hints,
}

impl Cutter {
    pub fn new(hints: &Hints) -> Self {
        let (encodings, moduli) = (hints.point_encodings(), hints.moduli());
        Self { encodings, moduli, steps_left: MOST_STEPS, seen: hints.clone() }
    }

    /// Counts one step, if any is left.
    pub fn step(&mut self) -> bool {
        self.steps_left = self.steps_left.saturating_sub(1);
        self.steps_left > 0
    }

    /// All of each sample as one scalar with no padding.
    pub fn number(&mut self, samples: &Samples, is_number: bool) -> Option<Codec> {
        let found = scalars::unpadded(&self.moduli, samples, is_number)?;
        self.seen.saw_scalars(found.modulus, found.bits);
        Some(Codec::Scalar(found.encoding()))
    }

    pub fn fields(&mut self, samples: &Samples) -> Fields {
        let (mut fields, mut rest, mut gap) = (Vec::new(), samples.clone(), 0);
        while gap < rest.shortest() && self.step() {
            let here = rest.skip(gap);
            let follows_a_header = gap <= LONGEST_HEADER && rest.first(gap).are_equal();
            let may_be_envelope = follows_a_header && (gap > 0 || !fields.is_empty());
            let found = self.field_at(&here, gap, may_be_envelope);
            match found.and_then(|field| Some((here.cut(field.0)?.1, field))) {
                Some((after, field)) => {
                    fields.extend(self.gap(&rest.first(gap), true));
                    fields.push(field);
                    (rest, gap) = (after, 0);
                }
                None => gap += 1,
            }
        }
        fields.extend(if rest.length().is_some() {
            self.gap(&rest, true)
        } else {
            self.uneven(&rest)
        });
        fields
    }

    fn field_at(
        &mut self,
        here: &Samples,
        gap: usize,
        may_be_envelope: bool,
    ) -> Option<(Extent, Finding)> {
        if let Some(points::Found { encoding, is_sure }) = points::find(&self.encodings, here, gap)
        {
            self.seen.saw_point(encoding, is_sure);
            return Some((Extent::Fixed(encoding.length), Finding::Leaf(Codec::Point(encoding))));
        }
        if let Some(envelope) = may_be_envelope.then(|| long_envelope(here)).flatten() {
            return Some((Extent::AllBut(0), Finding::Wrapped(envelope)));
        }
        if let Some((prefix, width)) = lengths::varying_count(here) {
            let list = Envelope::List { count: Some(prefix), width };
            return Some((Extent::Prefixed(prefix, width), Finding::Wrapped(list)));
        }
        let prefix = lengths::length(here, gap, |contents| self.is_one_field(contents))?;
        Some((Extent::Prefixed(prefix, 1), Finding::Wrapped(Envelope::Length(prefix))))
    }

    /// Whether the samples are exactly one point, scalar or envelope.
    fn is_one_field(&self, samples: &Samples) -> bool {
        if samples.are_equal() && samples.longest() > 256 {
            return false;
        }
        let length = samples.length();
        let is_point = || {
            let fitting =
                self.encodings.iter().filter(|(encoding, _)| Some(encoding.length) == length);
            // Constant bytes need more than a likely place, so they are judged as if after a gap.
            points::find(&fitting.copied().collect::<Vec<_>>(), samples, 1).is_some()
        };
        let is_scalar = || {
            let padded = || {
                scalars::in_gap(&self.moduli, samples, true).filter(|found| found.width == length)
            };
            let found = length.filter(|length| *length <= 512).and_then(|_| padded());
            found.is_some_and(|found| !samples.are_equal() && found.bits > 0.0)
        };
        is_point() || is_scalar() || long_envelope(samples).is_some()
    }

    /// The scalars and opaque bytes in samples of one length.
    fn gap(&mut self, gap: &Samples, is_bounded: bool) -> Fields {
        let opaque =
            |length| (length > 0).then_some((Extent::Fixed(length), Finding::Leaf(Codec::Opaque)));
        let (mut fields, mut end) = (Vec::new(), 0);
        if let Some(found) = scalars::in_gap(&self.moduli, gap, is_bounded) {
            self.seen.saw_scalars(found.modulus, found.bits);
            let width = found.width.unwrap_or_default();
            for &start in &found.starts {
                fields.extend(opaque(start - end));
                fields.push((Extent::Fixed(width), Finding::Leaf(Codec::Scalar(found.encoding()))));
                end = start + width;
            }
        }
        fields.extend(opaque(gap.shortest() - end));
        fields
    }

    /// Samples of different lengths: scalars from the front, fields from the back, and a middle.
    fn uneven(&mut self, samples: &Samples) -> Fields {
        let mut front = self.gap(&samples.first(samples.shortest()), false);
        front.pop_if(|field| is_opaque(field));
        let rest = samples.skip(total_width(&front));

        let mut back = self.fields(&rest.last(rest.shortest()));
        let is_anchored = |field: &(Extent, Finding)| matches!(field.0, Extent::Fixed(_));
        back.drain(..back.iter().rposition(|field| !is_anchored(field)).map_or(0, |last| last + 1));
        back.drain(..back.iter().take_while(|field| is_opaque(field)).count());

        let extent = Extent::AllBut(total_width(&back));
        let width = rest.cut(extent).and_then(|(middle, _)| lengths::common_width(&middle));
        let list = width.map(|width| Finding::Wrapped(Envelope::List { count: None, width }));
        front.push((extent, list.unwrap_or(Finding::Leaf(Codec::Opaque))));
        front.extend(back);
        front
    }
}

fn is_opaque((_, finding): &(Extent, Finding)) -> bool {
    matches!(finding, Finding::Leaf(Codec::Opaque))
}

fn total_width(fields: &Fields) -> usize {
    let width = |(extent, _): &(Extent, Finding)| match extent {
        Extent::Fixed(width) => *width,
        _ => 0,
    };
    fields.iter().map(width).sum()
}

fn long_envelope(samples: &Samples) -> Option<Envelope> {
    (samples.shortest() >= SHORTEST_ENVELOPE).then(|| envelope(samples))?
}

/// The first envelope that describes itself and that every sample is.
pub(super) fn envelope(samples: &Samples) -> Option<Envelope> {
    let longest = samples.iter().max_by_key(|sample| sample.len())?;
    Envelope::candidates(longest).into_iter().find(|&envelope| {
        let opens = |sample| {
            Frame::open(envelope, sample).is_some_and(|opened| opened.frame.envelope == envelope)
        };
        longest.len() >= shortest_believable(envelope) && samples.iter().all(opens)
    })
}

/// Short words pass for hex or base64, and short lists of numbers for bytes.
fn shortest_believable(envelope: Envelope) -> usize {
    match envelope {
        Envelope::Hex(hex) if hex.prefixed => 3,
        Envelope::Hex(_) | Envelope::Base64(_) | Envelope::CborBytes => 16,
        Envelope::JsonBytes | Envelope::Separated(_) => 32,
        Envelope::Decimal => 6,
        _ => 1,
    }
}
