//! The vector file, read and written.

use std::collections::HashSet;

use serde::{Deserialize, Deserializer, de};
use veilcheck_model::bytes::{Field, Op, Request};

use crate::{Case, yaml::UniqueMap};

const FORMAT: u32 = 1;

/// The cases of one suite.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(try_from = "RawVectors")]
pub struct Vectors {
    /// The suite's name.
    pub suite: String,
    /// Its cases.
    pub cases: Vec<Case>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a vector file, with `format`, `suite` and `cases`")]
struct RawVectors {
    #[serde(rename = "format", deserialize_with = "known_format")]
    _format: (),
    suite: String,
    cases: Vec<Case>,
}

fn known_format<'de, D: Deserializer<'de>>(deserializer: D) -> Result<(), D::Error> {
    match u32::deserialize(deserializer)? {
        FORMAT => Ok(()),
        other => Err(de::Error::custom(format!(
            "this file has format {other}, and this veilcheck reads format {FORMAT}"
        ))),
    }
}

impl TryFrom<RawVectors> for Vectors {
    type Error = String;

    fn try_from(raw: RawVectors) -> Result<Self, String> {
        let mut ids = HashSet::new();
        if let Some(case) = raw.cases.iter().find(|case| !ids.insert(&case.id)) {
            return Err(format!("two cases have the id `{}`", case.id));
        }
        if raw.cases.is_empty() {
            return Err("the file has no cases".into());
        }
        Ok(Self { suite: raw.suite, cases: raw.cases })
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct RawCase {
    id: String,
    reason: String,
    op: String,
    input: UniqueMap,
    result: Validity,
    #[serde(default)]
    output: UniqueMap,
}

#[derive(Deserialize, PartialEq)]
#[serde(rename_all = "lowercase")]
enum Validity {
    Valid,
    Invalid,
}

fn values(map: &UniqueMap, fields: &[Field]) -> Result<Vec<(Field, Vec<u8>)>, String> {
    let value = |(name, text): &(String, String)| {
        let field = fields
            .iter()
            .find(|field| field.0 == name)
            .ok_or_else(|| format!("this operation has no field `{name}`"))?;
        Ok((*field, field.parse(text.trim())?))
    };
    map.0.iter().map(value).collect()
}

impl RawCase {
    fn checked(&self) -> Result<Case, String> {
        let op =
            Op::named(&self.op).ok_or_else(|| format!("there is no operation `{}`", self.op))?;
        let inputs = values(&self.input, op.inputs())?;
        let request = Request::collect(op, |field| {
            let found = inputs.iter().find(|(name, _)| *name == field);
            found
                .map(|(_, value)| value.clone())
                .ok_or_else(|| format!("the input lacks `{}`", field.0))
        })?;
        let outputs = values(&self.output, op.outputs())?;
        let valid = self.result == Validity::Valid;
        match (valid, outputs.is_empty()) {
            (true, true) => Err("a valid case needs an `output`".into()),
            (false, false) => Err("an invalid case has no `output`".into()),
            _ => Ok(Case {
                id: self.id.clone(),
                reason: self.reason.clone(),
                request,
                expect: valid.then_some(outputs),
            }),
        }
    }
}

impl<'de> Deserialize<'de> for Case {
    /// Checks the case inside the visitor, so that the parser puts its line on the error.
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Visitor;
        impl<'de> de::Visitor<'de> for Visitor {
            type Value = Case;

            fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.write_str("a case")
            }

            fn visit_map<A: de::MapAccess<'de>>(self, map: A) -> Result<Case, A::Error> {
                let raw = RawCase::deserialize(de::value::MapAccessDeserializer::new(map))?;
                raw.checked().map_err(|why| de::Error::custom(format!("case `{}`: {why}", raw.id)))
            }
        }
        deserializer.deserialize_map(Visitor)
    }
}

impl Vectors {
    /// The file. Hex is always quoted, since other parsers read `0012` or `1e10` as numbers.
    pub fn to_yaml(&self) -> String {
        // A JSON string is also a YAML one.
        let quoted = |text: &str| serde_json::Value::from(text).to_string();
        let entry = |field: Field, value: &[u8]| {
            let text = field.show(value);
            format!("      {}: {}", field.0, if field.is_flag() { text } else { quoted(&text) })
        };
        let mut lines = vec![
            "# Written by `veilcheck vectors generate`.".into(),
            format!("format: {FORMAT}"),
            format!("suite: {}", quoted(&self.suite)),
            "cases:".into(),
        ];
        for case in &self.cases {
            lines.extend([
                format!("  - id: {}", quoted(&case.id)),
                format!("    reason: {}", quoted(&case.reason)),
                format!("    op: {}", case.request.op().name()),
                "    input:".into(),
            ]);
            lines.extend(case.request.fields().map(|(field, value)| entry(field, value)));
            match &case.expect {
                None => lines.push("    result: invalid".into()),
                Some(outputs) => {
                    lines.push("    result: valid\n    output:".into());
                    lines.extend(outputs.iter().map(|(field, value)| entry(*field, value)));
                }
            }
        }
        lines.join("\n") + "\n"
    }
}
