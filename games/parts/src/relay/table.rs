//! The relay forgets a session's source. It is a guessing game, so that a table that is random in
//! other ways raises no alarm.

use std::rc::Rc;

use rand::seq::SliceRandom;
use veilcheck_adversaries::watchers::{biased_bits, repeated_bytes};
use veilcheck_challengers::{
    Batch, Budget, Challenge, Check, Context, Description, View, Watch, attempt, on_keys,
};
use veilcheck_model::{Part, Result};
use veilcheck_properties::PropertyCheck;
use veilcheck_reports::Property;

use super::delivery::{Request, relay_all, requests};

const TABLES: PropertyCheck = PropertyCheck {
    about: Description::named("tables"),
    budget: Budget { quick: on_keys(6, 64), standard: on_keys(48, 64), audit: on_keys(768, 64) },
    tests: &[Part::RELAY],
    flags: &[],
    play: tables,
};

const REMEMBERS: Watch = Watch {
    about: Description {
        name: "table-remembers",
        tries: "Runs the same sessions from one of two lists of addresses, ends them all, and tells the list from bytes of the relay's table that it has seen before.",
        cause: "An ended session is marked and not removed, or a log or a cache in the table keeps its address or a hash of it.",
        fix: "Remove all that depends on the source when its session ends.",
    },
    ..repeated_bytes::WATCHER
};

const LEANS: Watch = Watch {
    about: Description {
        name: "table-leans",
        tries: "Runs the same sessions from one of two lists of addresses, ends them all, and tells the list from the length or from any one byte of the relay's table.",
        ..REMEMBERS.about
    },
    ..biased_bits::WATCHER
};

pub(crate) fn checks() -> [Check; 2] {
    let tables = TABLES.under(Property::Correctness);
    [tables.watched_by(&REMEMBERS), tables.watched_by(&LEANS)]
}

fn tables(batch: &Rc<Batch>) -> Result<()> {
    let (own, set) = (batch.challenger(), batch.challenger().key_set());
    batch.count_keys();
    let kinds = vec![[0, 1, 0, 2, 6, 5][set % 6]; [1, 2, 3, 2, 2, 2, 9, 4, 20, 1, 3][set % 11]];
    let one_list = requests(&own, batch.temp_ids(), &kinds, &[]);
    let sources = requests(&own, batch.temp_ids(), &kinds, &[]);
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
    let context = Context {
        answers: ["list 0", "list 1"],
        known_as: "addresses",
        known,
        ..Context::default()
    };
    let mut order: Vec<_> = (0..kinds.len()).collect();
    order.shuffle(&mut *own.rng());
    let content = own.random([80, 80, 80, 0, 5000][set % 5]);
    for _ in own.rounds() {
        let challenge = Challenge::flip(batch, |b| {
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
            challenge.leave_to_watchers(&context, |table| {
                View::new(&[("table, all sessions ended", &table)])
            });
        }
    }
    Ok(())
}
