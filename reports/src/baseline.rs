use serde::{Deserialize, Serialize};

use crate::Impact;

/// Findings that are known and accepted. They stay in the report, and do not fail it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Baseline {
    /// The profile at which they were found. A weaker one may miss them.
    pub profile: String,
    /// The findings.
    pub accepted: Vec<Accepted>,
}

/// One entry of a baseline.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Accepted {
    /// The check's id.
    pub check: String,
    /// Why its finding is accepted.
    pub reason: String,
    /// The worst impact that is accepted. Without one, any is.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub impact: Option<Impact>,
    /// Whether it shows in some runs only, so that a pass does not make the entry stale.
    #[serde(default)]
    pub intermittent: bool,
}

impl Accepted {
    /// Whether it accepts a finding of this impact.
    pub fn covers(&self, impact: Impact) -> bool {
        self.impact.is_none_or(|worst| worst <= impact)
    }
}
