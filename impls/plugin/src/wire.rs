//! Requests and replies as lines of JSON.

use serde_json::{Map, Value};
use veilcheck_model::{Field, Form, Op, Reply, Request};

use crate::mistakes::{self, excerpt};

pub(crate) type Object = Map<String, Value>;

/// A line without its byte-order mark and white space, or `None` if that is all of it.
pub(crate) fn content(line: &[u8]) -> Option<&[u8]> {
    let line = line.trim_ascii();
    Some(line.strip_prefix(b"\xef\xbb\xbf").unwrap_or(line).trim_ascii())
        .filter(|line| !line.is_empty())
}

pub(crate) fn object(line: &[u8]) -> Result<Object, String> {
    serde_json::from_slice(line).map_err(|_| format!("{} is not a JSON object", excerpt(line)))
}

pub(crate) fn write_request(request: &Request) -> String {
    line(Some(format!("\"op\":\"{}\"", request.op().name())), request.fields())
}

/// The request, or `None` for `hello`.
pub(crate) fn read_request(line: &[u8]) -> Result<Option<Request>, String> {
    let object = object(line)?;
    let name = object.get("op").and_then(Value::as_str).ok_or("the request has no `op`")?;
    if name == "hello" {
        return Ok(None);
    }
    let op = Op::named(name)
        .ok_or_else(|| format!("there is no operation {}", excerpt(name.as_bytes())))?;
    Request::collect(op, |field| value(&object, field)).map(Some)
}

pub(crate) fn write_reply(op: Op, reply: &Reply) -> String {
    line(None, op.outputs().iter().copied().zip(reply.iter().map(Vec::as_slice)))
}

/// The `outputs`, or the text of a refusal. The outer error is a breach of the protocol.
pub(crate) fn read_reply(outputs: &[Field], line: &[u8]) -> Result<Result<Reply, String>, String> {
    let object = object(line).map_err(mistakes::stray_output)?;
    if let Some(why) = refusal(&object) {
        return Ok(Err(why));
    }
    if let Some(field) = outputs.iter().find(|field| !object.contains_key(field.name)) {
        let names: Vec<_> = object.keys().map(String::as_str).collect();
        return Err(mistakes::missing_output(outputs, *field, &names));
    }
    outputs.iter().map(|&field| value(&object, field)).collect::<Result<_, _>>().map(Ok)
}

/// A line with the fields, after `start`, which is JSON already.
fn line<'a>(start: Option<String>, fields: impl Iterator<Item = (Field, &'a [u8])>) -> String {
    let members = fields.map(|(field, value)| match field.to_json(value) {
        // Hex needs no escapes, and looking for them takes long in megabytes.
        Value::String(hex) if field.form != Form::Address => {
            format!("\"{}\":\"{hex}\"", field.name)
        }
        json => format!("\"{}\":{json}", field.name),
    });
    format!("{{{}}}\n", start.into_iter().chain(members).collect::<Vec<_>>().join(","))
}

fn value(object: &Object, field: Field) -> Result<Vec<u8>, String> {
    match object.get(field.name) {
        None => Err(format!("it has no field `{}`", field.name)),
        Some(list) if field.is_list() => field.parse_list(list),
        Some(number) if field.form == Form::Number => field.parse(&number.to_string()),
        Some(Value::Bool(flag)) if field.form == Form::Flag => Ok(vec![u8::from(*flag)]),
        // A damaged table may well give a damaged address. Whoever uses one decides if it is right.
        Some(Value::String(text)) if field.form == Form::Address => Ok(text.clone().into()),
        Some(Value::String(text)) if field.form != Form::Flag => {
            field.parse(text).map_err(|why| mistakes::not_hex(why, text))
        }
        Some(_) if field.form == Form::Flag => Err(format!("`{}` is not a boolean", field.name)),
        Some(_) => Err(format!("`{}` is not a string", field.name)),
    }
}

/// The text of a refusal, cut to a length that suits a report. It is put on one line, since a line
/// of its own could pose as the report's.
pub(crate) fn refusal(object: &Object) -> Option<String> {
    let error = object.get("error").filter(|error| !error.is_null())?;
    let text = error.as_str().map_or_else(|| error.to_string(), String::from);
    Some(text.chars().take(500).collect::<String>().lines().collect::<Vec<_>>().join(" "))
}
