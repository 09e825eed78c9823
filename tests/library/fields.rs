//! A finding's bytes, as fields.

use veilcheck::Report;
use veilcheck_reports::html;

use crate::{faulty, quick};

/// What each field of the forged signature is, and whether it is marked.
fn forged(report: &Report) -> Vec<(&str, bool)> {
    let evidence = &report.checks[0].finding.as_ref().unwrap().evidence;
    let exhibit = evidence.iter().find(|exhibit| exhibit.label == "forged signature").unwrap();
    exhibit.fields.iter().map(|field| (field.kind.as_str(), field.marked)).collect()
}

#[test]
fn the_changed_fields_are_marked_inside_an_envelope() {
    let report = quick(faulty("bbs-hash-misses-d"), &["unforgeability/reshaped-proof"]);
    let (kinds, marks): (Vec<_>, Vec<_>) = forged(&report).into_iter().unzip();
    assert_eq!(kinds, [&["point of BN254 G1"; 3][..], &["scalar"; 5]].concat());
    // D, and its two responses.
    assert_eq!(marks, [false, false, true, false, true, true, false, false]);
}

#[test]
fn a_check_that_reads_no_fields_gets_them_too() {
    let report = quick(faulty("top-bit-ignored"), &["unforgeability/bit-flips"]);
    let marks: Vec<_> = forged(&report).into_iter().map(|(_, marked)| marked).collect();
    assert_eq!(marks, [false, false, false, false, true]);
}

#[test]
fn the_page_draws_them_and_keeps_their_names_text() {
    let mut report = quick(faulty("bbs-hash-misses-d"), &["unforgeability/reshaped-proof"]);
    report.conclude();
    let evidence = &mut report.checks[0].finding.as_mut().unwrap().evidence;
    let mut fields = evidence.iter_mut().flat_map(|exhibit| &mut exhibit.fields);
    let changed = fields.find(|field| field.marked).unwrap();
    changed.path = "<script>".into();
    let mark = format!("<mark>{}</mark>", changed.hex);
    let page = html::render(&report);
    assert!(page.contains(&mark) && page.contains("&lt;script&gt; point of BN254 G1"), "{page}");
    assert!(!page.contains("<script>"));
}
