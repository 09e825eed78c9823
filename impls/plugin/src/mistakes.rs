//! The usual mistakes of a plug-in's author, in words that say what to change.

use veilcheck_files::did_you_mean;
use veilcheck_model::{Error, Field};

const ONLY_REPLIES: &str =
    "standard output is for replies alone, so print anything else to standard error";

/// The start of untrusted bytes, quoted, for a message.
pub(crate) fn excerpt(bytes: &[u8]) -> String {
    const SHOWN: usize = 80;
    let dots = if bytes.len() > SHOWN { "…" } else { "" };
    format!("`{}{dots}`", String::from_utf8_lossy(&bytes[..bytes.len().min(SHOWN)]))
}

pub(crate) fn breach(why: String) -> Error {
    Error::Breach(format!("its reply breaks the protocol: {why}"))
}

/// For a line that is no reply at all.
pub(crate) fn stray_output(why: String) -> String {
    format!("{why}; {ONLY_REPLIES}")
}

/// For an object with the fields `names`, which lacks `field`. It may be a debug print.
pub(crate) fn missing_output(outputs: &[Field], field: Field, names: &[&str]) -> String {
    const SHOWN: usize = 8;
    let shown: Vec<_> = names.iter().take(SHOWN).map(|name| excerpt(name.as_bytes())).collect();
    let others = match names.len() {
        0 => "and no other".into(),
        1..=SHOWN => format!("only {}", shown.join(", ")),
        count => format!("only {} and {} more", shown.join(", "), count - SHOWN),
    };
    let why = format!("it has no field `{}`, {others}", field.name);
    if is_meant_as_reply(outputs, names) {
        why
    } else {
        format!("{why}; if that line is a debug print: {ONLY_REPLIES}")
    }
}

/// Whether one of `names` is like one of the `outputs`, in an object that is not the request again.
fn is_meant_as_reply(outputs: &[Field], names: &[&str]) -> bool {
    let outputs = || outputs.iter().map(|field| field.name);
    let is_like_an_output = |name: &&str| {
        outputs().any(|output| output == *name || (name.len() >= 3 && output.starts_with(name)))
            || !did_you_mean(name, outputs()).is_empty()
    };
    !names.contains(&"op") && names.iter().any(is_like_an_output)
}

/// For `text` that was due as hex.
pub(crate) fn not_hex(why: String, text: &str) -> String {
    if looks_like_base64(text) {
        format!("{why}; it looks like base64, and byte strings must be hex")
    } else {
        why
    }
}

/// Whether it has base64's alphabet, and its padding or its mix of letters. Hex with a slip has neither.
fn looks_like_base64(text: &str) -> bool {
    // Some encoders wrap their lines.
    let text: Vec<_> = text.bytes().filter(|byte| !b"\r\n".contains(byte)).collect();
    let padded = text.strip_suffix(b"==").or(text.strip_suffix(b"="));
    let digits = padded.unwrap_or(&text);
    if !digits.iter().all(|byte| byte.is_ascii_alphanumeric() || b"+/-_".contains(byte)) {
        return false;
    }
    if padded.is_some() {
        return text.len().is_multiple_of(4);
    }
    let beyond_hex = digits.iter().filter(|byte| !byte.is_ascii_hexdigit()).count();
    let has_both_cases =
        digits.iter().any(u8::is_ascii_uppercase) && digits.iter().any(u8::is_ascii_lowercase);
    digits.len() >= 16 && has_both_cases && 4 * beyond_hex >= digits.len()
}

#[cfg(test)]
mod tests {
    use veilcheck_model::Op;

    use super::*;

    #[test]
    fn base64_is_told_from_damaged_hex() {
        for text in
            ["AA==", "3q2+7w==", "3q2+7w==\n", "c2lnbmF0dXJlIGJ5dGVz", "c2ln-mF0dXJl_GJ5dGU"]
        {
            assert!(looks_like_base64(text), "{text}");
        }
        for text in ["0g", "abc", "x=", "None", "0123456789abcdefABCDEg", "b'00ff'", "00 ff 00 ff"]
        {
            assert!(!looks_like_base64(text), "{text}");
        }
    }

    #[test]
    fn a_misnamed_field_is_told_from_a_debug_print() {
        let advises = |op: Op, names: &[&str]| {
            missing_output(op.outputs(), op.outputs()[0], names).contains("standard error")
        };
        assert!(!advises(Op::GS_SIGN, &["sig"]) && !advises(Op::GS_SIGN, &["Signature"]));
        assert!(!advises(Op::GS_SETUP, &["public_key", "ik"]));
        assert!(advises(Op::GS_SIGN, &["level", "msg"]) && advises(Op::GS_SIGN, &[]));
        assert!(advises(Op::RELAY_CONTENT, &["op", "table"]));
    }
}
