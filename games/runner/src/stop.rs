//! What ends a run before its checks have had all their trials.

use veilcheck_reports::{Reason, ReasonKind};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stop {
    TimeLimit,
    Interrupt,
    GivenUp,
    FirstFinding,
}

impl Stop {
    /// The reason of a check that was stopped at the moment which `when` describes.
    pub(crate) fn reason(self, when: &str) -> Reason {
        let (kind, what) = match self {
            Self::TimeLimit => (ReasonKind::OutOfTime, "the time limit came"),
            Self::Interrupt => (ReasonKind::Stopped, "the run was interrupted"),
            Self::GivenUp => (ReasonKind::Stopped, "the run was given up"),
            Self::FirstFinding => (ReasonKind::Stopped, "the run stopped at its first finding"),
        };
        Reason::new(kind, format!("{what} {when}"))
    }

    /// The reason of a check that had played too little for a verdict.
    pub(crate) fn too_early(self) -> Reason {
        self.reason("before it had played enough to find anything")
    }
}
