//! SARIF 2.1.0, with what GitHub code scanning requires: a rule and a place in a file for each result.

use serde_json::{Value, json};

use crate::{
    CheckResult, Report, Verdict,
    outline::Told,
    summary,
    text::{one_line, printable},
};

const SHOWN_BYTES: usize = 64;
/// Where findings go if the report names no file.
const DEFAULT_LOCATION: &str = "veilcheck.yaml";

/// The whole report. A finding that the baseline accepts is a suppressed note.
pub fn render(report: &Report) -> String {
    let uri = uri(report.target.location.as_deref().unwrap_or(DEFAULT_LOCATION));
    let failed: Vec<_> =
        report.checks.iter().filter(|check| check.finding.is_some() || check.stale).collect();
    let unfinished = report.checks.iter().filter(|check| check.verdict == Verdict::Error);
    let troubles: Vec<_> = unfinished
        .map(|check| format!("{}: {}", check.id, check.reason.as_deref().unwrap_or_default()))
        .chain(report.error.clone())
        .chain(report.partial.then(|| "The run was interrupted.".into()))
        .map(|text| json!({"level": "error", "message": message(&printable(&text))}))
        .collect();
    let log = json!({
        "$schema": "https://json.schemastore.org/sarif-2.1.0.json",
        "version": "2.1.0",
        "runs": [{
            "tool": {"driver": {
                "name": "veilcheck",
                "version": report.veilcheck,
                "rules": failed.iter().map(|check| rule(check)).collect::<Vec<_>>(),
            }},
            "invocations": [{"executionSuccessful": troubles.is_empty(), "toolExecutionNotifications": troubles}],
            "results": failed.iter().enumerate().map(|(index, check)| result(check, index, &uri)).collect::<Vec<_>>(),
            "properties": {"target": summary::title(report), "profile": report.profile, "seed": report.seed, "verdict": report.verdict},
        }],
    });
    format!("{log:#}\n")
}

fn rule(check: &CheckResult) -> Value {
    let id = one_line(&check.id);
    let fix = check.finding.as_ref().map_or(summary::STALE, |finding| &finding.fix);
    json!({
        "id": id,
        "shortDescription": message(&format!("{} fails: {id}", check.property)),
        "fullDescription": message(&format!("A win in a game or a counterexample refutes {}. `veilcheck explain {id}` says what the check tries.", check.property)),
        "help": message(&printable(fix)),
        "defaultConfiguration": {"level": "error"},
        "properties": {"tags": ["security", check.property], "precision": "very-high"},
    })
}

fn result(check: &CheckResult, rule: usize, uri: &str) -> Value {
    let id = one_line(&check.id);
    let text = Told::of(check, SHOWN_BYTES)
        .map_or_else(|| format!("{id}: {}", summary::STALE), |told| told.plain());
    let suppression = |reason: &String| json!({"kind": "external", "status": "accepted", "justification": printable(reason)});
    json!({
        "ruleId": id,
        "ruleIndex": rule,
        "level": if check.accepted.is_some() { "note" } else { "error" },
        "message": message(&text),
        "locations": [{"physicalLocation": {
            "artifactLocation": {"uri": uri},
            "region": {"startLine": 1, "startColumn": 1, "endLine": 1, "endColumn": 1},
        }}],
        // The bytes differ from run to run, and the check is what stays.
        "partialFingerprints": {"primaryLocationLineHash": id},
        "suppressions": check.accepted.iter().map(suppression).collect::<Vec<_>>(),
    })
}

/// In a SARIF message, braces make placeholders and brackets make links (sections 3.11.5 and 3.11.6).
fn message(text: &str) -> Value {
    let escaped = |c| match c {
        '{' | '}' => format!("{c}{c}"),
        '[' | ']' | '\\' => format!("\\{c}"),
        _ => c.to_string(),
    };
    json!({"text": text.chars().map(escaped).collect::<String>()})
}

/// A path as a relative URI.
fn uri(path: &str) -> String {
    let encoded = |byte: u8| match byte {
        _ if byte.is_ascii_alphanumeric() || b"/-._~".contains(&byte) => {
            char::from(byte).to_string()
        }
        _ => format!("%{byte:02X}"),
    };
    path.trim_start_matches("./").bytes().map(encoded).collect()
}
