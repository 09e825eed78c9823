//! Lines of a fixed width.

use textwrap::{Options, WordSplitter, core::display_width};

use super::style::without_colours;
use crate::passage::{Passage, passages};

/// The width of what is not a terminal.
pub const USUAL_WIDTH: usize = 100;
/// A column of text is never narrower than this.
const NARROWEST: usize = 24;

/// The columns to fill on `stream`.
#[cfg(feature = "renderers")]
pub fn width_of(stream: &impl std::io::IsTerminal) -> usize {
    let size = stream.is_terminal().then(terminal_size::terminal_size).flatten();
    size.map_or(USUAL_WIDTH, |(width, _)| width.0.into())
}

/// Trusted `text` in lines of `width`, the first after `first` and the others after `rest`.
pub fn wrap(text: &str, width: usize, first: &str, rest: &str) -> String {
    // Ids and flags have hyphens, and must stay whole to be found or copied.
    let options = Options::new(width.max(NARROWEST)).word_splitter(WordSplitter::NoHyphenation);
    textwrap::fill(text, options.initial_indent(first).subsequent_indent(rest))
}

pub(super) struct Page {
    pub(super) width: usize,
    text: String,
}

impl Page {
    pub(super) fn new(width: usize) -> Self {
        Self { width, text: String::new() }
    }

    pub(super) fn into_text(self) -> String {
        self.text
    }

    /// Adds a line that is never broken, such as a command.
    pub(super) fn unbroken(&mut self, line: &str) {
        for line in line.trim_end().split('\n') {
            // GitHub's runner obeys a line that starts so, and wrapping can put any word first.
            let is_a_command = without_colours(line).trim_start().starts_with("::");
            self.text.extend([if is_a_command { "\\" } else { "" }, line, "\n"]);
        }
    }

    /// Adds an empty line, unless there is one.
    pub(super) fn gap(&mut self) {
        if !self.text.ends_with("\n\n") {
            self.text.push('\n');
        }
    }

    /// Adds printable text, which may have our own colours in it.
    pub(super) fn wrapped(&mut self, text: &str, first: &str, rest: &str) {
        self.unbroken(&wrap(text, self.width, first, rest));
    }

    /// Adds untrusted text. Only its first line stands at the margin, so it cannot pose as ours.
    pub(super) fn untrusted(&mut self, text: &str) {
        self.passages(&passages(text), "");
    }

    /// Wraps the prose, and leaves a plug-in's output as it is.
    pub(super) fn passages(&mut self, passages: &[Passage], first: &str) {
        for (place, passage) in passages.iter().enumerate() {
            if passage.is_output {
                passage.lines().for_each(|line| self.unbroken(&format!("  {line}")));
            } else {
                self.wrapped(&passage.text, if place == 0 { first } else { "  " }, "  ");
            }
        }
    }

    /// Adds `text` in a column beside `label`, or below it if there is no room for one.
    pub(super) fn beside(&mut self, label: &str, text: &str) {
        let column = display_width(label);
        if column + display_width(text).min(NARROWEST) <= self.width {
            self.wrapped(text, label, &" ".repeat(column));
        } else {
            self.wrapped(label, "", "    ");
            self.wrapped(text.trim_start(), "      ", "      ");
        }
    }
}
