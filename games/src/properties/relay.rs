//! The relay alone: it delivers to the right user, and then forgets who that was.

use std::{net::SocketAddr, rc::Rc};

use rand::seq::SliceRandom;
use veilcheck_model::{Delivery, Forwarded, Lengths, Protocol, Result, Route, UserRequest};
use veilcheck_reports::{Finding, Property};

use super::{Outcome, PropertyCheck, case_on};
use crate::{
    About, Check, Party,
    challengers::{Challenge, channel},
    check::Entry,
    inputs::{addresses, contents, edge_lengths, related},
    lab::{Lab, attempt},
    plan::Plan,
    watchers::{self, Briefing, Sighting},
};

pub(crate) const DELIVERY: PropertyCheck = Entry {
    about: About {
        name: "relay-delivers",
        tries: "Opens and answers sessions in a random order, up to 1,100 at once, with equal and confusable TempIDs, tokens and sources, and with contents of every length that matters.",
        cause: "Sessions are found by TempID or by address, handles are reused or wrap around, the table has a fixed size, or bytes are changed on the way.",
        fix: "Give every request a handle that no open session has, and pass bytes on as they are.",
    },
    plan: Plan::each([(1, 48), (1, 400), (16, 400)], 3, 1),
    play: delivery,
};

/// A guessing game, so that a relay whose table is random in other ways raises no alarm.
pub(crate) fn table_trace() -> [Check; 2] {
    let source = Check::of_property(
        Property::Correctness,
        &[veilcheck_model::bytes::Part::Relay],
        Entry {
            about: About::named("tables"),
            plan: Plan::each([(6, 64), (48, 64), (768, 64)], 3, 2),
            play: tables,
        },
    );
    let about = About {
        name: "table-remembers",
        tries: "Runs the same sessions from one of two lists of addresses, ends them all, and tells the list from bytes of the relay's table that it has seen before.",
        cause: "An ended session is marked and not removed, or a log or a cache in the table keeps its address or a hash of it.",
        fix: "Remove all that depends on the source when its session ends.",
    };
    let leans = About {
        name: "table-leans",
        tries: "Runs the same sessions from one of two lists of addresses, ends them all, and tells the list from the length or from any one byte of the relay's table.",
        ..about
    };
    [
        source.watched_by(about, watchers::repeated_bytes::WATCHER.1),
        source.watched_by(leans, watchers::biased_bits::WATCHER.1),
    ]
}

pub(super) fn altered(forwarded: &Forwarded, token: &[u8], temp_id: &[u8]) -> Option<Finding> {
    let lacks = |part: &&[u8]| {
        !part.is_empty() && !forwarded.bytes.windows(part.len()).any(|window| window == *part)
    };
    [token, temp_id].iter().find(|part| lacks(part))?;
    Some(
        Finding::new("The relay did not pass on the token and the TempID unchanged.")
            .with("token", token)
            .with("TempID", temp_id)
            .with("forwarded", &forwarded.bytes),
    )
}

pub(super) fn misdelivered(
    delivery: &Delivery,
    source: SocketAddr,
    ciphertext: &[u8],
) -> Option<Finding> {
    if (delivery.to.ip().to_canonical(), delivery.to.port())
        != (source.ip().to_canonical(), source.port())
    {
        return Some(
            Finding::new("The relay sent an answer to another address than its request came from.")
                .with_text("request from", source)
                .with_text("answer to", delivery.to),
        );
    }
    (delivery.bytes != ciphertext).then(|| {
        Finding::new("The relay changed the ciphertext.")
            .with_changed("sent", ciphertext, &delivery.bytes)
            .with_changed("delivered", &delivery.bytes, ciphertext)
    })
}

type Request = UserRequest<Vec<u8>>;

/// A request for each byte of `kinds`, which says what it shares with the one before.
fn requests(
    own: &Party,
    temp_ids: Lengths,
    kinds: &[u8],
    confusable: &[related::Pair],
) -> Vec<Request> {
    let mut all: Vec<Request> = Vec::new();
    for kind in kinds {
        let mut next = Request {
            token: contents(own.below(14), 160, own),
            temp_id: contents(own.below(14), temp_ids.nearest(32), own),
            route: addresses::route(own),
        };
        if let Some(last) = all.last_mut() {
            match kind % 12 {
                1 => next.temp_id.clone_from(&last.temp_id),
                2 => next.route = last.route,
                3 => next.route.source.set_ip(last.route.source.ip()),
                4 => next.route.source.set_port(last.route.source.port()),
                5 => next = Request { route: next.route, ..last.clone() },
                6 => next = last.clone(),
                7 if !confusable.is_empty() => {
                    let pair = &confusable[own.below(confusable.len())];
                    (last.temp_id, next.temp_id) = (pair.a.clone(), pair.b.clone());
                }
                8 => {
                    next.route = Route {
                        destination: "[2001:db8::7]:80".parse().unwrap_or(next.route.destination),
                        ..next.route
                    }
                }
                9 => next.route.source.set_port([1, 80, 255, 256, 32_768, u16::MAX][own.below(6)]),
                _ => {}
            }
        }
        all.push(next);
    }
    all
}

