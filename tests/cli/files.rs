//! Configs, baselines and reports, as people save them.

use crate::Folder;

const CONFIG: &str = "format: 1\nscheme: shared-key\nprofile: quick\nseed: 0012\nfail-fast: yes\nonly:\n  - unforgeability/garbage\n";
const BASELINE: &str =
    "format: 1\naccepted:\n  - check: unforgeability/garbage\n    reason: déjà vu\n";

fn as_saved(text: &str) -> [Vec<u8>; 4] {
    let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let utf16 = |unit: fn(u16) -> [u8; 2]| marked.encode_utf16().flat_map(unit).collect();
    [text.into(), marked.clone().into(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)]
}

#[test]
fn every_encoding_gives_the_same_run() {
    let folder = Folder::new();
    for (config, baseline) in as_saved(CONFIG).into_iter().zip(as_saved(BASELINE)) {
        folder.write("veilcheck.yaml", config);
        folder.write("b.yaml", baseline);
        folder.run("run").assert(0, &["shared-key", "quick profile, seed 0012", "by 1 check"]);
        folder
            .run("run --scheme faulty:fails-open --baseline b.yaml --json r.json")
            .assert(0, &["déjà vu"]);
    }
    for report in as_saved(&folder.read("r.json")) {
        folder.write("r.json", report);
        folder.run("render r.json").assert(0, &["déjà vu"]);
    }
}

#[test]
fn a_seed_that_looks_like_a_number_stays_hex() {
    let folder = Folder::new();
    for (written, read) in [
        ("1e10", "1e10"),
        ("0x00AB", "00ab"),
        ("000000000000000000000001", "000000000000000000000001"),
    ] {
        folder.write("c.yaml", CONFIG.replace("0012", written));
        assert_eq!(folder.run("run --config c.yaml --json -").json()["seed"], read);
    }
}

#[test]
fn a_config_without_a_target_says_what_is_tested() {
    let folder = Folder::new();
    folder.write("veilcheck.yml", "only: robustness/relay-inputs");
    folder.run("run").assert(0, &["Using veilcheck.yml", "the built-in reference is tested"]);
}

#[test]
fn flags_win() {
    let folder = Folder::new();
    folder.write(
        "veilcheck.yaml",
        "plugin: no-such-program\nseed: 01\nonly: anonymity\nverbose: true\njson: r.json",
    );
    let outcome = folder
        .run("run --scheme fi-bf-bn254 --seed 02 --only robustness/relay-inputs --verbose=false");
    outcome.assert(0, &["seed 02", "robustness pass 1 check"]);
    assert_eq!(folder.json("r.json")["seed"], "02");
    folder.run("game anonymity").assert(3, &["no-such-program"]);
    assert_eq!(folder.json("r.json")["verdict"], "pass");
}

#[test]
fn a_bad_config_names_its_line_and_cause() {
    let folder = Folder::new();
    for (line, phrase) in [
        ("profil: quick", "Did you mean `profile`?"),
        ("fail_fast: true", "Did you mean `fail-fast`?"),
        ("scheme: fi-bf-bn256", "Did you mean `fi-bf-bn254`?"),
        ("only: [anonymity/weak-nonce]", "Did you mean `anonymity/weak-nonces`?"),
        ("skip: nothing*", "no check matches"),
        ("jobs: 2", "duplicate field `jobs`"),
        ("seed:", "no value"),
        ("seed: 1.5", "hex digits"),
        ("seed: [1]", "expected one value"),
        ("format: 2", "format 2"),
    ] {
        folder.write("c.yaml", format!("# ours\njobs: 1\n{line}\n"));
        folder.run("run --config c.yaml").assert(2, &["c.yaml: line 3: ", phrase]);
    }
    folder.write("c.yaml", "scheme: shared-key\nplugin: x");
    folder.run("run --config c.yaml").assert(2, &["line 2", "not both"]);
    folder.write("c.yaml", "jobs: 1\n---\njobs: 2");
    folder.run("run --config c.yaml").assert(2, &["several documents"]);
    folder.write("c.yaml", "");
    folder.run("run --config c.yaml").assert(2, &["c.yaml: line 1", "sets nothing"]);
    folder.run("run --config gone.yaml").assert(2, &["gone.yaml"]);
}

#[test]
fn a_bad_baseline_names_its_line_and_cause() {
    let folder = Folder::new();
    for (entry, phrase) in [
        ("{check: unforgeability/garbage, reason: again}", "listed twice"),
        ("{check: unforgeability/bitflips, reason: x}", "Did you mean `unforgeability/bit-flips`?"),
        ("{check: 'anonymity/*', reason: x}", "in full"),
        ("{check: unforgeability/bit-flips}", "missing field `reason`"),
        ("{check: unforgeability/bit-flips, reason: ' '}", "needs a reason"),
        ("{check: unforgeability/bit-flips, raeson: x}", "Did you mean `reason`?"),
    ] {
        folder.write("b.yaml", format!("{BASELINE}  - {entry}\n"));
        folder.run("run --baseline b.yaml").assert(2, &["b.yaml: line 5: ", phrase]);
    }
}

