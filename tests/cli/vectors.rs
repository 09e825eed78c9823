use std::fs;

use crate::{Outcome, quoted, veilcheck};

fn check(bytes: impl AsRef<[u8]>) -> Outcome {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, bytes).unwrap();
    veilcheck(&format!("vectors check {}", quoted(file.path())))
}

const FILE: &str = include_str!("../../vectors/data/bf-bn254-v1.yaml");

#[test]
fn what_is_generated_checks() {
    let generated = veilcheck("vectors generate").stdout;
    assert!(generated.contains(FILE));
    check(generated).assert(0, &["no counterexample"]);
    veilcheck("vectors check").assert(0, &["fi-bf-bn254 and fi-bf-bls12-381"]);
}

#[test]
fn a_departure_is_a_finding() {
    veilcheck("vectors check --scheme faulty:identity-accepted").assert(1, &["must be refused"]);
    check(FILE.replacen("msk: \"", "msk: \"00", 1)).assert(1, &["its `msk` is not the suite's"]);
    veilcheck("vectors check --scheme shared-key").assert(2, &["claims no built-in suite"]);
}

#[test]
fn files_as_people_save_them() {
    let utf16: Vec<u8> =
        format!("\u{feff}{FILE}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [
        format!("\u{feff}{}", FILE.replace('\n', "\r\n")).into(),
        utf16,
        FILE.replace("\"0000746578740000\"", "0000746578740000")
            .replace("seed: \"", "seed: \"0x")
            .into_bytes(),
    ] {
        check(bytes).assert(0, &["35 checks"]);
    }
}

#[test]
fn a_bad_file_is_refused_with_line_and_cause() {
    check(FILE.replace("format: 1", "format: 2")).assert(2, &["format 2"]);
    check(FILE.replacen("seed: \"", "seed: \"x", 1)).assert(2, &["`seed` is not hex", "line 5"]);
    check(FILE.replacen("    input:\n", "    input:\n      seed: \"00\"\n", 1))
        .assert(2, &["duplicate field `seed`", "line"]);
    check(FILE.replacen("seed: \"", "seed: # \"", 1)).assert(2, &["`seed` has no value", "line 5"]);
    check(FILE.replacen("op: ibe.setup", "op: ibe.start", 1))
        .assert(2, &["no operation `ibe.start`"]);
    check("").assert(2, &[]);
    check("[".repeat(100_000)).assert(2, &["nested"]);
    let (long, aliases) = ("x".repeat(1 << 20), "*a, ".repeat(1000));
    check(format!("format: 1\nsuite: &a {long}\ncases: [{aliases}]\n")).assert(2, &["alias"]);
    check(vec![b' '; 17 << 20]).assert(2, &["limit of 16 MiB"]);
    veilcheck("vectors check no-such-file.yaml").assert(2, &["no-such-file.yaml"]);
}
