//! A finding's keys, signatures and ciphertexts, cut into the fields that the adversaries read.

use std::{collections::BTreeMap, rc::Rc, sync::Arc};

use veilcheck_adversaries::survey::{self, Formats};
use veilcheck_challengers::{Batch, Budget, Check, Description};
use veilcheck_layout::{Content, Value};
use veilcheck_model::bytes::Part;
use veilcheck_reports::{Exhibit, ExhibitField, Finding, Property, Report};

/// The most fields of one value that a report keeps, and the most bytes of each.
const MOST_FIELDS: usize = 24;
const MOST_BYTES: usize = 192;

/// The labels under which checks show each kind of value.
const LABELS: &[(Part, &str, &[&str])] = &[
    (Part::Gs, "gpk", &["gpk"]),
    (Part::Gs, "ik", &["ik"]),
    (
        Part::Gs,
        "sk",
        &["sk", "key 0", "key 1", "key of member 0", "key of member 1", "extracted key"],
    ),
    (
        Part::Gs,
        "signature",
        &[
            "signature",
            "forged signature",
            "issued signature",
            "token",
            "earlier token of member 0",
            "earlier token of member 1",
        ],
    ),
    (Part::Ibe, "params", &["params"]),
    (Part::Ibe, "msk", &["msk", "master key"]),
    (Part::Ibe, "dk", &["dk", "key used", "another identity's dk"]),
    (
        Part::Ibe,
        "ciphertext",
        &[
            "ciphertext",
            "a ciphertext",
            "another ciphertext",
            "challenge ciphertext",
            "sent to the oracle",
        ],
    ),
];

/// A check that only reads the values of `part`.
pub(crate) fn survey_of(part: Part) -> Check {
    let (tests, read): (&[Part], fn(&_) -> _) = match part {
        Part::Gs => (&[Part::Gs], survey::gs_formats),
        _ => (&[Part::Ibe], survey::ibe_formats),
    };
    let about = Description::named("survey");
    let play = Arc::new(move |batch: &Rc<Batch>| read(&batch.adversary()).map(drop));
    Check::of_property(
        about.name.into(),
        Property::Correctness,
        about,
        tests,
        Budget::once(1),
        play,
    )
}

/// Gives the evidence of every finding its fields. `formats` is asked once for each part that shows.
pub(crate) fn add(report: &mut Report, formats: impl Fn(Part) -> Option<Arc<Formats>>) {
    let mut known = BTreeMap::new();
    for finding in report.checks.iter_mut().filter_map(|check| check.finding.as_mut()) {
        for &(part, name, labels) in LABELS {
            if finding.evidence.iter().any(|exhibit| labels.contains(&exhibit.label.as_str()))
                && let Some(formats) = known.entry(part).or_insert_with(|| formats(part))
            {
                add_to_one_kind(finding, labels, |bytes| formats.read(name, bytes));
            }
        }
    }
}

fn add_to_one_kind(finding: &mut Finding, labels: &[&str], read: impl Fn(&[u8]) -> Option<Value>) {
    let mut exhibits: Vec<_> =
        finding.evidence.iter_mut().filter(|one| labels.contains(&one.label.as_str())).collect();
    let values: Vec<_> = exhibits.iter().map(|exhibit| read(&bytes_of(exhibit))).collect();
    for (place, exhibit) in exhibits.iter_mut().enumerate() {
        let others = values.iter().enumerate().filter(|(other, _)| *other != place);
        let other = others.filter_map(|(_, value)| value.as_ref()).next();
        let fields = match &values[place] {
            Some(value) => as_read(exhibit, value, other),
            None => other.and_then(|other| as_the_other(exhibit, other)).unwrap_or_default(),
        };
        // One field would only repeat the value.
        if (2..=MOST_FIELDS).contains(&fields.len()) {
            exhibit.fields = fields;
        }
    }
}

fn bytes_of(exhibit: &Exhibit) -> Vec<u8> {
    exhibit.hex.as_ref().and_then(|hex| const_hex::decode(hex).ok()).unwrap_or_default()
}

/// In a marked value, a field is marked if it differs from the `other` value's, or else if the mark is on it.
fn as_read(exhibit: &Exhibit, value: &Value, other: Option<&Value>) -> Vec<ExhibitField> {
    let of_leaf = |leaf: usize| {
        let bytes = value.leaf_bytes(leaf).unwrap_or_default();
        let differs = other.map(|other| other.leaf_bytes(leaf) != Some(bytes));
        let is_under_the_mark = |[from, to]: [usize; 2]| match &value.leaves()[leaf].span {
            Some(span) => span.start < to && from < span.end,
            None => differs.is_some(),
        };
        field(
            value,
            leaf,
            bytes,
            differs != Some(false) && exhibit.mark.is_some_and(is_under_the_mark),
        )
    };
    (0..value.leaves().len()).map(of_leaf).collect()
}

/// A value that no longer decodes, cut where the one that it was made from has its fields.
fn as_the_other(exhibit: &Exhibit, other: &Value) -> Option<Vec<ExhibitField>> {
    let whole = Some(bytes_of(exhibit)).filter(|bytes| bytes.len() == other.bytes().len())?;
    let of_leaf = |leaf: usize| {
        let bytes = whole.get(other.leaves()[leaf].span.clone()?)?;
        Some(field(other, leaf, bytes, other.leaf_bytes(leaf) != Some(bytes)))
    };
    (0..other.leaves().len()).map(of_leaf).collect()
}

fn field(value: &Value, leaf: usize, bytes: &[u8], marked: bool) -> ExhibitField {
    let kind = match &value.leaves()[leaf].content {
        Content::Point(point) => format!("point of {}", point.group().name()),
        Content::Scalar { .. } => "scalar".into(),
        Content::Opaque(_) => "bytes".into(),
    };
    let hex = const_hex::encode(&bytes[..bytes.len().min(MOST_BYTES)]);
    ExhibitField { path: value.leaves()[leaf].path.clone(), kind, length: bytes.len(), hex, marked }
}
