use serde_json::{Value, json};

use crate::{Folder, items};

const RUN: &str = "run --scheme faulty:short-signature-panics --profile quick --only robustness --only '*/*-bytes' --skip 'semantic-security/*'";

fn verdicts(report: &Value) -> Vec<[Value; 3]> {
    let checks = items(&report["checks"]);
    checks.map(|check| ["id", "verdict", "trials"].map(|field| check[field].clone())).collect()
}

#[test]
fn merged_shards_give_the_whole_run() {
    let cluster = Folder::new();
    for index in 1..=3 {
        assert!(cluster.run(&format!("{RUN} --shard {index}/3 --json {index}.json")).code < 2);
    }
    let whole = cluster.run(&format!("{RUN} --seed 00 --json -")).json();
    let merged = cluster.run("merge 3.json 1.json 2.json --json -");
    assert_eq!((merged.code, verdicts(&merged.json())), (1, verdicts(&whole)));
    assert!(merged.json()["shard"].is_null());
    cluster.run("merge 1.json 2.json 3.json --write-baseline b.yaml").assert(0, &[]);

    cluster.run("render 1.json --write-baseline part.yaml");
    assert!(!cluster.has("part.yaml"));
    cluster.run("merge 1.json 3.json").assert(2, &["shard 2/3 is missing"]);
    cluster.run("merge 1.json 2.json 3.json 2.json").assert(2, &["shard 2/3 is repeated"]);
    cluster.run("merge 1.json 2.json 3.json --json 1.json").assert(2, &["a file of its own"]);
    for (field, value, what) in [
        ("/seed", json!("07"), "the seed is"),
        ("/veilcheck", json!("9.9.9"), "version of veilcheck"),
        ("/target/name", json!("other"), "the target is"),
        ("/target/version", json!("2"), "target's version"),
        ("/target/provides", json!(["gs"]), "target's greeting"),
        ("/profile", json!("audit"), "the profile is"),
        ("/only", json!([]), "--only"),
        ("/shard/count", json!(4), "number of shards"),
    ] {
        let mut stranger = cluster.json("2.json");
        *stranger.pointer_mut(field).unwrap() = value;
        cluster.write("x.json", stranger.to_string());
        cluster.run("merge 1.json x.json 3.json").assert(2, &["not from one run", what]);
    }
}

/// Plays `run` in `count` shards, each of which must pass, and gives the command that merges them.
fn passing_shards(cluster: &Folder, run: &str, count: u32) -> String {
    let play = |index| {
        cluster.run(&format!("{run} --shard {index}/{count} --json {index}.json")).assert(0, &[]);
        format!(" {index}.json")
    };
    format!("merge{}", (1..=count).map(play).collect::<String>())
}

#[test]
fn a_piece_that_passes_makes_no_entry_stale() {
    let cluster = Folder::new();
    cluster.write("b.yaml", "format: 1\nprofile: quick\naccepted:\n  - {check: correctness/many-members, reason: rare}\n");
    let run = "run --profile quick --only correctness/many-members --baseline b.yaml";
    cluster.run(&passing_shards(&cluster, run, 2)).assert(1, &["stale"]);
}

#[test]
fn a_check_in_pieces_gives_the_result_of_the_whole() {
    let (cluster, run) = (Folder::new(), "run --only correctness/many-members --profile quick");
    let merged = cluster.run(&format!("{} --json -", passing_shards(&cluster, run, 2))).json();
    assert_eq!(cluster.json("1.json")["checks"][0]["piece"]["of"], 2);
    let whole = cluster.run(&format!("{run} --seed 00 --json -")).json();
    assert_eq!(merged["checks"], whole["checks"]);
}

#[test]
fn shards_with_other_limits_are_not_from_one_run() {
    let cluster = Folder::new();
    let run = "run --scheme odd:tight-limits --only correctness/sessions --profile quick";
    let merge = passing_shards(&cluster, run, 2);
    let mut other = cluster.json("2.json");
    other["target"]["limits"]["gs.message"] = json!([64, 64]);
    cluster.write("2.json", other.to_string());
    cluster.run(&merge).assert(2, &["not from one run", "limits"]);
}

#[test]
fn a_shard_with_nothing_to_play_leaves_the_verdict_to_the_merge() {
    let cluster = Folder::new();
    for index in 1..=2 {
        let run = "run --scheme shared-key --only extraction";
        cluster
            .run(&format!("{run} --shard {index}/2 --json {index}.json"))
            .assert(0, &["nothing to play"]);
    }
    cluster.run("merge 1.json 2.json").assert(3, &["nothing was tested"]);
    for shard in ["0/2", "3/2", "2"] {
        cluster.run(&format!("run --shard {shard}")).assert(2, &["K from 1 to N"]);
    }
}

#[test]
fn an_interrupted_shard_makes_the_whole_partial() {
    let cluster = Folder::new();
    cluster.run("run --only robustness/relay-inputs --shard 1/1 --json 1.json").assert(0, &[]);
    cluster
        .write("1.json", cluster.read("1.json").replace("\"partial\": false", "\"partial\": true"));
    cluster.run("merge 1.json --junit j.xml").assert(3, &["partial"]);
    assert!(cluster.read("j.xml").contains("the run could not finish"));
}
