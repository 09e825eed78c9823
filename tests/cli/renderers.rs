//! Every format, from one stored report that has each kind of result, and markup in every text.

use crate::Folder;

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
