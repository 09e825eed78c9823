//! The challenges that the watchers share: which TempIDs are asked for, and what is shown.

use veilcheck_challengers::{
    Anonymity, Attack, Budget, Context, Description, Diagnosis, Flag, Floor, Party, ServiceView,
    View, attempt, on_keys,
};
use veilcheck_inputs::contents;
use veilcheck_model::{Part, Result};

const FLOOR: Flag = Flag::Floor(Floor::Challenges(40));

pub(super) const SHARED: Attack<Anonymity> = Attack {
    about: Description::named("challenges"),
    budget: Budget::CHALLENGES,
    flags: &[FLOOR, Flag::AlsoOnTheBlock],
    play: |game, own| play(game, own, false),
};

/// The same challenges. A relay changes no field of a signature, so `run` watches those only once.
pub(super) const FOR_THE_PROOF: Attack<Anonymity> =
    Attack { flags: &[Flag::Tests(&[Part::GS]), FLOOR], ..SHARED };

pub(super) const RESTARTED: Attack<Anonymity> = Attack {
    about: Description::named("restarts"),
    budget: Budget { quick: on_keys(1, 48), standard: on_keys(1, 64), audit: on_keys(4, 64) },
    flags: &[Flag::Tests(&[Part::GS])],
    play: |game, own| play(game, own, true),
};

pub(super) const ENROLLED_APART: Attack<Anonymity> = Attack {
    about: Description::named("enrolments"),
    budget: Budget::once(128),
    flags: &[Flag::Tests(&[Part::GS]), Flag::EnrolsApart],
    play: SHARED.play,
};

const THE_RELAY_TELLS: Diagnosis = Diagnosis {
    site: "relay",
    detail: "it tells the source",
    control: "Those bytes come from the relay, and not from the token.",
    fix: "Compute nothing that leaves the relay from the source address.",
};

/// The length of the TempID on each set of keys in turn.
const LENGTHS: [usize; 16] =
    [32, 32, 5000, 0, 16, 32, 1, 64, 300, 32, 33, 8, 70_000, 128, 31, 1024];

fn play(game: &mut Anonymity, own: &Party, restarting: bool) -> Result<()> {
    let knowledge = game.knowledge().clone();
    let set = own.key_set();
    let length = knowledge.temp_ids.nearest(LENGTHS[set % LENGTHS.len()]);
    // A tag that hashes the member with the message shows only if the message comes again.
    let usual = contents(if set < 2 { 0 } else { set }, length, own);
    let context = Context {
        answers: ["member 0", "member 1"],
        known_as: "key",
        known_kind: Some("sk"),
        known: knowledge.sk,
        gpk: knowledge.gpk,
        interactive: false,
        challenges: own.budget(),
        past_the_first_part: Some(THE_RELAY_TELLS),
    };
    // A relay may treat a source differently while it has a session open. The same TempID may matter too.
    if set % 4 == 2
        && let Some(token) = attempt(game.send_request(false, &usual))?
    {
        let temp_id =
            if set % 8 == 2 { usual.clone() } else { own.random_within(knowledge.temp_ids) };
        attempt(game.relay_request(false, &token, &temp_id))?;
    }
    for round in own.rounds() {
        if restarting {
            game.restart();
        }
        if set % 8 == 3 {
            earlier_session(game, &usual, set % 16 == 3)?;
        }
        let is_fresh = set % 8 == 5 || (set % 8 == 1 && round % 8 == 7);
        let temp_id = if is_fresh { own.random(length) } else { usual.clone() };
        let Some(challenge) = attempt(game.challenge(&temp_id))? else { continue };
        let session = challenge.forwarded.session.clone();
        challenge.leave_to_watchers(&context, |view| watched(&view, &temp_id));
        attempt(game.relay_content(&session, b"content"))?;
    }
    Ok(())
}

/// A signer or a relay may show whether it has the same member before it as last time.
fn earlier_session(game: &mut Anonymity, temp_id: &[u8], member: bool) -> Result<()> {
    if let Some(token) = attempt(game.send_request(member, temp_id))?
        && let Some(forwarded) = attempt(game.relay_request(member, &token, temp_id))?
    {
        attempt(game.relay_content(&forwarded.session, b"content"))?;
    }
    Ok(())
}

/// The token stands first, so that its fields keep their offsets whatever the relay adds.
fn watched(view: &ServiceView, temp_id: &[u8]) -> View {
    let mut framing = view.forwarded.bytes.clone();
    for known in [&view.token[..], temp_id] {
        // Cutting out a short string would cut the framing in a different place each time.
        if known.len() >= 8
            && let Some(at) = framing.windows(known.len()).position(|window| window == known)
        {
            framing.drain(at..at + known.len());
        }
    }
    View::new(&[
        ("token", &view.token),
        ("relay's framing", &framing),
        ("session handle", &view.forwarded.session),
    ])
}
