//! Standard output.

use std::io::Write;

/// Prints with colours where they are wanted. A reader that has gone away is no error.
pub fn print(text: &str) {
    anstream::stdout().write_all(text.as_bytes()).ok();
}
