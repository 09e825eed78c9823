/// Why an algorithm gave no output.
///
/// A scheme only ever returns [`Error::Refused`]. The other variants are made by whatever runs it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The algorithm declined its input: the paper's ⊥.
    #[error("refused: {0}")]
    Refused(String),
    /// The algorithm panicked, or its process died or broke the plug-in protocol.
    #[error("crashed: {0}")]
    Crashed(String),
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
    /// How the reason of a crash starts when a plug-in's reply was not in the protocol's form.
    #[doc(hidden)]
    pub const BREACH: &str = "its reply breaks the protocol";

    /// Declines an input, saying why.
    pub fn refused(reason: impl ToString) -> Self {
        Self::Refused(reason.to_string())
    }

    /// Puts `context` in front of the reason, keeping the kind of error.
    #[must_use]
    pub fn within(mut self, context: &str) -> Self {
        match &mut self {
            Self::Refused(why) | Self::Crashed(why) | Self::Hung(why) | Self::Unavailable(why) => {
                *why = format!("{context}: {why}");
            }
            Self::Stopped => {}
        }
        self
    }
}

/// The output of an algorithm, or why there is none.
pub type Result<T, E = Error> = std::result::Result<T, E>;
