use anstyle::{AnsiColor, Style};

pub(super) const BOLD: Style = Style::new().bold();
pub(super) const DIM: Style = Style::new().dimmed();

/// The colour of a verdict, or of a row's status.
pub(super) fn of_status(status: &str) -> Style {
    match status {
        "pass" => AnsiColor::Green.on_default(),
        "fail" | "stale" => AnsiColor::Red.on_default().bold(),
        "skipped" => DIM,
        _ => AnsiColor::Yellow.on_default().bold(),
    }
}

/// Every escape in `text` is one of ours, and ends with the first `m`.
pub(crate) fn without_colours(text: &str) -> String {
    let mut pieces = text.split('\x1b');
    let first = pieces.next();
    first.into_iter().chain(pieces.filter_map(|piece| Some(piece.split_once('m')?.1))).collect()
}