/// Opens the requests in order, and answers the open ones as `next_to_end` picks them.
fn relay_all(
    own: &Party,
    table: &mut Vec<u8>,
    requests: &[Request],
    content: &[u8],
    mut next_to_end: impl FnMut(usize, bool) -> Option<usize>,
) -> Outcome {
    let (protocol, mut open) = (channel(own), Vec::new());
    for (index, request) in requests.iter().enumerate() {
        let forwarded = protocol.relay_request(table, request)?;
        if let Some(finding) = altered(&forwarded, &request.token, &request.temp_id) {
            return Ok(Some(finding));
        }
        open.push((forwarded.session, request));
        while let Some(at) = Some(open.len())
            .filter(|&count| count > 0)
            .and_then(|count| next_to_end(count, index + 1 == requests.len()))
        {
            let ((session, request), others) = (open.remove(at), open.len());
            let delivery = protocol.relay_content(table, &session, &content.to_vec())?;
            if let Some(finding) = misdelivered(&delivery, request.route.source, content) {
                return Ok(Some(
                    finding
                        .with("session", &session)
                        .with("TempID", &request.temp_id)
                        .with_text("other open sessions", others),
                ));
            }
        }
    }
    Ok(None)
}

fn delivery(lab: &Rc<Lab>) -> Result<()> {
    let (own, temp_ids) = (lab.challenger(), lab.temp_ids());
    let mut confusable = related::pairs(temp_ids, &own);
    confusable.retain(|pair| pair.a.len().max(pair.b.len()) <= 300);
    // `eagerness` in 4 is the chance to answer a session before the last is opened.
    let interleaved = |kinds: &[u8], eagerness: usize| {
        let pick = |open, is_last| (is_last || own.below(4) < eagerness).then(|| own.below(open));
        relay_all(
            &own,
            &mut Vec::new(),
            &requests(&own, temp_ids, kinds, &confusable),
            &own.random(80),
            pick,
        )
    };
    (0..10).try_for_each(|kind| {
        case_on(lab, &[0, kind], Lengths::between(2, 2), |kinds| interleaved(kinds, 0))
    })?;
    for (style, length) in edge_lengths(Lengths::ANY, &own).into_iter().enumerate().take(100) {
        case_on(lab, &contents(style, length, &own), Lengths::ANY, |bytes| {
            let temp_id = if temp_ids.contains(bytes.len()) {
                bytes.to_vec()
            } else {
                own.random_within(temp_ids)
            };
            let token = if style % 2 == 0 && !bytes.is_empty() {
                own.random(bytes.len())
            } else {
                own.random(160)
            };
            relay_all(
                &own,
                &mut Vec::new(),
                &[Request { token, temp_id, route: addresses::route(&own) }],
                bytes,
                |_, _| Some(0),
            )
        })?;
    }
    if own.affords(5000) {
        let crowd = vec![0; own.effort([300, 1100, 4200])];
        case_on(lab, &crowd, Lengths::between(crowd.len(), crowd.len()), |kinds| {
            interleaved(kinds, 0)
        })?;
        // One session stays open while so many others come and go that a small handle wraps around.
        let many = requests(&own, temp_ids, &vec![0; own.effort([300, 1100, 66_000])], &[]);
        super::case(lab, || {
            relay_all(&own, &mut Vec::new(), &many, b"content", |open, is_last| {
                (open > 1 || is_last).then(|| open - 1)
            })
        })?;
    }
    loop {
        let eagerness = own.below(3);
        case_on(lab, &own.random(2 + own.below(12)), Lengths::ANY, |kinds| {
            interleaved(kinds, eagerness)
        })?;
    }
}

fn tables(lab: &Rc<Lab>) -> Result<()> {
    let (own, set) = (lab.challenger(), lab.challenger().key_set());
    lab.count_keys();
    let kinds = vec![[0, 1, 0, 2, 6, 5][set % 6]; [1, 2, 3, 2, 2, 2, 9, 4, 20, 1, 3][set % 11]];
    let one_list = requests(&own, lab.temp_ids(), &kinds, &[]);
    let sources = requests(&own, lab.temp_ids(), &kinds, &[]);
    let other_list: Vec<_> = one_list
        .iter()
        .zip(sources)
        .map(|(request, other)| Request { route: other.route, ..request.clone() })
        .collect();
    let lists = [one_list, other_list];
    let known = lists.each_ref().map(|list| {
        list.iter()
            .map(|request| request.route.source.to_string())
            .collect::<Vec<_>>()
            .join(" ")
            .into_bytes()
    });
    let briefing = Briefing {
        answers: ["list 0", "list 1"],
        known_as: "addresses",
        known,
        ..Briefing::default()
    };
    let mut order: Vec<_> = (0..kinds.len()).collect();
    order.shuffle(&mut *own.rng());
    let content = own.random([80, 80, 80, 0, 5000][set % 5]);
    for _ in own.rounds() {
        let challenge = Challenge::flip(lab, |b| {
            let mut table = Vec::new();
            // The same order in every trial: at once, or all opened and then ended as `order` says.
            relay_all(&own, &mut table, &lists[b], &content, |open, is_last| {
                (is_last || set % 4 == 3).then(|| order[open - 1] % open)
            })?
            .map_or(Ok(table), |_| {
                Err(veilcheck_model::Error::refused("the relay does not deliver correctly"))
            })
        });
        if let Some(challenge) = attempt(challenge)? {
            challenge.leave_to_watchers(&briefing, |table| {
                Sighting::new(&[("table, all sessions ended", &table)])
            });
        }
    }
    Ok(())
}
