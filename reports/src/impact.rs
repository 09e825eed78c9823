use std::fmt;

use serde::{Deserialize, Serialize};

/// What a finding lets an attacker do, or what it breaks. The worst is first, and compares as the least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Impact {
    /// A signature is accepted for a message that no member signed.
    Forgery,
    /// A signer, a plaintext or a key is given away.
    Disclosure,
    /// An input makes it crash or hang.
    Crash,
    /// An operation gives a wrong answer.
    WrongResult,
    /// Another signature is accepted for a message that a member signed.
    Malleability,
}

impl Impact {
    /// Every impact, the worst first.
    pub const ALL: &[Self] =
        &[Self::Forgery, Self::Disclosure, Self::Crash, Self::WrongResult, Self::Malleability];

    /// Its name in reports and baselines.
    pub fn name(self) -> &'static str {
        match self {
            Self::Forgery => "forgery",
            Self::Disclosure => "disclosure",
            Self::Crash => "crash",
            Self::WrongResult => "wrong-result",
            Self::Malleability => "malleability",
        }
    }
}

impl fmt::Display for Impact {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
