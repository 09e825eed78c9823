use std::{collections::BTreeMap, ops::Range};

use serde::{Deserialize, Serialize};

/// A win in a game or a violated property, with the bytes that show it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Finding {
    /// What happened, in plain words.
    pub story: String,
    /// The inputs and outputs.
    pub evidence: Vec<Exhibit>,
    /// The usual remedy.
    #[serde(default)]
    pub fix: String,
    /// The command that plays the check again. It is only ever shown.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub repeat: Option<String>,
    /// Calls that show it again without a game, if there are any.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[doc(hidden)]
    pub witness: Option<Witness>,
    /// For a crash or a hang, the id of the check that met it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[doc(hidden)]
    pub met_by: Option<String>,
}

impl Finding {
    /// A finding with no evidence yet.
    pub fn new(story: impl Into<String>) -> Self {
        Self { story: story.into(), ..Self::default() }
    }

    /// Adds a byte string to the evidence.
    #[must_use]
    pub fn with(self, label: impl Into<String>, bytes: &[u8]) -> Self {
        self.with_marked(label, bytes, 0..0)
    }

    /// Adds a byte string, with the telling bytes marked.
    #[must_use]
    pub fn with_marked(
        mut self,
        label: impl Into<String>,
        bytes: &[u8],
        mark: Range<usize>,
    ) -> Self {
        let mark = mark.start..mark.end.min(bytes.len());
        self.evidence.push(Exhibit {
            label: label.into(),
            hex: Some(const_hex::encode(bytes)),
            text: None,
            mark: (!mark.is_empty()).then_some([mark.start, mark.end]),
        });
        self
    }

    /// Adds a byte string, marked where it differs from `other`.
    #[must_use]
    pub fn with_changed(self, label: impl Into<String>, bytes: &[u8], other: &[u8]) -> Self {
        let head = bytes.iter().zip(other).take_while(|(a, b)| a == b).count();
        let ends = bytes[head..].iter().rev().zip(other[head..].iter().rev());
        let tail = ends.take_while(|(a, b)| a == b).count();
        self.with_marked(label, bytes, head..bytes.len() - tail)
    }

    /// Adds text, such as an address, to the evidence.
    #[must_use]
    pub fn with_text(mut self, label: impl Into<String>, text: impl ToString) -> Self {
        self.evidence.push(Exhibit {
            label: label.into(),
            hex: None,
            text: Some(text.to_string()),
            mark: None,
        });
        self
    }
}

/// One value in the evidence: bytes or text.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Exhibit {
    /// What it is.
    pub label: String,
    /// Its bytes, whole.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub hex: Option<String>,
    /// Its text.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub text: Option<String>,
    /// The telling bytes: the offset at which they start, and the one after their end.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub mark: Option<[usize; 2]>,
}

/// Stored calls, and the answer to them that no sound implementation gives.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(tag = "kind", rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Witness {
    /// This call crashes or hangs.
    Crash {
        /// The call.
        call: Call,
    },
    /// These verifications all accept: a forgery, after the signature that it was made from.
    Forgery {
        /// The calls, in order.
        calls: Vec<Call>,
    },
    /// This call is not answered as the suite demands.
    KnownAnswer {
        /// The call.
        call: Call,
        /// The outputs that the suite fixes, or null if it demands a refusal.
        expected: Option<BTreeMap<String, String>>,
    },
}

/// A request of the plug-in protocol.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Call {
    /// Its operation.
    pub op: String,
    /// Its fields, as the protocol writes them.
    pub input: BTreeMap<String, String>,
}
