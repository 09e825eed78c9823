use serde::Serialize;

use crate::{
    Exhibit, ExhibitField,
    text::{counted, one_line},
};

/// The part of a value around its mark. Text is all in `before`.
#[derive(Default, Serialize)]
pub(crate) struct Excerpt {
    pub(crate) label: String,
    pub(crate) before: String,
    pub(crate) marked: String,
    pub(crate) after: String,
    /// The whole value's length, and where the mark is.
    pub(crate) size: String,
    pub(crate) fields: Vec<ExhibitField>,
}

/// A field with its text fit to be shown.
fn shown(field: &ExhibitField) -> ExhibitField {
    let dots = if field.hex.len() / 2 < field.length { "…" } else { "" };
    let (path, kind, hex) =
        (one_line(&field.path), one_line(&field.kind), one_line(&field.hex) + dots);
    ExhibitField { path, kind, hex, ..*field }
}

impl Excerpt {
    pub(crate) fn of(exhibit: &Exhibit, most_bytes: usize) -> Self {
        let label = one_line(&exhibit.label);
        let Some(bytes) = exhibit.hex.as_ref().and_then(|hex| const_hex::decode(hex).ok()) else {
            let before = one_line(exhibit.text.as_deref().unwrap_or(""));
            return Self { label, before, ..Self::default() };
        };
        let [from, to] = exhibit.mark.unwrap_or([0, 0]).map(|offset| offset.min(bytes.len()));
        let start = from.saturating_sub(most_bytes / 7).min(bytes.len().saturating_sub(most_bytes));
        let end = bytes.len().min(start + most_bytes);
        let [left, right] = [from, to.max(from)].map(|offset| offset.clamp(start, end));
        let hex = |range: std::ops::Range<usize>| const_hex::encode(&bytes[range]);
        let dots = |cut| if cut { "…" } else { "" };
        let place = if from < to { format!(", marked at {from}") } else { String::new() };
        Self {
            label,
            before: format!("{}{}", dots(start > 0), hex(start..left)),
            marked: hex(left..right),
            after: format!("{}{}", hex(right..end), dots(end < bytes.len())),
            size: counted(bytes.len() as u64, "byte") + &place,
            fields: exhibit.fields.iter().map(shown).collect(),
        }
    }

    /// On one line, with the telling bytes in brackets.
    #[cfg(feature = "renderers")]
    pub(crate) fn plain(&self) -> String {
        let Self { label, before, marked, after, size, .. } = self;
        let marked = if marked.is_empty() { String::new() } else { format!("[{marked}]") };
        let size = if size.is_empty() { String::new() } else { format!(" ({size})") };
        format!("{label}: {before}{marked}{after}{size}")
    }
}
