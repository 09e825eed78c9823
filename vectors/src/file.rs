//! The vector file, read and written.

use std::collections::{BTreeMap, HashSet};

use serde::{Deserialize, Deserializer, de::DeserializeSeed};
use veilcheck_files::{
    known_format,
    yaml::{self, Scalar, quoted},
};
use veilcheck_model::{Field, Form, Op, Request};

use crate::Case;

const FORMAT: u32 = 1;

/// Each field as it is written, or `None` if it was left blank.
type Fields = BTreeMap<String, Option<String>>;

/// The cases of one suite.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Vectors {
    /// The suite's name.
    pub suite: String,
    /// Its cases.
    pub cases: Vec<Case>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct RawVectors {
    #[serde(rename = "format", deserialize_with = "format")]
    _format: u32,
    suite: String,
    cases: Vec<Case>,
}

fn format<'de, D: Deserializer<'de>>(deserializer: D) -> Result<u32, D::Error> {
    Scalar(|found: &str| known_format(found, FORMAT)).deserialize(deserializer)
}

impl<'de> Deserialize<'de> for Vectors {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        yaml::checked(
            deserializer,
            "a vector file, with `format`, `suite` and `cases`",
            |raw: RawVectors| Self::checked(raw.suite, raw.cases),
        )
    }
}

impl Vectors {
    /// These cases, unless there are none or two have one id.
    pub fn checked(suite: String, cases: Vec<Case>) -> Result<Self, String> {
        let mut ids = HashSet::new();
        if let Some(case) = cases.iter().find(|case| !ids.insert(&case.id)) {
            return Err(format!("two cases have the id `{}`", case.id));
        }
        if cases.is_empty() {
            return Err("the file has no cases".into());
        }
        Ok(Self { suite, cases })
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct RawCase {
    id: String,
    reason: String,
    op: String,
    input: Fields,
    result: Validity,
    #[serde(default)]
    output: Fields,
}

#[derive(Deserialize, PartialEq)]
#[serde(rename_all = "lowercase")]
enum Validity {
    Valid,
    Invalid,
}

fn values(map: &Fields, fields: &[Field]) -> Result<Vec<(Field, Vec<u8>)>, String> {
    let value = |(name, text): (&String, &Option<String>)| {
        let field = fields.iter().find(|field| field.name == name);
        let field = field.ok_or_else(|| format!("this operation has no field `{name}`"))?;
        let text = text
            .as_ref()
            .ok_or_else(|| format!("`{name}` has no value; write \"\" for no bytes"))?;
        Ok((*field, field.parse(text.trim())?))
    };
    let mut values = map.iter().map(value).collect::<Result<Vec<_>, String>>()?;
    values.sort_by_key(|(field, _)| fields.iter().position(|known| known == field));
    Ok(values)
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
                .ok_or_else(|| format!("the input lacks `{}`", field.name))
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
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        yaml::checked(deserializer, "a case", |raw: RawCase| {
            raw.checked().map_err(|why| format!("case `{}`: {why}", raw.id))
        })
    }
}

impl Vectors {
    /// The file. Hex is always quoted, since other parsers read `0012` or `1e10` as numbers.
    pub fn to_yaml(&self) -> String {
        let entry = |field: Field, value: &[u8]| {
            let text = field.show(value);
            let text = if field.form == Form::Flag { text } else { quoted(&text) };
            format!("      {}: {text}", field.name)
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
