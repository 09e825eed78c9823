//! The exit codes, which scripts rely on.

use std::process::ExitCode;

use veilcheck_files::{FileError, did_you_mean};
use veilcheck_reports::{Verdict, text::printable};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    /// Nothing was found.
    Clean = 0,
    Finding = 1,
    /// Bad usage, or a bad input file.
    Usage = 2,
    /// It could not finish, and found nothing.
    Unfinished = 3,
}

impl From<Exit> for ExitCode {
    fn from(exit: Exit) -> Self {
        (exit as u8).into()
    }
}

impl From<Verdict> for Exit {
    fn from(verdict: Verdict) -> Self {
        match verdict {
            Verdict::Pass => Self::Clean,
            Verdict::Fail => Self::Finding,
            Verdict::Error | Verdict::Skipped => Self::Unfinished,
        }
    }
}

/// Why a command stopped without a result.
#[derive(Debug)]
pub enum Failure {
    Usage(String),
    Unfinished(String),
}

impl Failure {
    pub fn report(self) -> Exit {
        let exit = if matches!(self, Self::Usage(_)) { Exit::Usage } else { Exit::Unfinished };
        crate::output::note(&format!("error: {}", printable(&self.into_message())));
        exit
    }

    pub fn into_message(self) -> String {
        let (Self::Usage(message) | Self::Unfinished(message)) = self;
        message
    }

    /// `given` is none of `known`. `more` says where to find them all.
    pub fn unknown<'a>(
        kind: &str,
        given: &str,
        known: impl IntoIterator<Item = &'a str>,
        more: &str,
    ) -> Self {
        let shown: String = given.chars().take(100).collect();
        Self::Usage(format!("no {kind} matches `{shown}`.{} {more}", did_you_mean(given, known)))
    }
}

impl From<FileError> for Failure {
    fn from(error: FileError) -> Self {
        Self::Usage(error.to_string())
    }
}
