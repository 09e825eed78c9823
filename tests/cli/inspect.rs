//! `inspect`.

use crate::{Folder, items, veilcheck};

#[test]
fn the_reference_is_read_field_by_field() {
    let shown = [
        "gs signature: concatenation, 160 bytes",
        "[0]: point of BN254 G1 (",
        "[4]: scalar of BN254 (",
    ];
    veilcheck("inspect --scheme fi-bf-bn254").assert(0, &shown);
}

#[test]
fn the_config_names_the_target_and_the_readings_are_json() {
    let folder = Folder::new();
    folder.write("veilcheck.yaml", "scheme: fi-bf-bls12-381\njson: report.json\n");
    let json = folder.run("inspect --json").json();
    assert_eq!((&json["format"], &json["scheme"]), (&1.into(), &"fi-bf-bls12-381".into()));
    let names: Vec<_> = items(&json["values"]).map(|value| &value["name"]).collect();
    assert_eq!(names, ["gpk", "ik", "sk", "signature", "params", "msk", "dk", "ciphertext"]);
    assert_eq!(json["values"][3]["reading"]["parts"][0]["group"], "BLS12-381 G1");
    assert!(!folder.has("report.json"));
}

/// Inspects a plug-in that answers each request with `reply`.
#[cfg(unix)]
fn inspect_answering(reply: &str) -> crate::Outcome {
    let hello = r#"{"protocol":1,"name":"fixed","provides":["gs"],"randomness":"own"}"#;
    let script =
        format!("read -r line; echo '{hello}'; while read -r line; do echo '{reply}'; done");
    let command = format!("sh -c {}", crate::quoted(script));
    veilcheck(&format!("inspect --plugin {}", crate::quoted(command)))
}

#[cfg(unix)]
#[test]
fn a_key_in_json_stays_text() {
    let value = const_hex::encode(r#"{"a\u001b[2J\nb": "c"}"#);
    let reply = serde_json::json!({"gpk": value, "ik": value, "sk": value, "signature": value});
    inspect_answering(&reply.to_string())
        .assert(0, &[r"a\u{1b}[2J\nb: JSON string > opaque, 1 byte"]);
}

#[cfg(unix)]
#[test]
fn a_scheme_that_refuses_cannot_be_inspected() {
    inspect_answering(r#"{"error":"no keys today"}"#)
        .assert(3, &["gave no samples", "no keys today"]);
}
