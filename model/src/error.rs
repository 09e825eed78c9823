/// Why an algorithm gave no output.
///
/// A scheme only ever returns [`Error::Refused`]. The other variants are made by whatever runs it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The algorithm declined its input: the paper's ⊥.
    #[error("refused: {0}")]
    Refused(String),
    /// The algorithm panicked, or its process died.
    #[error("crashed: {0}")]
    Crashed(String),
    /// A plug-in's reply was not in the protocol's form. That counts as a crash.
    #[error("crashed: {0}")]
    #[doc(hidden)]
    Breach(String),
    /// The algorithm did not answer in time.
    #[error("hung: {0}")]
    Hung(String),
    /// The implementation cannot be reached at all, so this says nothing about the input.
    #[error("{0}")]
    Unavailable(String),
    /// The run is over, because its time is up or it was cancelled.
    #[error("the run was stopped")]
    Stopped,
}

impl Error {
    /// Whether the instance has crashed, and must be started again.
    #[doc(hidden)]
    pub fn is_crash(&self) -> bool {
        matches!(self, Self::Crashed(_) | Self::Breach(_))
    }

    /// Whether it has crashed or hung.
    #[doc(hidden)]
    pub fn is_incident(&self) -> bool {
        self.is_crash() || matches!(self, Self::Hung(_))
    }

    /// Whether it concerns only this input, so that play can go on: a refusal or a crash.
    #[doc(hidden)]
    pub fn is_recoverable(&self) -> bool {
        self.is_crash() || matches!(self, Self::Refused(_))
    }

    /// Declines an input, saying why.
    pub fn refused(reason: impl ToString) -> Self {
        Self::Refused(reason.to_string())
    }

    /// Puts `context` in front of the reason, keeping the kind of error.
    #[must_use]
    pub fn within(mut self, context: &str) -> Self {
        match &mut self {
            Self::Refused(why)
            | Self::Crashed(why)
            | Self::Breach(why)
            | Self::Hung(why)
            | Self::Unavailable(why) => {
                *why = format!("{context}: {why}");
            }
            Self::Stopped => {}
        }
        self
    }
}

/// The output of an algorithm, or why there is none.
pub type Result<T, E = Error> = std::result::Result<T, E>;
