//! Every check, gathered from the lists of the adversaries and the properties.

use veilcheck_adversaries::{anonymity, forgery, opening, revocation, secrecy, zero_knowledge};
use veilcheck_bbs_games as bbs;
use veilcheck_challengers::{Attack, Check, Game, Watch};
use veilcheck_model::bytes::Info;
use veilcheck_properties::checks;
use veilcheck_reports::Property;

/// Every check, in the order of a report. `Check::is_in_run` picks those that `run` plays.
pub fn catalogue() -> Vec<Check> {
    let in_game =
        |game, watched, attacks| [watchers(game, watched), actors(game, attacks)].concat();
    [
        checks(Property::Correctness),
        in_game(Game::Anonymity, anonymity::WATCHED, anonymity::ATTACKS),
        in_game(Game::GsAnonymity, anonymity::WATCHED, anonymity::ATTACKS),
        actors(Game::BbsUnlinkability, bbs::ATTACKS),
        actors(Game::BbsHiding, bbs::ATTACKS),
        actors(Game::CcaAnonymity, opening::ATTACKS),
        actors(Game::PastAnonymity, revocation::ATTACKS),
        in_game(Game::SemanticSecurity, secrecy::WATCHED, secrecy::ATTACKS),
        checks(Property::SemanticSecurity),
        in_game(Game::IndIdCpa, secrecy::WATCHED, secrecy::ATTACKS),
        actors(Game::IndIdCca, secrecy::ATTACKS),
        actors(Game::Unforgeability, forgery::ATTACKS),
        actors(Game::Unforgeability, bbs::ATTACKS),
        actors(Game::GsUnforgeability, forgery::ATTACKS),
        actors(Game::GsUnforgeability, bbs::ATTACKS),
        actors(Game::BbsUnforgeability, bbs::ATTACKS),
        checks(Property::ZeroKnowledge),
        actors(Game::ZeroKnowledge, zero_knowledge::ATTACKS),
        watchers(Game::ZeroKnowledge, zero_knowledge::WATCHED),
        checks(Property::Extraction),
        checks(Property::Traceability),
        actors(Game::Traceability, opening::ATTACKS),
        checks(Property::Revocation),
        actors(Game::Revocation, revocation::ATTACKS),
        checks(Property::KnownAnswers),
        bbs::known_answers(),
        checks(Property::Robustness),
    ]
    .concat()
}

/// `selected`. If no TempID exists, each protocol game's check is followed by its block's.
pub(crate) fn with_blocks_for_the_protocol(selected: &[Check], info: &Info) -> Vec<Check> {
    if info.temp_ids().is_some() {
        return selected.to_vec();
    }
    let is_selected = |check: &Check| selected.iter().any(|other| other.id() == check.id());
    // Those that `run` plays anyway are there already, or were left out on purpose.
    let mut spare = catalogue();
    spare.retain(|check| !check.is_in_run() && !is_selected(check));
    let twin = |check: &Check| {
        let (block, name) = (check.game()?.block()?, check.about().name);
        let twin =
            spare.iter().find(|twin| twin.game() == Some(block) && twin.about().name == name)?;
        Some(twin.clone().with_share(check.stream()?.share.clone()))
    };
    let both = selected.iter().flat_map(|check| [Some(check.clone()), twin(check)]);
    both.flatten().map(Check::on_its_own).collect()
}

fn watchers(game: Game, watched: &[(Attack, &[Watch])]) -> Vec<Check> {
    watched
        .iter()
        .flat_map(|(challenges, watchers)| challenges.watched_by(game, watchers))
        .collect()
}

fn actors(game: Game, attacks: &[Attack]) -> Vec<Check> {
    attacks.iter().filter_map(|attack| attack.check(game)).collect()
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
