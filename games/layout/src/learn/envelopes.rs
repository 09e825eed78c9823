//! Whether samples are an envelope that describes itself.

use super::samples::Samples;
use crate::envelope::{Envelope, Frame};

/// An envelope in a row must be this long, since a few bytes may parse as one by chance.
const SHORTEST_ENVELOPE: usize = 32;

/// As [`find`], for the rest of a row.
pub(super) fn find_long(samples: &Samples) -> Option<Envelope> {
    (samples.shortest() >= SHORTEST_ENVELOPE).then(|| find(samples))?
}

/// The first envelope that describes itself and that every sample is.
pub(super) fn find(samples: &Samples) -> Option<Envelope> {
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
