//! A team's way from a finding to a clean gate.

use serde_json::json;

use crate::{BINARY, Folder, quoted};

/// The team's plug-in. It draws its own randomness, as far as the harness knows.
fn ship(folder: &Folder, scheme: &str) {
    let own = r#"{ read -r line; printf '%s\n' "$line" | sed 's/"randomness":"[a-z]*"/"randomness":"own"/'; exec cat; }"#;
    folder.write("plugin.sh", format!("{} serve-plugin --scheme {scheme} | {own}", quoted(BINARY)));
}

#[test]
fn fail_read_replay_baseline_fix_stale_clean() {
    let team = Folder::new();
    ship(&team, "faulty:trailing-bytes");
    team.write("veilcheck.yaml", "plugin: sh plugin.sh\nprofile: quick\nonly: [unforgeability/extra-bytes, anonymity/known-bytes]\n");

    team.run("run --json report.json --sarif report.sarif")
        .assert(1, &["FAIL unforgeability/extra-bytes"]);
    let finding = &team.json("report.json")["checks"][1]["finding"];
    assert_eq!(finding["witness"]["kind"], "forgery");
    team.run(&finding["repeat"].as_str().unwrap()["veilcheck".len()..])
        .assert(1, &["fail 1 check"]);
    assert!(finding["repeat"].as_str().unwrap().contains("--no-config"));
    assert!(
        finding["evidence"].as_array().unwrap().iter().any(|exhibit| exhibit["mark"][0] == 160)
    );
    let place =
        &team.json("report.sarif")["runs"][0]["results"][0]["locations"][0]["physicalLocation"];
    assert_eq!(place["artifactLocation"]["uri"], "plugin.sh");

    let replay = "replay report.json --plugin 'sh plugin.sh'";
    team.run(replay).assert(1, &["settled by the stored bytes", "1 still standing"]);

    team.run("run --write-baseline baseline.yaml")
        .assert(0, &["Wrote baseline.yaml with 1 finding"]);
    team.run("run --write-baseline baseline.yaml").assert(2, &["never overwritten"]);
    let gate = "run --baseline baseline.yaml";
    team.run(gate).assert(0, &["KNOWN unforgeability/extra-bytes", "nothing new found"]);
    team.run(&format!("{gate} --only unforgeability/extra-bytes --only known-answers/gs-vectors --fail-fast --jobs 1")).assert(1, &["FAIL known-answers/gs-vectors"]);

    ship(&team, "fi-bf-bn254");
    team.run(replay).assert(0, &["played again", "1 fixed"]);
    team.run(gate).assert(1, &["STALE unforgeability/extra-bytes", "remove its entry"]);
    team.run(&format!("{gate} --only anonymity/known-bytes")).assert(0, &[]);

    let baseline = team.read("baseline.yaml");
    team.write("baseline.yaml", &baseline[..baseline.find("  - check").unwrap()]);
    team.run(gate).assert(0, &["nothing found"]);
}

#[test]
fn a_known_finding_does_not_stop_a_fail_fast_run() {
    let team = Folder::new();
    let run = "run --scheme faulty:no-blinding --profile quick --only anonymity/known-bytes --only 'unforgeability/*-bytes' --jobs 1";
    team.run(&format!("{run} --write-baseline b.yaml")).assert(0, &[]);
    let report = team.run(&format!("{run} --baseline b.yaml --fail-fast --json -")).json();
    assert!(
        report["checks"]
            .as_array()
            .unwrap()
            .iter()
            .all(|check| check["verdict"] != "skipped" && check["cut_short"].is_null())
    );
}

/// The old forgeries of the last two still verify once the fault is gone, and must not count.
#[test]
fn each_kind_of_finding_stands_and_is_then_fixed() {
    for (fault, only, how) in [
        ("r-x-of-128-bits", "anonymity/weak-nonces", "played again"),
        ("trailing-zeros-lost", "correctness/ciphertexts-decrypt", "played again"),
        ("pairing-cubed", "known-answers/ibe-vectors", "stored bytes"),
        ("short-signature-panics", "unforgeability/missing-bytes", "stored bytes"),
        ("message-cut-at-64", "unforgeability/related-messages", "stored bytes"),
        ("constant-issuer-key", "unforgeability/wrong-keys", "played again"),
    ] {
        let team = Folder::new();
        team.run(&format!(
            "run --scheme faulty:{fault} --profile quick --only {only} --json r.json"
        ))
        .assert(1, &[]);
        team.run("replay r.json").assert(1, &[how, "1 still standing"]);
        team.run("replay r.json --scheme fi-bf-bn254").assert(0, &["1 fixed"]);
    }
}

#[test]
fn a_case_of_a_vector_file_is_settled_by_its_bytes() {
    let team = Folder::new();
    team.run("vectors check --scheme faulty:key-not-reduced --json r.json").assert(1, &[]);
    team.run("replay r.json").assert(1, &["stored bytes"]);
    team.run("replay r.json --scheme fi-bf-bn254").assert(0, &["stored bytes"]);
}

#[test]
fn a_game_is_replayed_with_its_own_number_of_trials() {
    let team = Folder::new();
    team.run("game anonymity --scheme faulty:rarely-no-blinding --adversary known-bytes --profile quick --trials 8000 --seed 01 --json r.json").assert(1, &[]);
    team.run("replay r.json").assert(1, &["played again"]);
}

#[test]
fn a_fix_that_breaks_the_verifier_is_none() {
    let team = Folder::new();
    team.run("run --scheme faulty:fails-open --profile quick --only unforgeability/garbage --json r.json").assert(1, &[]);
    team.run("replay r.json --scheme faulty:short-signature-panics")
        .assert(1, &["FAIL robustness/any-call", "The crash is new"]);
    let rejects = r#"while read -r line; do case "$line" in *valid*) echo '{"valid":false}';; *) printf '%s\n' "$line";; esac; done"#;
    team.write("plugin.sh", format!("{} serve-plugin | {rejects}", quoted(BINARY)));
    team.run("replay r.json --plugin 'sh plugin.sh'").assert(3, &["rejects an honest signature"]);

    team.run("run --plugin no-such-program --json r.json").assert(3, &[]);
    team.run("replay r.json --scheme shared-key").assert(3, &["could not finish"]);
}

#[test]
fn a_finding_that_cannot_be_tried_is_not_fixed() {
    let team = Folder::new();
    team.run("run --scheme faulty:extractor-wrong-sign --only extraction/rewinding --json r.json")
        .assert(1, &[]);
    team.run("replay r.json --scheme shared-key").assert(3, &["1 not settled"]);
}

#[test]
fn replay_runs_no_command_from_a_file() {
    let team = Folder::new();
    team.run("run --scheme faulty:fails-open --profile quick --only unforgeability/garbage --json r.json").assert(1, &[]);
    let mut report = team.json("r.json");
    report["target"]["command"] = json!("touch ran");
    report["checks"][0]["finding"]["repeat"] = json!("touch ran");
    team.write("r.json", report.to_string());
    team.write("veilcheck.yaml", "plugin: touch ran");
    team.run("replay r.json").assert(2, &["never runs a command from a file"]);
    assert!(!team.run("replay r.json --scheme faulty:fails-open").stdout.contains("touch"));
    assert!(!team.has("ran"));

    report["checks"][0]["finding"]["witness"]["calls"][0]["input"]["gpk"] = json!("zz");
    team.write("r.json", report.to_string());
    team.run("replay r.json --scheme shared-key")
        .assert(2, &["r.json: the witness of unforgeability/garbage is damaged"]);
}
