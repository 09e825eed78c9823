//! Every check fails on some fault, and says something useful when it does.

use veilcheck::{Profile, Verdict};

use crate::{faulty, finding, options, play, quick};

/// A protocol adversary must also win the building block's game through its reduction, which is
/// Theorems 5.1 to 5.3.
#[test]
fn every_check_fails_on_some_fault() {
    let mut options = options(Profile::Standard);
    options.fail_fast = true;
    let mut missed = Vec::new();
    for check in
        veilcheck_parts::catalogue().into_iter().filter(|check| check.id() != "robustness/any-call")
    {
        let fault = veilcheck_faulty::faults()
            .find(|fault| {
                fault.property == check.property().name()
                    && fault.found_by.contains(&check.about().name)
            })
            .unwrap_or_else(|| panic!("no fault has `.found_by` for {}", check.id()))
            .name;
        let report = play(faulty(fault), std::slice::from_ref(&check), &options);
        match &report.checks[0].finding {
            Some(finding) => {
                assert!(!finding.evidence.is_empty() && !finding.fix.is_empty(), "{}", check.id())
            }
            None => missed.push(format!("{} on {fault}", check.id())),
        }
    }
    assert_eq!(missed, [""; 0]);
}

#[test]
fn a_crash_fails_robustness_whichever_check_meets_it() {
    let report = quick(faulty("short-signature-panics"), &["unforgeability/missing-bytes"]);
    let verdicts: Vec<_> =
        report.checks.iter().map(|check| (check.id.as_str(), check.verdict)).collect();
    assert_eq!(
        verdicts,
        [("unforgeability/missing-bytes", Verdict::Pass), ("robustness/any-call", Verdict::Fail)]
    );
}

#[test]
fn counterexamples_are_shrunk() {
    let message = |fault, id| {
        let evidence = finding(faulty(fault), id).evidence;
        evidence.into_iter().find(|exhibit| exhibit.label == "message").unwrap().hex.unwrap()
    };
    assert_eq!(message("first-block-only", "correctness/ciphertexts-decrypt"), "00".repeat(137));
    assert_eq!(message("trailing-zeros-lost", "correctness/ciphertexts-decrypt"), "00");
}

#[test]
fn a_forgery_says_what_was_new() {
    let new_message = finding(faulty("hash-misses-message"), "unforgeability/other-message");
    assert!(new_message.story.contains("a message that no member had signed"));
    let new_bytes = finding(faulty("trailing-bytes"), "unforgeability/extra-bytes");
    assert!(new_bytes.story.contains("a new signature on a message that a member had signed"));
}

#[test]
fn a_relay_that_tells_breaks_the_protocol_and_not_the_signature() {
    let ids = ["anonymity/repeated-bytes", "anonymity/gs-repeated-bytes"];
    let checks = quick(faulty("x-forwarded-for"), &ids).checks;
    assert_eq!([checks[0].verdict, checks[1].verdict], [Verdict::Fail, Verdict::Pass]);
}

/// `self-test` plays all the sound schemes. These are the ones that look most like faults.
#[test]
fn odd_schemes_raise_no_alarm() {
    for name in ["odd:tight-limits", "odd:random-padding", "odd:padded-shared-key"] {
        let (scheme, about) = veilcheck_faulty::odd::schemes()
            .into_iter()
            .find(|(scheme, _)| scheme.info().name == name)
            .unwrap();
        let report = play(scheme.into(), &veilcheck::checks(), &options(Profile::Quick));
        assert_eq!(report.verdict, Verdict::Pass, "{about}: {}", report.to_json());
    }
}

#[test]
fn the_manuals_examples_are_real_code() {
    let sources = [
        include_str!("../../games/adversaries/src/forgery/bit_flips.rs"),
        include_str!("../../impls/faulty/src/faults/forgery.rs"),
        include_str!("../../model/src/parts/revocation.rs"),
        include_str!("../../games/parts/src/revocation/mod.rs"),
        include_str!("../../games/parts/src/revocation/staying_members.rs"),
        include_str!("../../games/parts/src/revocation/forgery_game.rs"),
        include_str!("../../games/parts/src/revocation/past_anonymity_game.rs"),
        include_str!("../../games/parts/src/revocation/earlier_signatures.rs"),
        include_str!("../../impls/faulty/src/revocation/mod.rs"),
    ];
    let pages =
        [include_str!("../../docs/architecture.md"), include_str!("../../docs/adding-a-part.md")];
    let unspaced = |code: &str| code.split_whitespace().collect::<String>();
    let sources = unspaced(&sources.concat());
    for block in pages.iter().flat_map(|page| page.split("```rust").skip(1)) {
        let (example, _) = block.split_once("```").unwrap();
        assert!(sources.contains(&unspaced(example)), "{example}");
    }
}

/// `self-test` plays each family in each envelope.
#[test]
fn other_families_raise_no_alarm() {
    let mut options = options(Profile::Quick);
    options.most_operations = Some(1500);
    let names = ["ps-json", "bbs-der", "schnorr-prefixed", "bb-der", "sk-json"]
        .map(|name| format!("family:{name}"));
    let mut schemes = veilcheck_faulty::families::sound();
    schemes.retain(|(scheme, _)| names.contains(&scheme.info().name));
    assert_eq!(schemes.len(), names.len());
    for (scheme, about) in schemes {
        let report = play(scheme.into(), &veilcheck::checks(), &options);
        assert_eq!(report.verdict, Verdict::Pass, "{about}: {}", report.to_json());
    }
}
