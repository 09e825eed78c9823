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
