//! Standard output and standard error.

use std::io::Write;

use veilcheck_files::Destination;

/// Prints with colours where they are wanted. A reader that has gone away is no error.
pub fn print(text: &str) {
    anstream::stdout().write_all(text.as_bytes()).ok();
}

/// Writes a line to standard error. If that fails, as on a full disk, the work goes on.
pub fn note(line: &str) {
    writeln!(std::io::stderr(), "{line}").ok();
}

/// Prints for the user, on standard error if a file is being written to standard output.
pub fn print_beside<'a>(files: impl IntoIterator<Item = &'a Destination>, text: &str) {
    if files.into_iter().any(Destination::is_stdout) {
        anstream::stderr().write_all(text.as_bytes()).ok();
    } else {
        print(text);
    }
}
