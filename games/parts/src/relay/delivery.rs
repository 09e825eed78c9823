//! The relay alone: it delivers each answer, unchanged, to the right user.

use std::{net::SocketAddr, rc::Rc};

use veilcheck_challengers::{
    Batch, Budget, ByProfile, Description, Flag, Floor, Party, addresses, channel, on_keys,
};
use veilcheck_inputs::{contents, edge_lengths, related};
use veilcheck_model::{Delivery, Forwarded, Lengths, Part, Protocol, Result, Route, UserRequest};
use veilcheck_properties::{
    PropertyCheck,
    cases::{Outcome, case, case_on},
};
use veilcheck_reports::Finding;

pub(crate) const DELIVERY: PropertyCheck = PropertyCheck {
    about: Description {
        name: "relay-delivers",
        tries: "Opens and answers sessions in a random order, up to 1,100 at once, with equal and confusable TempIDs, tokens and sources, and with contents of every length that matters.",
        cause: "Sessions are found by TempID or by address, handles are reused or wrap around, the table has a fixed size, or bytes are changed on the way.",
        fix: "Give every request a handle that no open session has, and pass bytes on as they are.",
    },
    budget: Budget { quick: on_keys(1, 48), standard: on_keys(1, 400), audit: on_keys(16, 400) },
    tests: &[Part::RELAY],
    flags: &[Flag::Floor(Floor::FirstTurn)],
    play: delivery,
};

pub(crate) fn altered(forwarded: &Forwarded, token: &[u8], temp_id: &[u8]) -> Option<Finding> {
    let lacks = |part: &&[u8]| {
        !part.is_empty() && !forwarded.bytes.windows(part.len()).any(|window| window == *part)
    };
    [token, temp_id].iter().find(|part| lacks(part))?;
    Some(
        Finding::new("The relay did not pass on the token and the TempID unchanged.")
            .at(Part::RELAY.name())
            .with("token", token)
            .with("TempID", temp_id)
            .with("forwarded", &forwarded.bytes),
    )
}

pub(crate) fn misdelivered(
    delivery: &Delivery,
    source: SocketAddr,
    ciphertext: &[u8],
) -> Option<Finding> {
    if (delivery.to.ip().to_canonical(), delivery.to.port())
        != (source.ip().to_canonical(), source.port())
    {
        return Some(
            Finding::new("The relay sent an answer to another address than its request came from.")
                .at(Part::RELAY.name())
                .with_text("request from", source)
                .with_text("answer to", delivery.to),
        );
    }
    (delivery.bytes != ciphertext).then(|| {
        Finding::new("The relay changed the ciphertext.")
            .at(Part::RELAY.name())
            .with_changed("sent", ciphertext, &delivery.bytes)
            .with_changed("delivered", &delivery.bytes, ciphertext)
    })
}

pub(crate) type Request = UserRequest<Vec<u8>>;

/// A request for each byte of `kinds`, which says what it shares with the one before.
pub(crate) fn requests(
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
pub(crate) fn relay_all(
    own: &Party,
    table: &mut Vec<u8>,
    requests: &[Request],
    content: &[u8],
    mut next_to_end: impl FnMut(usize, bool) -> Option<usize>,
) -> Outcome {
    let (protocol, mut open) = (channel(own), Vec::new());
    for (index, request) in requests.iter().enumerate() {
        // A crowd takes thousands of operations, so under a time limit it spans many turns.
        if index % 32 == 31 {
            own.proceed()?;
        }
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

fn delivery(batch: &Rc<Batch>) -> Result<()> {
    let (own, temp_ids) = (batch.challenger(), batch.temp_ids());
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
        case_on(batch, &[0, kind], Lengths::between(2, 2), |kinds| interleaved(kinds, 0))
    })?;
    for (style, length) in edge_lengths(Lengths::ANY, &own).into_iter().enumerate().take(100) {
        case_on(batch, &contents(style, length, &own), Lengths::ANY, |bytes| {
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
    let at_random = || {
        let eagerness = own.below(3);
        case_on(batch, &own.random(2 + own.below(12)), Lengths::ANY, |kinds| {
            interleaved(kinds, eagerness)
        })
    };
    (0..8).try_for_each(|_| at_random())?;
    let crowd = vec![0; own.effort(ByProfile { quick: 300, standard: 1100, audit: 4200 })];
    case_on(batch, &crowd, Lengths::between(crowd.len(), crowd.len()), |kinds| {
        interleaved(kinds, 0)
    })?;
    // One session stays open while so many others come and go that a small handle wraps around.
    let many = requests(
        &own,
        temp_ids,
        &vec![0; own.effort(ByProfile { quick: 300, standard: 1100, audit: 66_000 })],
        &[],
    );
    case(batch, || {
        relay_all(&own, &mut Vec::new(), &many, b"content", |open, is_last| {
            (open > 1 || is_last).then(|| open - 1)
        })
    })?;
    loop {
        at_random()?;
    }
}
