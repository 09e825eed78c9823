//! Opening and revocation, as a scheme's author uses them.

use veilcheck::{
    Check, Profile, Property, Report, Scheme, Verdict,
    claims::{Claims, Issuer, Opening},
};
use veilcheck_challengers::{Attack, Budget, Description, Game, Play};
use veilcheck_model::bytes::Part;
use veilcheck_reference::{curves::Bn254, open::WithOpen, revocable::Revocable};

use crate::options;

fn of_the_part(scheme: &Scheme, part: Part) -> Report {
    let mut checks = veilcheck::checks();
    checks.retain(|check| check.tests(part));
    veilcheck::run(scheme, &checks, &options(Profile::Quick))
}

#[test]
fn both_schemes_pass_every_check_of_their_part() {
    for (scheme, part, property) in [
        (veilcheck::scheme!(WithOpen<Bn254>), Part::Open, Property::Traceability),
        (veilcheck::scheme!(Revocable<Bn254>), Part::Revoke, Property::Revocation),
    ] {
        let report = of_the_part(&scheme, part);
        assert!(
            report.checks.iter().all(|check| check.verdict == Verdict::Pass),
            "{}",
            report.to_json()
        );
        assert!(
            report.checks_of(property).count() >= 3
                && report.checks_of(Property::Anonymity).count() == 1
        );
    }
}

#[test]
fn weaker_claims_leave_their_games_out() {
    let mut claims = Claims::default();
    (claims.opening, claims.issuer) = (Opening::Cpa, Issuer::Trusted);
    let mut checks = veilcheck::checks();
    checks.retain(|check| check.id().contains("framing") || check.id().contains("opening"));
    let scheme = veilcheck::scheme!(WithOpen<Bn254>).claims(claims);
    let report = veilcheck::run(&scheme, &checks, &options(Profile::Quick));
    assert_eq!(
        report.checks.iter().map(|check| &check.id).collect::<Vec<_>>(),
        ["traceability/framing-by-the-opener"]
    );
    assert_eq!(report.target.claims["issuer"], "trusted");
}

fn cheat(game: Game, play: Play) -> Check {
    Attack { about: Description::named("cheat"), budget: Budget::once(8), flags: &[], play }
        .check(game)
        .unwrap()
}

#[test]
fn what_the_oracles_give_by_right_is_no_win() {
    let opens_the_challenge = Play::CcaAnonymity(|game, _| {
        let signature = game.challenge(b"message")?.to_vec();
        game.open(b"message", &signature).map(drop)
    });
    let is_still_a_member = Play::Revocation(|game, own| {
        let sk = game.enrol()?;
        game.forge(&own.sign(game.gpk(), &sk, b"message")?, b"message", "").map(drop)
    });
    let replays_an_honest_member = Play::Traceability(|game, _| {
        let member = game.enrol_honest()?;
        let signature = game.sign(member, b"message")?;
        assert!(game.group().ik.is_empty());
        (0..8).try_for_each(|_| game.forge(&signature, b"message", "").map(drop))
    });
    let (open, revocable) =
        (veilcheck::scheme!(WithOpen<Bn254>), veilcheck::scheme!(Revocable<Bn254>));
    for (scheme, check, verdict) in [
        (&open, cheat(Game::CcaAnonymity, opens_the_challenge), Verdict::Error),
        (&revocable, cheat(Game::Revocation, is_still_a_member), Verdict::Error),
        (&open, cheat(Game::Traceability, replays_an_honest_member), Verdict::Pass),
    ] {
        assert_eq!(
            veilcheck::run(scheme, &[check], &options(Profile::Quick)).checks[0].verdict,
            verdict
        );
    }
}
