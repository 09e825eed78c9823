//! Finding the config, and naming files, from any folder of a repository.

use std::{
    fs::{self, Permissions},
    os::unix::fs::{PermissionsExt, symlink},
};

use crate::{Folder, Outcome, finished, serving};

const DEEP: &str = "repo/src/deep";
const LITTLE: &str = "profile: quick\nonly: unforgeability/garbage\n";

/// `repo/`, with a subfolder and a faulty plug-in at its root.
fn repository() -> Folder {
    let folder = Folder::new();
    for name in ["repo/.git", "repo/venv/bin", DEEP] {
        fs::create_dir_all(folder.path(name)).unwrap();
    }
    write_plugin(&folder, "repo/plugin.sh", "faulty:fails-open");
    folder
}

fn write_plugin(folder: &Folder, name: &str, scheme: &str) {
    folder.write(name, format!("#!/bin/sh\nexec {}\n", serving(scheme)));
    fs::set_permissions(folder.path(name), Permissions::from_mode(0o755)).unwrap();
}

fn run_in(folder: &Folder, inner: &str, command: &str) -> Outcome {
    finished(folder.command(command).current_dir(folder.path(inner)))
}

#[test]
fn each_name_is_found_from_a_subfolder() {
    for name in ["veilcheck.yaml", "veilcheck.yml", ".veilcheck.yaml", ".veilcheck.yml"] {
        let folder = repository();
        folder.write(&format!("repo/{name}"), format!("plugin: sh plugin.sh\n{LITTLE}"));
        run_in(&folder, "repo", "run").assert(1, &[&format!("Using {name}."), "fails-open"]);
        run_in(&folder, DEEP, "run").assert(1, &[&format!("Using ../../{name}."), "fails-open"]);
    }
}

#[test]
fn the_nearest_config_is_used_and_its_rival_is_named() {
    let folder = repository();
    folder.write("repo/veilcheck.yaml", "plugin: no-such-program");
    folder.write("repo/src/.veilcheck.yaml", format!("scheme: faulty:fails-open\n{LITTLE}"));
    run_in(&folder, DEEP, "run").assert(1, &["Using ../.veilcheck.yaml."]);
    folder.write("repo/src/veilcheck.yml", format!("scheme: shared-key\n{LITTLE}"));
    run_in(&folder, DEEP, "run")
        .assert(0, &["Using ../veilcheck.yml, and not .veilcheck.yaml beside it.", "shared-key"]);
}

#[test]
fn the_search_ends_at_the_root() {
    let folder = repository();
    let run = || run_in(&folder, DEEP, "run --require-target");
    let config = format!("scheme: shared-key\n{LITTLE}");
    folder.write("veilcheck.yaml", &config);
    run().assert(2, &["nothing to test"]);

    folder.write("repo/veilcheck.yaml", &config);
    fs::remove_dir(folder.path("repo/.git")).unwrap();
    run().assert(2, &["nothing to test"]);
    folder.write("repo/.git", "gitdir: elsewhere");
    run().assert(0, &["shared-key"]);
}

#[test]
fn a_config_higher_up_runs_from_its_own_folder() {
    let folder = repository();
    let files = "baseline: known.yaml\njunit: r.xml\njson: '-'\n";
    folder.write("repo/veilcheck.yaml", format!("plugin: ./plugin.sh\n{LITTLE}{files}"));
    let known = "format: 1\naccepted: [{check: unforgeability/garbage, reason: old}]";
    folder.write("repo/known.yaml", known);
    let outcome = run_in(&folder, DEEP, "run --html r.html");
    outcome.assert(0, &["KNOWN unforgeability/garbage"]);
    assert!(folder.has("repo/r.xml") && folder.has("repo/src/deep/r.html"));

    let report = outcome.json();
    let repeat = report["checks"][0]["finding"]["repeat"].as_str().unwrap();
    run_in(&folder, DEEP, &repeat["veilcheck".len()..]).assert(1, &["FAIL unforgeability/garbage"]);
    run_in(&folder, DEEP, "game unforgeability --adversary garbage --profile quick")
        .assert(1, &["fails-open", "--plugin-dir ../.."]);

    write_plugin(&folder, "repo/src/deep/plugin.sh", "shared-key");
    let report = run_in(&folder, DEEP, "run --plugin ./plugin.sh").json();
    assert_eq!(report["target"]["name"], "shared-key");
}

#[test]
fn a_plugins_folder_may_be_named() {
    let folder = repository();
    folder
        .write("repo/src/veilcheck.yaml", format!("plugin: ./plugin.sh\nplugin-dir: ..\n{LITTLE}"));
    run_in(&folder, DEEP, "run").assert(1, &["fails-open"]);
    run_in(&folder, DEEP, "run --plugin-dir gone").assert(2, &["gone is not a folder"]);
    folder.run("run --plugin-dir repo").assert(2, &["--plugin-dir needs a plug-in"]);
}

#[test]
fn a_target_may_be_required() {
    let folder = Folder::new();
    for command in ["run", "game anonymity", "bench", "inspect"] {
        folder.run(&format!("{command} --require-target")).assert(2, &["no veilcheck.yaml"]);
    }
    folder.write("veilcheck.yaml", format!("# plugin: ./ours\n{LITTLE}"));
    folder.run("run --require-target").assert(2, &["veilcheck.yaml names no `plugin`"]);
    folder.run("run --require-target --scheme shared-key --require-target").assert(0, &[]);
    folder.write("veilcheck.yaml", format!("scheme: shared-key\n{LITTLE}"));
    folder.run("run --require-target").assert(0, &["shared-key"]);
    folder.run("run --require-target --no-config").assert(2, &["--no-config"]);
}

#[test]
fn findings_are_placed_in_the_script_by_its_name_from_the_root() {
    let folder = repository();
    for interpreter in ["python3.12", "python.exe"] {
        symlink("/bin/sh", folder.path("repo/venv/bin").join(interpreter)).unwrap();
    }
    write_plugin(&folder, "repo/src/deep/own.sh", "faulty:fails-open");
    let place = |inner: &str, flags: &str| {
        let sarif = run_in(&folder, inner, &format!("run --sarif - {flags}")).json();
        let location = &sarif["runs"][0]["results"][0]["locations"][0]["physicalLocation"];
        location["artifactLocation"]["uri"].clone()
    };
    let config = format!("plugin: venv/bin/python3.12 plugin.sh\n{LITTLE}");
    folder.write("repo/.veilcheck.yaml", &config);
    for (inner, flags, expected) in [
        ("repo", "", "plugin.sh"),
        ("repo", "--plugin 'env venv/bin/python.exe ./plugin.sh'", "plugin.sh"),
        ("repo", "--plugin 'venv/bin/python3.12 -c \"sh plugin.sh\"'", ".veilcheck.yaml"),
        (DEEP, "", "plugin.sh"),
        (DEEP, "--plugin 'sh own.sh'", "src/deep/own.sh"),
        (DEEP, "--plugin 'sh ../../plugin.sh'", "plugin.sh"),
        (DEEP, "--scheme faulty:fails-open", ".veilcheck.yaml"),
        (DEEP, "--location own.sh", "src/deep/own.sh"),
        (DEEP, "--location lib/elsewhere.rs", "lib/elsewhere.rs"),
    ] {
        assert_eq!(place(inner, flags), expected, "{flags}");
    }
    let config = format!("scheme: faulty:fails-open\nlocation: deep/own.sh\n{LITTLE}");
    folder.write("repo/src/veilcheck.yaml", config);
    assert_eq!(place(DEEP, ""), "src/deep/own.sh");
}
