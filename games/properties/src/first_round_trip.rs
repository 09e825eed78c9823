//! One honest use of a part on plain inputs, before any game.
//!
//! A plug-in's first mistakes, such as a debug print or a misnamed field, would otherwise come
//! back from every check, under that check's own diagnosis.

use std::rc::Rc;

use veilcheck_challengers::{Batch, Budget, Check, Diagnosis, Flag};
use veilcheck_inputs::Statement;
use veilcheck_model::{Error, Result, bytes::Part};
use veilcheck_reports::{Finding, Property};

use crate::{
    bbs_round_trips,
    declaration::PropertyCheck,
    openings,
    outcome::{Outcome, no_output},
    relay::{self, relay_all, requests},
    round_trips::{self, decrypts, signs},
    transcripts::{self, proves},
    updates,
};

/// A fault that shows only now and then is left to the checks.
const TRIES: usize = 3;

/// The round trip of `part`, under the id of the check that tests the same in depth. It fails with
/// an error beside its finding if a call gave no output.
pub fn first_round_trip(part: Part) -> Check {
    let in_depth = match part {
        Part::Gs => {
            PropertyCheck { play: |batch| play(batch, Part::Gs), ..round_trips::SIGNATURES }
        }
        Part::Ibe => {
            PropertyCheck { play: |batch| play(batch, Part::Ibe), ..round_trips::CIPHERTEXTS }
        }
        Part::Sigma => {
            PropertyCheck { play: |batch| play(batch, Part::Sigma), ..transcripts::HONEST }
        }
        Part::Relay => PropertyCheck { play: |batch| play(batch, Part::Relay), ..relay::DELIVERY },
        Part::Bbs => {
            PropertyCheck { play: |batch| play(batch, Part::Bbs), ..bbs_round_trips::CHECK }
        }
        Part::Open => PropertyCheck { play: |batch| play(batch, Part::Open), ..openings::CHECK },
        Part::Revoke => PropertyCheck { play: |batch| play(batch, Part::Revoke), ..updates::CHECK },
    };
    let property = match part {
        Part::Open => Property::Traceability,
        Part::Revoke => Property::Revocation,
        _ => Property::Correctness,
    };
    let once = PropertyCheck { budget: Budget::once(1), flags: &[Flag::FixedList], ..in_depth };
    once.under(property).with_stream_named("the first round trip")
}

fn play(batch: &Rc<Batch>, part: Part) -> Result<()> {
    let mut outcome = round_trip(batch, part);
    for _ in 1..TRIES {
        if matches!(outcome, Ok(Some(_)) | Err(Error::Refused(_) | Error::Crashed(_))) {
            outcome = round_trip(batch, part);
        }
    }
    batch.count_trial();
    match &outcome {
        Ok(Some(finding)) => batch.violated(always_wrong(batch, part, finding.clone())),
        Err(error @ (Error::Refused(_) | Error::Crashed(_) | Error::Hung(_))) => {
            batch.violated(no_output(batch, error));
        }
        _ => {}
    }
    outcome.map(drop)
}

fn round_trip(batch: &Rc<Batch>, part: Part) -> Outcome {
    let own = batch.challenger();
    let member = || own.gs_setup().and_then(|(gpk, ik)| Ok((own.join(&gpk, &ik)?, gpk)));
    let (limits, plain) = (own.limits(), |lengths| own.random_within(lengths));
    match part {
        Part::Gs => member().and_then(|(sk, gpk)| signs(batch, &gpk, &sk, &plain(limits.signed))),
        Part::Sigma => member().and_then(|(sk, gpk)| proves(batch, &gpk, &sk, false)),
        Part::Ibe => {
            decrypts(batch, &own.ibe_setup()?, &plain(limits.identity), &plain(limits.plaintext))
        }
        Part::Open => openings::round_trip(batch),
        Part::Revoke => updates::round_trip(batch),
        Part::Bbs => bbs_round_trips::works(batch, &own.bbs_keygen()?, &Statement::plain(&own)),
        Part::Relay => {
            let request = requests(&own, batch.temp_ids(), &[0], &[]);
            relay_all(&own, &mut Vec::new(), &request, &own.random(32), |_, _| Some(0))
        }
    }
}

fn always_wrong(batch: &Batch, part: Part, mut finding: Finding) -> Finding {
    // A verifier's refusal counts as a "no", and its reason is the best lead.
    if let Some((_, error)) = batch.last_failure() {
        finding.story = format!("{} The implementation {error}", finding.story);
    }
    let fix = match part {
        Part::Relay => "",
        Part::Open => openings::CHECK.about.fix,
        Part::Revoke => updates::CHECK.about.fix,
        Part::Bbs => {
            "Check that it follows the current draft and the ciphersuite in its greeting, and that the adapter hands each input on in its place."
        }
        _ => {
            "Check that both ends agree on the encodings and the hashes. They run in different processes, so all that they share must be in the keys."
        }
    };
    let control = "It failed on three plain inputs of three, so no rare value is the cause.";
    Diagnosis { site: part.name(), detail: "always", control, fix }.explain(&mut finding);
    finding
}
