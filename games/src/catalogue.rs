//! Every check. A new adversary or property check is one file, and one line here.

use veilcheck_model::bytes::Part::{Gs, Ibe, Relay, Sigma};
use veilcheck_reports::Property;

use crate::{
    Check, Game,
    adversaries::{anonymity, forgery, secrecy, transcripts},
    check::Kind,
    properties::{self, extraction, known_answers, relay, robustness, round_trips, sessions},
    watchers::{
        Listed, biased_bits, byte_frequencies, counters, known_bytes, linear_bits, linear_scalars,
        related_nonces, repeated_bytes, weak_nonces,
    },
};

/// The watchers of any bytes, and those that read a proof's fields. A transcript has too many
/// bits for the last of the first kind.
const OF_BYTES: [Listed; 4] =
    [known_bytes::WATCHER, repeated_bytes::WATCHER, biased_bits::WATCHER, linear_bits::WATCHER];
const OF_PROOFS: [Listed; 3] =
    [weak_nonces::WATCHER, linear_scalars::WATCHER, related_nonces::WATCHER];

/// Every check, in the order of a report. `Check::is_in_run` picks those that `run` plays.
pub fn catalogue() -> Vec<Check> {
    let proof = |property, entry| Check::of_property(property, &[Sigma], entry);
    [
        correctness(),
        against_anonymity(Game::Anonymity),
        against_anonymity(Game::GsAnonymity),
        against_secrecy(Game::SemanticSecurity),
        against_secrecy(Game::IndIdCpa),
        against_unforgeability(Game::Unforgeability),
        against_unforgeability(Game::GsUnforgeability),
        vec![
            proof(Property::ZeroKnowledge, properties::transcripts::SIMULATED),
            transcripts::own_simulation(),
        ],
        watched(&transcripts::challenges(), &[&OF_BYTES[..3], &OF_PROOFS].concat()),
        [extraction::REWINDING, extraction::WRONG_ANSWERS, extraction::GUESSED_CHALLENGE]
            .map(|entry| proof(Property::Extraction, entry))
            .to_vec(),
        known_answers(),
        robustness(),
    ]
    .concat()
}

fn watched(challenges: &Check, watchers: &[Listed]) -> Vec<Check> {
    watchers.iter().map(|&(about, watcher)| challenges.watched_by(about, watcher)).collect()
}

fn correctness() -> Vec<Check> {
    let check = |parts, entry| Check::of_property(Property::Correctness, parts, entry);
    let mut all = vec![
        check(&[Gs, Ibe, Relay], sessions::CHECK).needing_a_temp_id(),
        check(&[Gs], round_trips::SIGNATURES),
        check(&[Gs], round_trips::GS_STATE),
        check(&[Gs], round_trips::GROUPS),
        check(&[Ibe], round_trips::CIPHERTEXTS),
        check(&[Ibe], round_trips::IBE_STATE),
        check(&[Ibe], round_trips::CENTRES),
        check(&[Sigma], properties::transcripts::HONEST),
        check(&[Relay], relay::DELIVERY),
    ];
    all.extend(relay::table_trace());
    all
}

/// The challenges are played in both games. Of the other adversaries, `run` repeats against a
/// building block only those that can do more there.
fn against_anonymity(game: Game) -> Vec<Check> {
    let (check, is_protocol) = (|entry| Check::in_anonymity(entry, game), game == Game::Anonymity);
    let (shared, restarted) = (
        check(anonymity::challenges::SHARED),
        check(anonymity::challenges::RESTARTED).testing(&[Gs]).in_run_if(is_protocol),
    );
    let mut all = watched(&shared, &[&OF_BYTES[..], &[counters::WATCHER]].concat());
    // A relay changes no field of a signature, so these watch in `run` only once.
    all.extend(watched(&shared.testing(&[Gs]).in_run_if(is_protocol), &OF_PROOFS));
    all.extend(watched(&restarted, &[repeated_bytes::AFTER_RESTART, weak_nonces::AFTER_RESTART]));
    all.push(check(anonymity::short_nonces::ADVERSARY).testing(&[Gs]).in_run_if(is_protocol));
    all.push(if is_protocol {
        check(anonymity::relayed_again::ADVERSARY).testing(&[Relay])
    } else {
        anonymity::hostile_keys::check()
    });
    all
}