#[test]
fn a_bad_report_is_refused() {
    let folder = Folder::new();
    let deep = format!("{{\"format\":1,\"checks\":{}", "[".repeat(100_000));
    for (text, phrase) in [
        ("{\"format\":2}", "format 2"),
        ("[]", "not a veilcheck report"),
        ("{\"format\":1,\n\"format\":1}", "line 2"),
        (&deep, "not a veilcheck report"),
    ] {
        folder.write("r.json", text);
        folder.run("replay r.json").assert(2, &["r.json: ", phrase]);
    }
}

#[test]
fn outputs_are_checked_before_the_run() {
    let folder = Folder::new();
    folder.write("veilcheck.yaml", "profile: audit");
    folder.write("b.yaml", BASELINE);
    folder.run("run --html gone/r.html").assert(2, &["folder does not exist"]);
    folder.run("run --junit .").assert(2, &["it is a folder"]);
    folder.run("run --json r --sarif ./r").assert(2, &["--sarif and --json"]);
    folder.run("run --json - --markdown -").assert(2, &["--markdown and --json"]);
    folder.run("run --baseline b.yaml --json b.yaml").assert(2, &["the baseline"]);
    folder.run("run --json veilcheck.yaml").assert(2, &["an input"]);
    assert_eq!(std::fs::read_dir(folder.0.path()).unwrap().count(), 2);
}

#[test]
fn each_kind_of_file_has_its_own_limits() {
    let folder = Folder::new();
    let list = |key: &str, items: usize| format!("format: 1\n{key}: [{}]\n", "a,".repeat(items));
    for (command, key) in [("run --config", "only"), ("run --baseline", "accepted")] {
        folder.write("big.yaml", list(key, 7_000_000));
        folder.run(&format!("{command} big.yaml")).assert(2, &["big.yaml: ", "limit of 1 MiB"]);
        folder.write("big.yaml", list(key, 400_000));
        folder.run(&format!("{command} big.yaml")).assert(2, &["line 2", "limit of 20000 values"]);
    }
    for text in [list("cases", 7_000_000), format!("cases:\n{}", "-\n".repeat(500_000))] {
        folder.write("big.yaml", text);
        folder.run("vectors check big.yaml").assert(2, &["limit of 400000 values"]);
    }
    let vectors = include_str!("../formats/vectors-1.yaml");
    folder.write("big.yaml", format!("# {}\n{vectors}", "0".repeat(2 << 20)));
    folder.run("vectors check big.yaml").assert(0, &["by 2 checks"]);
}

#[test]
fn a_tab_is_called_a_tab() {
    let folder = Folder::new();
    folder.write("tab.yaml", "format: 1\nonly:\n\t- anonymity\n");
    for command in ["run --config", "run --baseline", "vectors check"] {
        folder.run(&format!("{command} tab.yaml")).assert(2, &["tab.yaml: line 3: ", "with a tab"]);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_under_standard_error_costs_no_report() {
    let folder = Folder::new();
    folder.write("veilcheck.yaml", "only: robustness/relay-inputs");
    for (command, code) in [("run --json r.json", 0), ("run --html gone/r.html", 2)] {
        let full = std::fs::File::create("/dev/full").unwrap();
        crate::finished(folder.command(command).stderr(full)).assert(code, &[]);
    }
    assert_eq!(folder.json("r.json")["verdict"], "pass");
}

#[cfg(target_os = "linux")]
#[test]
fn a_hangup_keeps_the_report_and_ends_a_hung_plugin() {
    let folder = Folder::new();
    // A closing terminal sends two: one from the shell, and one from the system.
    folder.write("hang.sh", "echo $$ >pid; kill -HUP $PPID; kill -HUP $PPID; exec sleep 60");
    for command in ["run --json r.json", "bench", "serve-plugin"] {
        folder.command(&format!("{command} --plugin 'sh hang.sh'")).output().unwrap();
        // A process that has ended has no program, even before it is reaped.
        let program = format!("/proc/{}/exe", folder.read("pid").trim());
        let has_ended = |_| {
            std::thread::sleep(std::time::Duration::from_millis(50));
            std::fs::read_link(&program).is_err()
        };
        assert!((0..400).any(has_ended), "{command} left its plug-in behind");
    }
    assert_eq!(folder.json("r.json")["verdict"], "error");
}

#[cfg(target_os = "linux")]
#[test]
fn a_run_under_nohup_outlives_a_hangup() {
    let folder = Folder::new();
    folder.write("p.sh", format!("kill -HUP $PPID; exec {}", crate::serving("shared-key")));
    let mut nohup = std::process::Command::new("nohup");
    nohup.args([crate::BINARY, "run", "--plugin", "sh p.sh", "--only", "unforgeability/garbage"]);
    crate::finished(nohup.current_dir(folder.0.path())).assert(0, &[]);
}

#[cfg(target_os = "linux")]
#[test]
fn a_report_past_the_limit_is_refused_unread() {
    let folder = Folder::new();
    let path = folder.0.path().join("large.json");
    std::fs::File::create(&path).unwrap().set_len(600 << 20).unwrap();
    let mut in_256_mib = std::process::Command::new("sh");
    in_256_mib.args(["-c", r#"ulimit -v 262144; exec "$0" render "$1""#, crate::BINARY]).arg(path);
    crate::finished(&mut in_256_mib).assert(2, &["larger than the limit of 512 MiB"]);
}
