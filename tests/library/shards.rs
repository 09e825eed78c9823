use std::sync::Arc;

use veilcheck::{Check, Finding, Profile, Report, Verdict};
use veilcheck_model::Implementation;
use veilcheck_runner::shards;

use crate::{faulty, options, play};

const SHARDS: u32 = 5;

/// Sure of its guess where T is A, but guesses only twice on each set of keys.
fn shy_adversary() -> Check {
    Check::anonymity("shy", |game, own| {
        let a_of_member_1 = game.knowledge().sk[1][64..].to_vec();
        for _ in own.rounds().take(2) {
            let challenge = game.challenge(b"a temporary identity")?;
            let guess = challenge.token.starts_with(&a_of_member_1);
            challenge.guess(guess, |view| Finding::new("T is A.").with("token", &view.token));
        }
        Ok(())
    })
}

fn merged(scheme: Arc<dyn Implementation>) -> Report {
    let options = options(Profile::Standard);
    let shard = |index| {
        let checks =
            shards::split(&[shy_adversary()], scheme.info(), options.profile, index, SHARDS);
        let mut report = play(scheme.clone(), &checks, &options);
        assert_eq!(report.verdict, Verdict::Pass);
        shards::mark(&mut report, index, SHARDS);
        (index.to_string(), report)
    };
    shards::merge((1..=SHARDS).map(shard).collect()).unwrap()
}

#[test]
fn a_lead_too_small_for_one_shard_is_proved_by_the_merge() {
    let report = merged(faulty("no-blinding"));
    let finding = report.checks[0].finding.as_ref().unwrap();
    assert!(
        finding.story.starts_with("In 5 shards together, the adversary was right in 64 of its 64")
    );
    assert_eq!(finding.evidence[0].label, "token");
    assert_eq!(merged(Arc::new(veilcheck::reference())).checks[0].verdict, Verdict::Pass);
}
