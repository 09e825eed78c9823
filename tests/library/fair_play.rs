//! The rules of the games, and what makes a report trustworthy.

use std::{num::NonZeroUsize, sync::Arc};

use veilcheck::{
    Check, CheckResult, Finding, Profile, Report, Verdict,
    challengers::{Challenge, ServiceView},
};
use veilcheck_challengers::{Attack, Budget, Description, Game, Play};

use crate::{faulty, named, options, play};

fn against_the_reference(check: Check) -> CheckResult {
    veilcheck::run(&veilcheck::reference(), &[check], &options(Profile::Quick)).checks.remove(0)
}

fn assert_disqualified(check: Check, rule: &str) {
    let result = against_the_reference(check);
    assert_eq!(result.verdict, Verdict::Error);
    assert!(
        result
            .reason
            .as_ref()
            .is_some_and(|reason| reason.contains("disqualified") && reason.contains(rule)),
        "{:?}",
        result.reason
    );
}

const MESSAGES: [&[u8]; 2] = [b"zero", b"one!"];

#[test]
fn asking_for_the_challenge_key_is_refused() {
    let before = Check::semantic_security("cheat", |game, own| {
        let sk = own.join(&game.knowledge().gpk, &game.knowledge().ik)?;
        game.user_key_gen(b"id")?;
        game.challenge(b"id", MESSAGES, &sk).map(drop)
    });
    assert_disqualified(before, "holds the key");
    let after = Check::semantic_security("cheat", |game, own| {
        let sk = own.join(&game.knowledge().gpk, &game.knowledge().ik)?;
        let _open = game.challenge(b"id", MESSAGES, &sk)?;
        // The lists last across trials, and hiding the error does not help.
        game.challenge(b"another", MESSAGES, &sk)?;
        assert!(game.user_key_gen(b"id").is_err());
        Ok(())
    });
    assert_disqualified(after, "key of a challenged identity");
    let of_the_ibe = Check::ind_id_cpa("cheat", |game, _| {
        game.challenge(b"id", MESSAGES)?;
        game.extract(b"id").map(drop)
    });
    assert_disqualified(of_the_ibe, "key of a challenged identity");
}

#[test]
fn asking_for_the_decryption_of_a_challenge_is_refused() {
    let cheat = Attack {
        about: Description::named("cheat"),
        budget: Budget::once(1),
        flags: &[],
        play: Play::IndIdCca(|game, _| {
            let ciphertext = game.challenge(b"id", MESSAGES)?.to_vec();
            assert!(game.decrypt(b"another", &ciphertext)?.is_some());
            game.decrypt(b"id", &ciphertext).map(drop)
        }),
    };
    assert_disqualified(cheat.check(Game::IndIdCca).unwrap(), "decryption of a challenge");
}

#[test]
fn unequal_lengths_are_refused() {
    let in_protocol = Check::semantic_security("cheat", |game, own| {
        let sk = own.join(&game.knowledge().gpk, &game.knowledge().ik)?;
        game.challenge(b"id", [b"short", b"much longer"], &sk).map(drop)
    });
    assert_disqualified(in_protocol, "differ in length");
    assert_disqualified(
        Check::ind_id_cpa("cheat", |game, _| game.challenge(b"id", [b"", b"x"]).map(drop)),
        "differ in length",
    );
}

#[test]
fn returning_the_oracles_signature_is_refused() {
    let in_protocol = Check::unforgeability("cheat", |game, _| {
        let token = game.send_request(0, b"id")?;
        game.send_request(1, b"another")?;
        game.forge(&token, b"id", "cheated").map(drop)
    });
    assert_disqualified(in_protocol, "oracle had given");
    let of_the_signature = Check::gs_unforgeability("cheat", |game, _| {
        let signature = game.sign(0, b"message")?;
        game.forge(&signature, b"message", "cheated").map(drop)
    });
    assert_disqualified(of_the_signature, "oracle had given");
}

#[test]
fn a_key_that_cannot_sign_gets_bottom_whatever_the_coin_is() {
    let result = against_the_reference(Check::gs_anonymity("one-bad-key", |game, own| {
        let (gpk, ik) = own.gs_setup()?;
        let sk = own.join(&gpk, &ik)?;
        for _ in own.rounds() {
            let challenge = game.challenge(&gpk, [&sk, b"no key"], b"message")?;
            let refused = challenge.is_none();
            challenge.guess(refused, |_| Finding::new("only key 1 is refused."));
        }
        Ok(())
    }));
    assert_eq!((result.verdict, result.trials), (Verdict::Pass, 128));
}

