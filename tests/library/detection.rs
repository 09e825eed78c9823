//! Every check fails on some fault, and says something useful when it does.

use veilcheck::{Profile, Property, Verdict};

use crate::{faulty, named, options, play};

/// For each check's name, a fault that it finds. A protocol adversary must also win the building
/// block's game through its reduction, which is Theorems 5.1 to 5.3.
fn prey(property: Property) -> &'static [(&'static str, &'static str)] {
    match property {
        Property::Correctness => &[
            ("sessions", "first-block-only"),
            ("signatures-verify", "signer-cuts-at-65535"),
            ("signatures-interleave", "verifies-once"),
            ("many-members", "short-member-key"),
            ("ciphertexts-decrypt", "trailing-zeros-lost"),
            ("ciphertexts-interleave", "key-cache-ignores-centre"),
            ("many-centres", "short-master-key-encoding"),
            ("proofs-verify", "response-loses-a-byte"),
            ("relay-delivers", "relay-handle-wraps"),
            ("table-remembers", "relay-remembers"),
            ("table-leans", "relay-remembers-a-hash"),
        ],
        Property::Anonymity => &[
            ("known-bytes", "no-blinding"),
            ("repeated-bytes", "one-beta-per-member"),
            ("biased-bits", "key-hint"),
            ("linear-bits", "key-hint-under-xor"),
            ("counters", "signature-counter"),
            ("weak-nonces", "r-x-of-253-bits"),
            ("linear-scalars", "one-nonce-for-all"),
            ("related-nonces", "r-beta-equals-beta"),
            ("repeats-after-restart", "signer-constant-seed"),
            ("nonces-after-restart", "r-x-constant-seed"),
            ("short-nonces", "beta-of-32-bits"),
            ("relayed-again", "relay-checksum-covers-source"),
            ("hostile-keys", "signs-with-any-key"),
        ],
        Property::SemanticSecurity => &[
            ("known-bytes", "mask-of-16-bytes"),
            ("repeated-bytes", "deterministic-encryption"),
            ("biased-bits", "checksum-in-clear"),
            ("linear-bits", "mask-from-xorshift"),
            ("byte-frequencies", "mask-of-7-bits"),
            ("repeats-after-restart", "encrypter-constant-seed"),
            ("every-length", "mask-counter-wraps"),
            ("predictable-mask", "mask-blocks-chained"),
            ("wrong-keys", "master-key-in-every-key"),
            ("related-identities", "identity-lower-cased"),
            ("colliding-identities", "identity-digest-of-20-bits"),
            ("linear-identities", "identity-in-the-exponent"),
            ("repeated-setup", "constant-master-key"),
            ("short-master-key", "master-key-of-32-bits"),
            ("known-exponent", "k-of-32-bits"),
            ("few-ciphertexts", "k-of-32-bits"),
        ],
        Property::Unforgeability => &[
            ("other-message", "cache-by-signature"),
            ("related-messages", "message-cut-at-64"),
            ("edge-messages", "empty-message-passes"),
            ("garbage", "keeps-last-verdict"),
            ("bit-flips", "top-bit-ignored"),
            ("extra-bytes", "trailing-bytes"),
            ("missing-bytes", "short-signature-padded"),
            ("unreduced-numbers", "coordinate-not-reduced"),
            ("reshaped-proof", "hash-misses-t"),
            ("zero-in-challenge", "challenge-as-c-string"),
            ("wrong-keys", "issuer-key-in-gpk"),
            ("repeated-setup", "issuer-key-from-12-bits"),
            ("short-issuer-key", "issuer-key-of-40-bits"),
            ("weak-base", "h-is-g1"),
            ("trivial-pairing", "pairing-product-collapses"),
            ("partial-comparison", "two-bytes-compared"),
        ],
        Property::ZeroKnowledge => &[
            ("simulations-verify", "simulator-ignores-challenge"),
            ("own-simulation", "simulator-ignores-seed"),
            ("known-bytes", "prover-no-blinding"),
            ("repeated-bytes", "simulator-fixed-t"),
            ("biased-bits", "simulator-short-response"),
            ("weak-nonces", "prover-short-nonce"),
            ("linear-scalars", "simulator-related-responses"),
            ("related-nonces", "prover-nonce-from-a-pool"),
        ],
        Property::Extraction => &[
            ("rewinding", "extractor-wrong-sign"),
            ("wrong-answers", "check-fails-open"),
            ("guessed-challenge", "challenge-of-8-bits"),
        ],
        Property::KnownAnswers => &[
            ("gs-vectors", "subgroup-unchecked"),
            ("ibe-vectors", "pairing-cubed"),
            ("gs-cross-check", "hash-misses-gpk"),
            ("ibe-cross-check", "long-identities-differ"),
        ],
        _ => &[
            ("gs-inputs", "short-signature-panics"),
            ("ibe-inputs", "bad-point-panics"),
            ("proof-inputs", "equal-challenges-panic"),
            ("relay-inputs", "short-handle-panics"),
        ],
    }
}

#[test]
fn every_check_fails_on_some_fault() {
    let mut options = options(Profile::Standard);
    options.fail_fast = true;
    let mut missed = Vec::new();
    for check in
        veilcheck_games::catalogue().into_iter().filter(|check| check.id() != "robustness/any-call")
    {
        let (_, fault) = prey(check.property())
            .iter()
            .find(|(name, _)| *name == check.about().name)
            .unwrap_or_else(|| panic!("{} has no fault to find", check.id()));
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
    let report = play(
        faulty("short-signature-panics"),
        &named(&["unforgeability/missing-bytes"]),
        &options(Profile::Quick),
    );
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
        let finding = play(faulty(fault), &named(&[id]), &options(Profile::Quick))
            .checks
            .remove(0)
            .finding
            .unwrap();
        finding
            .evidence
            .into_iter()
            .find(|exhibit| exhibit.label == "message")
            .unwrap()
            .hex
            .unwrap()
    };
    assert_eq!(message("first-block-only", "correctness/ciphertexts-decrypt"), "00".repeat(137));
    assert_eq!(message("trailing-zeros-lost", "correctness/ciphertexts-decrypt"), "00");
}

#[test]
fn a_forgery_says_what_was_new() {
    let story = |fault, id| {
        play(faulty(fault), &named(&[id]), &options(Profile::Quick))
            .checks
            .remove(0)
            .finding
            .unwrap()
            .story
    };
    assert!(
        story("hash-misses-message", "unforgeability/other-message")
            .contains("a message that no member had signed")
    );
    assert!(
        story("trailing-bytes", "unforgeability/extra-bytes")
            .contains("a new signature on a message that a member had signed")
    );
}

#[test]
fn a_relay_that_tells_breaks_the_protocol_and_not_the_signature() {
    let report = play(
        faulty("x-forwarded-for"),
        &named(&["anonymity/repeated-bytes", "anonymity/gs-repeated-bytes"]),
        &options(Profile::Quick),
    );
    assert_eq!(
        [report.checks[0].verdict, report.checks[1].verdict],
        [Verdict::Fail, Verdict::Pass]
    );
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
