//! Checks of a property that is not a game: each case either holds or is a counterexample.

mod bad_inputs;
mod bad_lists;
mod bbs_round_trips;
mod cases;
mod controls;
mod cross_check;
mod declaration;
mod extraction;
mod few_ciphertexts;
mod first_round_trip;
mod guessed_challenge;
mod interleaving;
mod known_answers;
mod malformed_fields;
mod openings;
mod outcome;
mod relay;
mod relay_table;
mod retrial;
mod robustness;
mod round_trips;
mod sessions;
mod shared_randomness;
mod transcripts;
mod updates;
mod wrong_answers;

use veilcheck_challengers::Check;
use veilcheck_reports::Property;

use declaration::PropertyCheck;
pub use first_round_trip::first_round_trip;
pub use known_answers::known_answer;
pub use retrial::Retrial;
pub use robustness::any_call;

/// The checks of `property` that are no adversary in a game, in the order of a report.
pub fn checks(property: Property) -> Vec<Check> {
    let mut checks: Vec<_> = declared(property).iter().map(|check| check.under(property)).collect();
    match property {
        Property::Correctness => checks.extend(relay_table::checks()),
        Property::Robustness => checks.push(any_call()),
        _ => {}
    }
    checks
}

fn declared(property: Property) -> &'static [PropertyCheck] {
    match property {
        Property::Correctness => &[
            sessions::CHECK,
            round_trips::SIGNATURES,
            interleaving::GS_STATE,
            round_trips::GROUPS,
            round_trips::CIPHERTEXTS,
            interleaving::IBE_STATE,
            round_trips::CENTRES,
            transcripts::HONEST,
            relay::DELIVERY,
            bbs_round_trips::CHECK,
        ],
        Property::SemanticSecurity => &[few_ciphertexts::CHECK, shared_randomness::CHECK],
        Property::ZeroKnowledge => &[transcripts::SIMULATED],
        Property::Extraction => {
            &[extraction::REWINDING, wrong_answers::CHECK, guessed_challenge::CHECK]
        }
        Property::Traceability => &[openings::CHECK],
        Property::Revocation => &[updates::CHECK],
        Property::KnownAnswers => &[
            known_answers::GS_VECTORS,
            known_answers::IBE_VECTORS,
            cross_check::GS,
            cross_check::IBE,
        ],
        Property::Robustness => &[
            robustness::GS,
            robustness::IBE,
            malformed_fields::GS,
            malformed_fields::IBE,
            robustness::SIGMA,
            robustness::RELAY,
            robustness::BBS,
            robustness::OPEN,
            robustness::REVOKE,
        ],
        _ => &[],
    }
}
