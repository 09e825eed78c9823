//! Words and numbers as every renderer shows them.

/// `text` with everything that a terminal or a CI runner would obey, or XML forbids, written as an escape. Line feeds stay.
pub fn printable(text: &str) -> String {
    let reorders = |c| matches!(c, '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}');
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        if (c.is_control() && c != '\n') || reorders(c) {
            shown.extend(c.escape_default());
        } else {
            shown.push(c);
        }
    }
    // GitHub's and Azure's runners take these for commands, anywhere in a line.
    shown.replace("##[", r"##\[").replace("##vso[", r"##vso\[")
}

/// [`printable`], on one line.
pub fn one_line(text: &str) -> String {
    printable(text).replace('\n', "\\n")
}

/// A number with its thousands set apart: 8,192.
pub fn thousands(number: u64) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", thousands(number / 1000), number % 1000),
    }
}

/// A number with its noun: 1 check, 2 checks.
pub fn counted(number: u64, noun: &str) -> String {
    format!("{} {noun}{}", thousands(number), if number == 1 { "" } else { "s" })
}

/// The first `most` of `items`, and how many are left: a, b and 3 more.
pub(crate) fn some_of(items: &[impl AsRef<str>], most: usize) -> String {
    let named: Vec<_> = items.iter().take(most).map(AsRef::as_ref).collect();
    match items.len() - named.len() {
        0 => named.join(", "),
        rest => format!("{} and {} more", named.join(", "), thousands(rest as u64)),
    }
}

/// An upper limit to two significant digits, rounded up so that it stays one.
pub fn upper_limit(bound: f64) -> String {
    let digits = (1.0 - bound.log10().floor()).clamp(1.0, 12.0);
    let scale = 10_f64.powf(digits);
    format!("{:.*}", digits as usize, (bound * scale - 1e-9).ceil() / scale)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn terminal_commands_stay_text() {
        assert_eq!(printable("a\x1b[2J\r\u{202e}b\nß"), "a\\u{1b}[2J\\r\\u{202e}b\nß");
    }

    #[test]
    fn numbers() {
        assert_eq!(thousands(1_008_192), "1,008,192");
        assert_eq!([0.000_451, 0.5, 1.0].map(upper_limit), ["0.00046", "0.50", "1.0"]);
    }
}
