//! What would take the parser long or fill memory.
//!
//! The parser holds a whole document, at about 130 bytes a value, before anything can refuse it. So
//! the text is measured first. Marks in strings count too, which the limits leave room for.

use std::cell::Cell;

pub(super) struct Limits {
    pub(super) mebibytes: u64,
    values: usize,
}

/// A baseline of every check has about a thousand values.
pub(super) const SETTINGS: Limits = Limits { mebibytes: 1, values: 20_000 };
/// The built-in vector files are under 200 KiB, and a case has about a dozen values.
pub(super) const DATA: Limits = Limits { mebibytes: 16, values: 400_000 };

const DEEPEST: usize = 64;
/// What a file's aliases may expand to, in bytes.
const MOST_EXPANDED: usize = 64 << 20;

impl Limits {
    pub(super) fn admit(&self, text: &str) -> Result<(), String> {
        // As if each alias stood for the whole file.
        let most_aliases = if text.contains('&') { MOST_EXPANDED / text.len() } else { usize::MAX };
        let mut counts = Counts::default();
        for (line, number) in text.lines().zip(1..) {
            // The parser would refuse it too, without a line.
            if let Some(control) = line.chars().find(|&c| is_forbidden(c)) {
                let shown = control.escape_unicode();
                return Err(format!("line {number}: it holds the control character {shown}"));
            }
            counts.add(line.as_bytes());
            if counts.deepest > DEEPEST {
                return Err(format!("line {number} is nested more than {DEEPEST} deep"));
            }
            if counts.aliases > most_aliases {
                return Err(format!(
                    "line {number}: {} aliases are too many for a file of this size; write the values out",
                    counts.aliases
                ));
            }
            if counts.values > self.values {
                let most = self.values;
                return Err(format!("line {number}: the file passes the limit of {most} values"));
            }
        }
        Ok(())
    }
}

fn is_forbidden(character: char) -> bool {
    character.is_control() && !matches!(character, '\t' | '\r' | '\u{85}')
}

#[derive(Default)]
struct Counts {
    depth: usize,
    deepest: usize,
    aliases: usize,
    values: usize,
}

impl Counts {
    fn add(&mut self, line: &[u8]) {
        for (at, byte) in line.iter().enumerate() {
            let ends_word = || !line.get(at + 1).is_some_and(u8::is_ascii_graphic);
            match byte {
                b'[' | b'{' => {
                    self.values += 1;
                    self.depth += 1;
                    self.deepest = self.deepest.max(self.depth);
                }
                b']' | b'}' => self.depth = self.depth.saturating_sub(1),
                b',' => self.values += 1,
                b'-' | b':' | b'?' if ends_word() => self.values += 1,
                b'*' => self.aliases += 1,
                _ => {}
            }
        }
    }
}

/// The size of what has been read, with each alias written out. The text cannot tell it, since an
/// alias may stand for more aliases.
#[derive(Default)]
pub(super) struct Expansion(Cell<usize>);

impl Expansion {
    /// What any value or key counts for, beside its text.
    pub(super) const EMPTY_VALUE: usize = 24;

    pub(super) fn add(&self, bytes: usize) -> Result<(), String> {
        self.0.set(self.0.get() + bytes);
        if self.0.get() > MOST_EXPANDED {
            return Err(format!(
                "its aliases expand beyond the limit of {} MiB; write the values out",
                MOST_EXPANDED >> 20
            ));
        }
        Ok(())
    }
}