#[test]
fn an_adversary_that_played_nothing_has_not_lost() {
    let report = veilcheck::run(
        &veilcheck::reference(),
        &[Check::anonymity("idle", |_, _| Ok(()))],
        &options(Profile::Quick),
    );
    assert_eq!((report.checks[0].verdict, report.verdict), (Verdict::Skipped, Verdict::Error));
}

/// `why` runs only for a right guess. If that guess were recorded after it, this adversary would
/// have all its wrong guesses first, and then a streak of right ones.
#[test]
fn guessing_again_inside_why_gains_nothing() {
    fn guess_all(open: &mut Vec<Challenge<ServiceView>>) {
        while let Some(challenge) = open.pop() {
            challenge.guess(true, |_| {
                guess_all(open);
                Finding::new("luck.")
            });
        }
    }
    let result = against_the_reference(Check::anonymity("nested", |game, _| {
        let mut open = (0..256).map(|_| game.challenge(b"id")).collect::<Result<Vec<_>, _>>()?;
        guess_all(&mut open);
        Ok(())
    }));
    assert_eq!((result.verdict, result.trials), (Verdict::Pass, 512));
}

fn with_jobs(jobs: usize, run: impl Fn(&veilcheck::Options) -> Report) -> Vec<CheckResult> {
    let mut options = options(Profile::Quick);
    options.jobs = NonZeroUsize::new(jobs).unwrap();
    run(&options).checks
}

#[test]
fn threads_and_filters_change_nothing() {
    let whole = |options: &_| play(Arc::new(veilcheck::reference()), &veilcheck::checks(), options);
    let checks = with_jobs(1, whole);
    assert!(checks.iter().all(|check| check.verdict == Verdict::Pass));
    assert_eq!(checks, with_jobs(2, whole));

    let mut all = veilcheck::checks();
    all.retain(|check| check.id().starts_with("anonymity/"));
    let found = with_jobs(3, |options| play(faulty("r-x-of-253-bits"), &all, options));
    let alone = with_jobs(1, |options| {
        play(faulty("r-x-of-253-bits"), &named(&["anonymity/weak-nonces"]), options)
    });
    assert_eq!(alone[0].verdict, Verdict::Fail);
    assert!(found.contains(&alone[0]));
}

fn bbs_cheat(game: Game, play: Play) -> CheckResult {
    let cheat =
        Attack { about: Description::named("cheat"), budget: Budget::once(1), flags: &[], play };
    let scheme = veilcheck_bbs::scheme(veilcheck::bbs::Ciphersuite::Sha256);
    veilcheck::run(&scheme, &[cheat.check(game).unwrap()], &options(Profile::Quick))
        .checks
        .remove(0)
}

#[test]
fn what_a_holder_or_a_verifier_sees_by_right_is_no_win() {
    let own_proof = Play::Attributes(|game, own| {
        let held = game.sign(b"header", &[b"a".into(), b"b".into()])?;
        game.forge_proof(&own.present(&held, b"", &[1])?, "").map(drop)
    });
    let overheard = Play::Attributes(|game, _| {
        let shown = game.overhear(b"", &[b"a".into()], b"ph", &[0])?;
        game.forge_proof(&shown, "").map(drop)
    });
    let own_issuer = Play::Attributes(|game, own| {
        game.forge_signature(&own.issue(&own.bbs_keygen()?, b"", &[])?, "").map(drop)
    });
    let disclosed = Play::Hiding(|game, _| {
        game.challenge(b"", &[vec![b"a".into()], vec![b"b".into()]], b"", &[0]).map(drop)
    });
    let two_headers = Play::Unlinkability(|game, own| {
        let keys = own.bbs_keygen()?;
        game.challenge(&[own.issue(&keys, b"a", &[])?, own.issue(&keys, b"b", &[])?], b"", &[])
            .map(drop)
    });
    for (game, play) in [
        (Game::BbsUnforgeability, own_proof),
        (Game::BbsUnforgeability, overheard),
        (Game::BbsUnforgeability, own_issuer),
        (Game::BbsHiding, disclosed),
        (Game::BbsUnlinkability, two_headers),
    ] {
        assert!(bbs_cheat(game, play).reason.unwrap().contains("disqualified"));
    }
}
