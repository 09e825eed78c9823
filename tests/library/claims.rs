//! Schemes promise different things, and a win outside the claim is a note.

use std::sync::Arc;

use veilcheck::{
    Profile, Report, Verdict,
    claims::{Anonymity, Claims, Unforgeability},
};

use crate::{altered::Altered, faulty, named, options, play};

fn claiming(fault: &str, ids: &[&str], change: fn(&mut Claims)) -> Report {
    let mut scheme = Altered::new(faulty(fault));
    change(&mut scheme.info.claims);
    let mut options = options(Profile::Quick);
    options.fail_fast = true;
    play(Arc::new(scheme), &named(ids), &options)
}

fn is_noted(report: &Report) -> bool {
    report.checks[0].notes.iter().any(|note| note.contains("a win outside the claim"))
}

#[test]
fn existential_unforgeability_needs_a_new_message() {
    let existential = |claims: &mut Claims| claims.unforgeability = Unforgeability::Existential;
    let copy = claiming("trailing-bytes", &["unforgeability/extra-bytes"], existential);
    assert!(copy.verdict == Verdict::Pass && is_noted(&copy));
    assert_eq!(copy.target.claims["unforgeability"], "existential");
    let forgery = claiming("fails-open", &["unforgeability/extra-bytes"], existential);
    assert_eq!(forgery.verdict, Verdict::Fail);
}

#[test]
fn selfless_anonymity_counts_only_adversaries_without_the_keys() {
    let selfless = |claims: &mut Claims| claims.anonymity = Anonymity::Selfless;
    let ids = ["anonymity/repeated-bytes", "anonymity/weak-nonces"];
    let with_keys = claiming("r-x-of-128-bits", &ids, selfless);
    assert_eq!((with_keys.verdict, with_keys.checks[1].verdict), (Verdict::Pass, Verdict::Skipped));
    assert!(!with_keys.checks[0].cut_short);
    assert!(with_keys.checks[1].notes[0].contains("outside the claim"));
    assert_eq!(claiming("no-blinding", &ids, selfless).checks[0].verdict, Verdict::Fail);
}

#[test]
fn a_linkable_signature_is_excused_and_its_relay_is_not() {
    let none = |claims: &mut Claims| claims.anonymity = Anonymity::None;
    let ids = ["anonymity/repeated-bytes", "anonymity/relayed-again"];
    let linkable = claiming("no-blinding", &ids, none);
    assert!(linkable.verdict == Verdict::Pass && is_noted(&linkable));
    assert_eq!(claiming("x-forwarded-for", &ids[..1], none).verdict, Verdict::Fail);
}

#[test]
fn full_ident_passes_the_cca_game_and_basic_ident_loses_it() {
    let (cca, quick) =
        (named(&["semantic-security/cca-altered-ciphertexts"]), options(Profile::Quick));
    let verdict =
        |scheme: veilcheck::Scheme| veilcheck::run(&scheme, &cca, &quick).checks[0].verdict;
    let mut claims = Claims::default();
    claims.secrecy = veilcheck::claims::Secrecy::Cca;
    assert_eq!(verdict(veilcheck_reference::full_ident()), Verdict::Pass);
    assert_eq!(verdict(veilcheck::reference().claims(claims)), Verdict::Fail);
    assert_eq!(verdict(veilcheck::reference()), Verdict::Skipped);
}
