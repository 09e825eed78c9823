use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::Value;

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
    /// These verifications all accept: one that must not, after the signature that it was made from.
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
    /// These calls are honest, and the last does not give what it must.
    WrongResult {
        /// The calls, in order.
        calls: Vec<Call>,
        /// The outputs that the last must give.
        expected: BTreeMap<String, String>,
    },
}

impl Witness {
    /// Its calls as a plug-in reads them. The last one gets the wrong answer.
    pub(crate) fn requests(&self) -> Vec<Value> {
        match self {
            Self::Crash { call } | Self::KnownAnswer { call, .. } => vec![call.request()],
            Self::Forgery { calls } | Self::WrongResult { calls, .. } => {
                calls.iter().map(Call::request).collect()
            }
        }
    }
}

/// A request of the plug-in protocol.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Call {
    /// Its operation.
    pub op: String,
    /// Its fields, as the protocol writes them. A list is the text of its JSON.
    pub input: BTreeMap<String, String>,
}

impl Call {
    fn request(&self) -> Value {
        let fields = self.input.iter().filter(|(name, _)| *name != "op");
        let fields = fields.map(|(name, value)| (name.as_str(), as_json(value)));
        [("op", self.op.as_str().into())].into_iter().chain(fields).collect()
    }
}

fn as_json(field: &str) -> Value {
    let list = field.starts_with('[').then(|| serde_json::from_str(field).ok());
    list.flatten().unwrap_or_else(|| field.into())
}
