use crate::{BINARY, items, quoted, serving, veilcheck};

#[test]
fn the_benchmark_has_both_tables() {
    let tables = veilcheck("bench --time 1s --json").json();
    let names = |table: &str| -> Vec<_> {
        items(&tables[table]).map(|row| row["name"].as_str().unwrap()).collect()
    };
    assert_eq!(names("algorithms").len(), 8);
    assert_eq!(names("sessions")[2..4], ["as printed", "protected"]);
    let sign = &tables["algorithms"][4];
    let ratio = sign["ms"].as_f64().unwrap() / tables["pairing_ms"].as_f64().unwrap();
    assert!((ratio / sign["pairings"].as_f64().unwrap() - 1.0).abs() < 1e-9);
    assert_eq!(sign["paper_ms"], 125.069);

    let plugin = quoted(serving("shared-key"));
    veilcheck(&format!("bench --time 1s --plugin {plugin}"))
        .assert(0, &["stands in for: ibe", "protected"]);
}

#[test]
fn the_benchmark_can_cost_a_run_and_its_shards() {
    let tables =
        veilcheck("bench --time 100ms --scheme shared-key --run quick --shards 2 --json").json();
    let (run, figure) = (&tables["runs"][0], |name| tables["runs"][0][name].as_f64().unwrap());
    assert_eq!((&run["profile"], &run["shards"]), (&"quick".into(), &2.into()));
    assert!(figure("pairings") > 0.0 && (0.5..1.0).contains(&figure("largest_share")));
    veilcheck("bench --shards 2").assert(2, &["--run"]);
}

#[test]
fn a_plugin_takes_turns_with_the_reference_for_the_parts_that_it_has() {
    let plugin = quoted(serving("shared-key"));
    let tables = veilcheck(&format!("bench --time 200ms --plugin {plugin} --json")).json();
    for row in items(&tables["algorithms"]) {
        let figure = |name| row[name].as_f64();
        let ratio = figure("reference_ms").map(|reference| figure("ms").unwrap() / reference);
        assert_eq!(ratio.is_some(), row["op"].as_str().unwrap().starts_with("gs."), "{row}");
        let error = ratio.map(|ratio| ratio / figure("times_reference").unwrap() - 1.0);
        assert!(error.is_none_or(|error| error.abs() < 1e-9), "{row}");
    }
}

#[test]
fn the_benchmark_can_cost_a_command() {
    let bench = |command: &str| {
        let command = quoted(command);
        veilcheck(&format!("bench --time 10ms --scheme shared-key --json --command {command}"))
    };
    let command = format!("{} run --profile quick --only correctness/sessions", quoted(BINARY));
    let row = &bench(&command).json()["commands"][0];
    assert!(row["command"] == command && row["pairings"].as_f64().unwrap() > 0.0, "{row}");
    bench("false").assert(3, &["`false` failed"]);
    bench("./absent").assert(3, &["`./absent` could not be run"]);
    bench("").assert(2, &["names no program"]);
    bench("a 'b").assert(2, &["a quote is not closed"]);
}
