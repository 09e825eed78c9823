use serde_json::{Value, json};

use crate::Folder;

const RUN: &str = "run --scheme faulty:short-signature-panics --profile quick --only robustness --only '*/*-bytes' --skip 'semantic-security/*'";

fn verdicts(report: &Value) -> Vec<[Value; 3]> {
    let checks = report["checks"].as_array().unwrap().iter();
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

#[test]
fn shards_with_other_limits_are_not_from_one_run() {
    let cluster = Folder::new();
    for index in 1..=2 {
        let run = "run --scheme odd:tight-limits --only correctness/sessions --profile quick";
        cluster.run(&format!("{run} --shard {index}/2 --json {index}.json")).assert(0, &[]);
    }
    let mut other = cluster.json("2.json");
    other["target"]["limits"]["gs.message"] = json!([64, 64]);
    cluster.write("2.json", other.to_string());
    cluster.run("merge 1.json 2.json").assert(2, &["not from one run", "limits"]);
}

#[test]
fn a_shard_with_nothing_to_play_leaves_the_verdict_to_the_merge() {
    let cluster = Folder::new();
    for index in 1..=2 {
        cluster
            .run(&format!(
                "run --scheme shared-key --only extraction --shard {index}/2 --json {index}.json"
            ))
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
