//! Requests and replies as lines of JSON.

use serde_json::{Map, Value};
use veilcheck_model::bytes::Field;

pub(crate) type Object = Map<String, Value>;

/// The start of untrusted bytes, quoted, for a message.
pub(crate) fn excerpt(bytes: &[u8]) -> String {
    const SHOWN: usize = 80;
    format!(
        "`{}{}`",
        String::from_utf8_lossy(&bytes[..bytes.len().min(SHOWN)]),
        if bytes.len() > SHOWN { "…" } else { "" }
    )
}

/// A line without its byte-order mark and white space, or `None` if that is all of it.
pub(crate) fn content(line: &[u8]) -> Option<&[u8]> {
    let line = line.trim_ascii();
    Some(line.strip_prefix(b"\xef\xbb\xbf").unwrap_or(line).trim_ascii())
        .filter(|line| !line.is_empty())
}

pub(crate) fn object(line: &[u8]) -> Result<Object, String> {
    serde_json::from_slice(line).map_err(|_| format!("{} is not a JSON object", excerpt(line)))
}

/// A line with the fields, after `start`, which is JSON already.
pub(crate) fn line<'a>(
    start: Option<String>,
    fields: impl Iterator<Item = (Field, &'a [u8])>,
) -> String {
    let members = fields.map(|(field, value)| match field.show(value) {
        text if field.is_flag() => format!("\"{}\":{text}", field.0),
        text if field.is_address() => format!("\"{}\":{}", field.0, Value::from(text)),
        text => format!("\"{}\":\"{text}\"", field.0),
    });
    format!("{{{}}}\n", start.into_iter().chain(members).collect::<Vec<_>>().join(","))
}

pub(crate) fn value(object: &Object, field: Field) -> Result<Vec<u8>, String> {
    match object.get(field.0) {
        None => Err(format!("it has no field `{}`", field.0)),
        Some(Value::Bool(flag)) if field.is_flag() => Ok(vec![u8::from(*flag)]),
        // A damaged table may well give a damaged address. Whoever uses one decides if it is right.
        Some(Value::String(text)) if field.is_address() => Ok(text.clone().into()),
        Some(Value::String(text)) if !field.is_flag() => field.parse(text),
        Some(_) => Err(format!(
            "`{}` is not {}",
            field.0,
            if field.is_flag() { "a boolean" } else { "a string" }
        )),
    }
}

/// The text of a refusal, cut to a length that suits a report.
pub(crate) fn refusal(object: &Object) -> Option<String> {
    let error = object.get("error").filter(|error| !error.is_null())?;
    Some(error.as_str().map_or_else(|| error.to_string(), String::from).chars().take(500).collect())
}
