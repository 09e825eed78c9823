//! A text in its parts: prose, and the lines that a plug-in printed.

use serde::Serialize;

use crate::text::printable;

/// Lines of one kind that stand together. Its text is [`printable`].
#[derive(Serialize)]
pub(crate) struct Passage {
    pub(crate) text: String,
    /// Whether it is a plug-in's output, such as a traceback, whose columns must stay as they are.
    pub(crate) is_output: bool,
}

/// How a line of a plug-in's output starts.
const MARGIN: &str = "| ";

pub(crate) fn passages(text: &str) -> Vec<Passage> {
    let is_output = |line: &str| line.starts_with(MARGIN) || line == MARGIN.trim_end();
    let shown = |line: &&str| match is_output(line) {
        true => printable(&line.get(MARGIN.len()..).unwrap_or_default().replace('\t', "    ")),
        false => printable(line),
    };
    let lines: Vec<_> = text.split('\n').collect();
    let passage = |lines: &[&str]| Passage {
        text: lines.iter().map(shown).collect::<Vec<_>>().join("\n"),
        is_output: is_output(lines[0]),
    };
    lines.chunk_by(|a, b| is_output(a) == is_output(b)).map(passage).collect()
}

impl Passage {
    /// Its lines as plain text, in which output has its margin.
    pub(crate) fn lines(&self) -> impl Iterator<Item = String> {
        let margin = if self.is_output { MARGIN } else { "" };
        self.text.split('\n').map(move |line| format!("{margin}{line}"))
    }
}
