//! An equation that a signature satisfies with its signer's key, and with no other.

use veilcheck_challengers::{
    Attack, Budget, Description, Flag, Party, Play, Turns, attempt, definitions::AnonymityGame,
};
use veilcheck_inputs::leaves;
use veilcheck_layout::{Point, Value};
use veilcheck_model::{Result, bytes::Part};
use veilcheck_reports::Finding;

use super::relations::{Holdings, Relation};
use crate::survey::{self, Formats};

pub(super) const ATTACK: Attack = Attack {
    about: Description {
        name: "key-relations",
        tries: "Searches for P = Q^k, P·Q^k = R and e(P, Q) = e(R, S·T^k) among the points of a signature, a member key and the group key, with k a scalar of the member key. It keeps an equation that holds for the signer's key alone.",
        cause: "A blinding factor is missing, 1 or used twice, or the construction hides a signer only from those who lack its key.",
        fix: "Blind each point with a fresh factor of its own. If the construction promises no more, as Pointcheval-Sanders does, claim the anonymity `selfless`.",
    },
    budget: Budget { cpu_millis: 200, turns: Turns { first: 0, second: 16 }, ..Budget::ONE_SEARCH },
    flags: &[Flag::Tests(&[Part::Gs])],
    play: Play::Anonymity(play),
};

/// The most points or scalars that it takes from each value.
const MOST_LEAVES: usize = 5;
/// The most relations that it tests on a second signature.
const MOST_RELATIONS: usize = 200;

fn play(game: &mut dyn AnonymityGame, own: &Party) -> Result<()> {
    let (formats, knowledge) = (survey::gs_formats(own)?, game.knowledge().clone());
    let temp_id = own.random_within(knowledge.temp_ids);
    let holdings = |token: &[u8], member: usize| {
        holdings(&formats, token, &knowledge.sk[member], &knowledge.gpk)
    };
    let tokens = [game.send_request(false, &temp_id)?, game.send_request(true, &temp_id)?];
    let (Some(first), Some(second), Some(mismatched)) =
        (holdings(&tokens[0], 0), holdings(&tokens[1], 1), holdings(&tokens[0], 1))
    else {
        return Err(own.skip("its signatures show no point that the adversary can read"));
    };
    let tells = |relation: &Relation| !mismatched.satisfy(*relation) && second.satisfy(*relation);
    let Some(relation) = first.relations().into_iter().take(MOST_RELATIONS).find(tells) else {
        return own.rounds().try_for_each(|_| attempt(game.challenge(&temp_id)).map(drop));
    };
    for _ in own.rounds_to_win() {
        let Some(challenge) = attempt(game.challenge(&temp_id))? else { continue };
        let holds =
            |member| holdings(&challenge.token, member).is_some_and(|held| held.satisfy(relation));
        let [zero, one] = [0, 1].map(holds);
        if zero != one {
            let (b, equation) = (usize::from(one), first.in_words(relation));
            challenge.guess(one, |view| {
                Finding::new(format!("it answered \"member {b}\", because only with that member's key does {equation} hold."))
                    .at("token")
                    .with("gpk", &knowledge.gpk)
                    .with("token", &view.token)
                    .with(format!("key of member {b}"), &knowledge.sk[b])
            });
        }
    }
    Ok(())
}

/// `None` if the signature has no point, or the key cannot be read.
fn holdings(formats: &Formats, token: &[u8], sk: &[u8], gpk: &[u8]) -> Option<Holdings> {
    let (signature, key) = (formats.read("signature", token)?, formats.read("sk", sk)?);
    let mut points = named_points("signature", &signature);
    let in_signature = Some(points.len()).filter(|&count| count > 0)?;
    points.extend(named_points("sk", &key));
    points.extend(formats.read("gpk", gpk).iter().flat_map(|group| named_points("gpk", group)));
    for generator in points.clone().iter().map(|(_, point)| point.group().generator()) {
        if points.iter().all(|(_, point)| *point != generator) {
            points.push((format!("the generator of {}", generator.group().name()), generator));
        }
    }
    let scalars = leaves::scalars(&key).into_iter().take(MOST_LEAVES);
    let scalars = scalars.map(|scalar| (name("sk", &key, scalar.leaf), scalar.value)).collect();
    Some(Holdings { points, in_signature, scalars })
}

fn named_points(field: &str, value: &Value) -> Vec<(String, Point)> {
    let points = leaves::points(value).into_iter().take(MOST_LEAVES);
    points.map(|(leaf, point)| (name(field, value, leaf), point)).collect()
}

fn name(field: &str, value: &Value, leaf: usize) -> String {
    format!("{field}({})", value.leaves()[leaf].path)
}
