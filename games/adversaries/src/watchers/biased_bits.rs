//! A length, a byte or a bit that leans towards one answer.

use foldhash::HashMap;
use veilcheck_challengers::{Clue, Context, Description, Party, View, Watch, Watcher};
use veilcheck_model::Result;

use super::places::{PLACES, places};

/// The watcher.
pub const WATCHER: Watch = Watch {
    about: Description {
        name: "biased-bits",
        tries: "Counts every length, and every byte and bit at every place, for each answer, and follows the one that leans most.",
        cause: "A tag, a checksum, a length or an unmasked bit depends on the member, the address or the message.",
        fix: "Remove the marked field or cover it with fresh randomness, and keep lengths independent of secrets.",
    },
    holds_secrets: false,
    start: || Box::<BiasedBits>::default(),
};

/// The same watcher, on members who joined in different seconds.
pub(crate) const ENROLLED_APART: Watch = Watch {
    about: Description {
        name: "enrolled-apart",
        tries: "Has the two members join over a second apart, and follows any byte or bit of their signatures that leans towards one.",
        cause: "A signature shows something that was fixed when its member joined, such as a time of issue or of expiry.",
        fix: "Put nothing in a signature that is fixed for its member, unless it is hidden by fresh randomness.",
    },
    ..WATCHER
};

/// The squared z-score from which a lean is followed. Chance reaches it at one place in 45,000.
const SIGNIFICANT: i64 = 18;

/// How often something came with answer 0, and with answer 1.
type Counts = [u32; 2];

#[derive(Default)]
struct BiasedBits {
    lengths: HashMap<(usize, usize), Counts>,
    bytes: Vec<[Counts; 256]>,
    /// By place, then by 2·bit + its value.
    bits: Vec<[Counts; 16]>,
}

fn bit_values(byte: u8) -> impl Iterator<Item = (usize, usize)> {
    (0..8).map(move |bit| (bit, 2 * bit + usize::from(byte >> bit & 1)))
}

impl Watcher for BiasedBits {
    fn begin(&mut self, _: &Context, _: &Party) -> Result<()> {
        *self = Self {
            lengths: HashMap::default(),
            bytes: vec![[[0; 2]; 256]; PLACES],
            bits: vec![[[0; 2]; 16]; PLACES],
        };
        Ok(())
    }

    fn guess(&mut self, view: &View) -> Option<Clue> {
        enum Lean {
            Length(usize),
            Byte(usize),
            Bit(usize, usize),
        }
        let mut best: Option<(i64, Counts, Lean)> = None;
        let mut consider = |counts: Counts, lean| {
            let [zero, one] = counts.map(i64::from);
            let (square, all) = ((zero - one).pow(2), zero + one);
            if square >= SIGNIFICANT * all.max(1)
                && best.as_ref().is_none_or(|best| square / all > best.0)
            {
                best = Some((square / all, counts, lean));
            }
        };
        for (part, (_, span)) in view.parts.iter().enumerate() {
            let counts = self.lengths.get(&(part, span.len())).copied().unwrap_or_default();
            consider(counts, Lean::Length(part));
        }
        for (place, offset, byte) in places(view) {
            consider(self.bytes[place][usize::from(byte)], Lean::Byte(offset));
            bit_values(byte)
                .for_each(|(bit, index)| consider(self.bits[place][index], Lean::Bit(offset, bit)));
        }
        let (_, [zero, one], lean) = best?;
        let (mark, what) = match lean {
            Lean::Length(part) => (0..0, format!("this length of the {}", view.parts[part].0)),
            Lean::Byte(offset) => (offset..offset + 1, "this value of the marked byte".into()),
            Lean::Bit(offset, bit) => {
                (offset..offset + 1, format!("this value of bit {bit} of the marked byte"))
            }
        };
        let (more, fewer) = (zero.max(one), zero.min(one));
        let why = format!(
            "{what} had come {more} times with that answer and {fewer} times with the other"
        );
        Some(Clue::new(one > zero, mark, why))
    }

    fn learn(&mut self, view: &View, b: bool) {
        let b = usize::from(b);
        for (part, (_, span)) in view.parts.iter().enumerate() {
            self.lengths.entry((part, span.len())).or_default()[b] += 1;
        }
        for (place, _, byte) in places(view) {
            self.bytes[place][usize::from(byte)][b] += 1;
            bit_values(byte).for_each(|(_, index)| self.bits[place][index][b] += 1);
        }
    }
}
