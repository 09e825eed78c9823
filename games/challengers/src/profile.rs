//! How hard a run looks.

use std::str::FromStr;

/// How hard a run looks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Profile {
    /// 512 challenges for each game: for each edit.
    Quick,
    /// 8,192: for CI.
    #[default]
    Standard,
    /// 131,072: for a review.
    Audit,
}

impl Profile {
    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        self.pick(ByProfile { quick: "quick", standard: "standard", audit: "audit" })
    }

    #[doc(hidden)]
    pub fn pick<T>(self, ByProfile { quick, standard, audit }: ByProfile<T>) -> T {
        match self {
            Self::Quick => quick,
            Self::Standard => standard,
            Self::Audit => audit,
        }
    }
}

impl FromStr for Profile {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        [Self::Quick, Self::Standard, Self::Audit]
            .into_iter()
            .find(|profile| profile.name() == text)
            .ok_or_else(|| "the profiles are quick, standard and audit".into())
    }
}

/// A value for each profile.
#[derive(Clone, Copy, Debug)]
pub struct ByProfile<T> {
    /// At `quick`.
    pub quick: T,
    /// At `standard`.
    pub standard: T,
    /// At `audit`.
    pub audit: T,
}
