//! Definition 3.2: whole sessions, several at a time, each reach the right user with the right content.

use std::rc::Rc;

use rand::seq::SliceRandom;
use veilcheck_challengers::{Batch, Budget, Description, Flag, addresses, channel, on_keys};
use veilcheck_inputs::contents;
use veilcheck_model::{Part, Protocol, Result};
use veilcheck_properties::{
    PropertyCheck,
    cases::{case, given},
};
use veilcheck_reports::Finding;

use super::round_trips::verifies;
use crate::relay::delivery::{altered, misdelivered};

pub(crate) const CHECK: PropertyCheck = PropertyCheck {
    about: Description {
        name: "sessions",
        tries: "Runs all ten algorithms for up to four users at once, with the service in a process of its own, and answers the requests in a random order.",
        cause: "One of the parts is not correct; the other correctness checks say which.",
        fix: "Start from the step that the finding names.",
    },
    budget: Budget { quick: on_keys(1, 8), standard: on_keys(4, 16), audit: on_keys(64, 16) },
    tests: &[Part::GS, Part::IBE, Part::RELAY],
    flags: &[Flag::NeedsTempId],
    play,
};

fn play(batch: &Rc<Batch>) -> Result<()> {
    let (own, service) = (batch.challenger(), batch.adversary());
    let (protocol, at_service) = (channel(&own), channel(&service));
    let (gpk, ik) = given(batch, || protocol.gm_setup(own.coins()))?;
    let (params, msk) = given(batch, || protocol.kgc_setup(own.coins()))?;
    batch.count_keys();
    let (mut table, mut members) = (Vec::new(), Vec::new());
    for round in 0.. {
        case(batch, || {
            let mut open = Vec::new();
            for user in 0..=round % 4 {
                if members.len() == user {
                    members.push(protocol.join(&gpk, &ik, own.coins())?);
                }
                let temp_id = own.random_within(batch.temp_ids());
                let request = protocol.send_request(
                    &gpk,
                    &members[user],
                    &temp_id,
                    addresses::route(&own),
                    own.coins(),
                )?;
                open.push((protocol.relay_request(&mut table, &request)?, request));
            }
            open.shuffle(&mut *own.rng());
            for (forwarded, request) in open {
                let (token, temp_id) = (&request.token, &request.temp_id);
                if let Some(finding) = altered(&forwarded, token, temp_id).or(verifies(
                    &service,
                    &gpk,
                    temp_id,
                    token,
                    " by the service",
                )?) {
                    return Ok(Some(finding));
                }
                let content =
                    contents(round, own.limits().plaintext.nearest(40 + own.below(400)), &own);
                let ciphertext = at_service.send_content(
                    &gpk,
                    &params,
                    token,
                    temp_id,
                    &content,
                    service.coins(),
                )?;
                let delivery =
                    protocol.relay_content(&mut table, &forwarded.session, &ciphertext)?;
                if let Some(finding) = misdelivered(&delivery, request.route.source, &ciphertext) {
                    return Ok(Some(finding));
                }
                let dk = protocol.user_key_gen(&params, &msk, temp_id, own.coins())?;
                let received = protocol.get_content(&params, temp_id, &dk, &delivery.bytes)?;
                if received != content {
                    let finding = Finding::new(
                        "GetContent gave the user other content than the service had sent.",
                    )
                    .at(Part::IBE.name())
                    .with("TempID", temp_id);
                    return Ok(Some(
                        finding
                            .with_changed("sent", &content, &received)
                            .with_changed("received", &received, &content),
                    ));
                }
            }
            Ok(None)
        })?;
    }
    Ok(())
}
