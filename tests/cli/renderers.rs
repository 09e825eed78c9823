//! Every format, from one stored report that has each kind of result, and markup in every text.

use crate::{Folder, veilcheck};

fn rendered(format: &str) -> String {
    let folder = Folder::new();
    folder.write("r.json", include_str!("../formats/report-1.json"));
    folder.run(&format!("render r.json --{format} out")).assert(1, &[]);
    let text = folder.read("out");
    assert!(!text.contains(['\x1b', '\0', '\u{202e}', '\u{ffff}']));
    text
}

#[test]
fn terminal() {
    insta::assert_snapshot!(crate::veilcheck("render tests/formats/report-1.json").stdout);
}

#[test]
fn junit() {
    insta::assert_snapshot!(rendered("junit"));
}

#[test]
fn sarif() {
    insta::assert_snapshot!(rendered("sarif"));
}

#[test]
fn markdown() {
    let text = rendered("markdown");
    assert!(!text.contains("<script") && !text.contains("[link](") && !text.contains("https://"));
    insta::assert_snapshot!(text);
}

#[test]
fn html() {
    let page = rendered("html");
    assert!(!page.contains("<script"));
    insta::assert_snapshot!(&page[page.find("<body>").unwrap()..]);
}

#[test]
fn causes_in_a_terminal() {
    insta::assert_snapshot!(veilcheck("render tests/formats/report-1-causes.json").stdout);
}

#[test]
fn a_report_with_causes_opens_whole() {
    let stored: serde_json::Value =
        serde_json::from_str(include_str!("../formats/report-1-causes.json")).unwrap();
    let again = veilcheck("render tests/formats/report-1-causes.json --json -").json();
    for (field, value) in stored.as_object().unwrap() {
        assert_eq!(&again[field], value, "{field}");
    }
}

#[test]
fn a_property_is_explained_with_its_checks() {
    for name in ["anonymity", "anonymity/", "'anonymity/*'"] {
        veilcheck(&format!("explain {name}"))
            .assert(0, &["What it promises", "Definition 3.3", "anonymity/weak-nonces"]);
    }
    let text = veilcheck("explain robustness").stdout;
    let example = text.lines().find_map(|line| line.strip_prefix("  veilcheck explain ")).unwrap();
    veilcheck(&format!("explain {example}")).assert(0, &["What it tries"]);
    assert!(text.lines().all(|line| line.chars().count() <= 100));
}
