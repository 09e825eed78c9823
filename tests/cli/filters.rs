//! `--skip` and `--require`, as flags and in a config.

use crate::{Folder, items, veilcheck};

const LITTLE: &str = "run --profile quick --only robustness/relay-inputs";

/// The id of a check that only `game` plays.
fn left_to_game() -> String {
    let checks = veilcheck("list checks --json").json();
    let check = items(&checks).find(|check| check["in_run"] == false).unwrap();
    check["id"].as_str().unwrap().into()
}

#[test]
fn a_check_that_only_game_plays_may_be_skipped() {
    let (folder, id) = (Folder::new(), left_to_game());
    folder.run(&format!("{LITTLE} --skip {id}")).assert(0, &[]);
    folder.write("veilcheck.yaml", format!("skip: [{id}, '{id}*']"));
    folder.run(LITTLE).assert(0, &[]);
    folder
        .run("run --skip anonymity/weak-nonce")
        .assert(2, &["Did you mean `anonymity/weak-nonces`?"]);
}

#[test]
fn a_requirement_must_match_a_check_that_is_played() {
    veilcheck(&format!("{LITTLE} --require robustness --require '*/relay-inputs'")).assert(0, &[]);
    veilcheck("run --require 'anonimity/*'").assert(2, &["Did you mean `anonymity/*`?"]);
    for flags in ["--only robustness", "--skip anonymity"] {
        veilcheck(&format!("run {flags} --require robustness --require anonymity")).assert(
            2,
            &["--require `anonymity` cannot be met", "--only and --skip leave no check"],
        );
    }
    veilcheck(&format!("run --require {}", left_to_game())).assert(2, &["names it in full"]);
}

#[test]
fn a_config_requires_one_glob_or_a_list() {
    let folder = Folder::new();
    for value in ["anonymity", "[robustness, anonymity]"] {
        folder.write("veilcheck.yaml", format!("require: {value}"));
        folder.run(LITTLE).assert(2, &["--require `anonymity` cannot be met"]);
        folder.run(&format!("{LITTLE} --require robustness")).assert(0, &[]);
    }
    folder.write("veilcheck.yaml", "require:\n  - anonymity\n  - anonymity/weak-nonce");
    folder.run("run").assert(2, &["line 3", "Did you mean `anonymity/weak-nonces`?"]);
}

#[test]
fn a_required_check_that_is_skipped_is_no_pass() {
    let folder = Folder::new();
    // This scheme has no proof, so its extraction is skipped.
    let run =
        "run --scheme shared-key --profile quick --only unforgeability/garbage --only extraction";
    folder.run(&format!("{run} --require unforgeability")).assert(0, &[]);
    folder.run(&format!("{run} --require extraction --json r.json")).assert(3, &[]);
    assert_eq!(folder.json("r.json")["require"][0], "extraction");
    folder.write("veilcheck.yaml", "require: 'extraction/*'");
    folder.run(run).assert(3, &[]);
}
