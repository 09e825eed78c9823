//! The exit codes, which scripts rely on.

use std::process::ExitCode;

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
        let (exit, message) = match self {
            Self::Usage(message) => (Exit::Usage, message),
            Self::Unfinished(message) => (Exit::Unfinished, message),
        };
        eprintln!("error: {}", printable(&message));
        exit
    }

    /// `given` is none of `known`. `more` says where to find them all.
    pub fn unknown<'a>(
        kind: &str,
        given: &str,
        known: impl IntoIterator<Item = &'a str>,
        more: &str,
    ) -> Self {
        let given_start: String = given.chars().take(100).collect();
        // The part after a slash or a colon alone is a common way to get a name nearly right.
        let likeness = |name: &str| {
            [name, name.rsplit(['/', ':']).next().unwrap_or(name)]
                .map(|name| strsim::normalized_damerau_levenshtein(&given_start, name))
                .into_iter()
                .fold(0.0, f64::max)
        };
        let closest = known
            .into_iter()
            .map(|name| (likeness(name), name))
            .filter(|(likeness, _)| *likeness >= 0.5)
            .reduce(|best, next| if next.0 > best.0 { next } else { best });
        let hint = closest.map(|(_, name)| format!(" Did you mean `{name}`?")).unwrap_or_default();
        Self::Usage(format!("no {kind} matches `{given_start}`.{hint} {more}"))
    }
}