fn against_secrecy(game: Game) -> Vec<Check> {
    let is_protocol = game == Game::SemanticSecurity;
    let check = |entry| Check::in_secrecy(entry, game).in_run_if(is_protocol);
    let shared = if is_protocol {
        check(secrecy::challenges::SHARED)
    } else {
        secrecy::challenges::of_the_ibe()
    };
    let mut all = watched(&shared, &[&OF_BYTES[..], &[byte_frequencies::WATCHER]].concat());
    all.extend(watched(&check(secrecy::challenges::RESTARTED), &[repeated_bytes::AFTER_RESTART]));
    all.extend([
        check(secrecy::every_length::ADVERSARY),
        check(secrecy::predictable_mask::ADVERSARY),
        check(secrecy::wrong_keys::ADVERSARY),
        check(secrecy::identities::RELATED).in_run_if(true),
        check(secrecy::identities::COLLIDING),
        check(secrecy::linear_identities::ADVERSARY),
        check(secrecy::master_key::REPEATED).with_fresh_starts(),
        check(secrecy::master_key::SHORT),
        check(secrecy::exponents::ADVERSARY),
    ]);
    all.extend(is_protocol.then(|| {
        Check::of_property(Property::SemanticSecurity, &[Ibe], secrecy::exponents::COUNT)
            .with_kind(Kind::List)
    }));
    all
}

fn against_unforgeability(game: Game) -> Vec<Check> {
    let check = |entry| Check::in_forgery(entry, game).in_run_if(game == Game::Unforgeability);
    let on_bytes = |entry| check(entry).blaming_the_verifier();
    vec![
        on_bytes(forgery::messages::OTHER),
        on_bytes(forgery::messages::RELATED).in_run_if(true),
        on_bytes(forgery::tampering::EDGE_MESSAGES),
        on_bytes(forgery::tampering::GARBAGE),
        on_bytes(forgery::tampering::BIT_FLIPS),
        on_bytes(forgery::encodings::EXTRA_BYTES),
        on_bytes(forgery::encodings::MISSING_BYTES),
        on_bytes(forgery::encodings::UNREDUCED),
        check(forgery::algebra::ADVERSARY),
        check(forgery::algebra::ZERO_IN_CHALLENGE),
        check(forgery::keys::WRONG_KEYS),
        check(forgery::keys::REPEATED).with_fresh_starts(),
        check(forgery::keys::SHORT),
        check(forgery::known_hash::WEAK_BASE),
        check(forgery::known_hash::PARTIAL_COMPARISON),
        check(forgery::known_hash::TRIVIAL_PAIRING),
    ]
}

fn known_answers() -> Vec<Check> {
    let check =
        |parts, entry| Check::of_property(Property::KnownAnswers, parts, entry).needing_a_suite();
    vec![
        check(&[Gs], known_answers::GS_VECTORS).with_kind(Kind::List),
        check(&[Ibe], known_answers::IBE_VECTORS).with_kind(Kind::List),
        check(&[Gs], known_answers::GS_CROSS_CHECK),
        check(&[Ibe], known_answers::IBE_CROSS_CHECK),
    ]
}

fn robustness() -> Vec<Check> {
    let check = |parts, entry| Check::of_property(Property::Robustness, parts, entry);
    vec![
        check(&[Gs], robustness::GS),
        check(&[Ibe], robustness::IBE),
        check(&[Sigma], robustness::SIGMA),
        check(&[Relay], robustness::RELAY),
        robustness::any_call(),
    ]
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    #[test]
    fn ids_are_unique_and_every_check_is_explained() {
        let mut ids = HashSet::new();
        for check in catalogue() {
            assert!(ids.insert(check.id().to_string()), "{}", check.id());
            assert!(check.id().starts_with(&format!("{}/", check.property())));
            let about = check.about();
            assert!(
                [about.tries, about.cause, about.fix].iter().all(|text| text.ends_with('.')),
                "{}",
                check.id()
            );
        }
    }

    #[test]
    fn the_false_alarm_rate_is_split_over_all_guessing_checks() {
        assert!(
            catalogue().iter().filter(|check| check.guesses()).count()
                <= crate::stats::GUESSING_CHECKS
        );
    }
}
