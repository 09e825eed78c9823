//! `explain`.

use veilcheck::{Check, Property};
use veilcheck_challengers::Game;

use crate::{
    exit::{Exit, Failure},
    output, select,
};

fn meaning(check: &Check) -> &'static str {
    match (check.game(), check.property()) {
        (Some(Game::GsAnonymity), _) => {
            "Whoever holds two members' keys can tell which of them signed (Definition 4.1), so the protocol built on this signature is not anonymous."
        }
        (Some(Game::IndIdCpa), _) => {
            "A ciphertext shows something of its message to a party without that identity's key (IND-ID-CPA), so the protocol built on this IBE does not hide content."
        }
        (Some(Game::GsUnforgeability), _) => {
            "An outsider can make a signature that verifies and that no member made (Definition 4.2)."
        }
        (_, Property::Correctness) => {
            "An honest user can be turned away or get the wrong content (Definition 3.2), or the proxy keeps an address after its session."
        }
        (_, Property::Anonymity) => {
            "A service provider that holds the members' keys can tell which of two members sent a request (Definition 3.3)."
        }
        (_, Property::SemanticSecurity) => {
            "A proxy can learn something of the content without the TempID's key (Definition 3.4)."
        }
        (_, Property::Unforgeability) => {
            "An outsider can get a request accepted that no member made (Definition 3.5). Other bytes for an honest signature count, since the notion is strong unforgeability."
        }
        (_, Property::ZeroKnowledge) => {
            "Simulated transcripts fail or can be told from real ones, so the argument for anonymity in section 5.2 does not hold for this code."
        }
        (_, Property::Extraction) => {
            "The verifier accepts without a key that could be extracted, so the argument for unforgeability in section 5.2 does not hold for this code."
        }
        (_, Property::KnownAnswers) => {
            "The implementation claims a suite and does not speak it, so it will not work with others that do, or accepts what they refuse."
        }
        _ => "Some input makes the implementation crash or hang.",
    }
}

pub fn explain(id: &str) -> Result<Exit, Failure> {
    let check = veilcheck_runner::catalogue()
        .into_iter()
        .find(|check| check.id() == id)
        .ok_or_else(|| select::unknown_check(id))?;
    let about = check.about();
    let game = check
        .game()
        .map(|game| format!(", an adversary in the {} game", game.name()))
        .unwrap_or_default();
    let sections = [
        ("What it tries", about.tries),
        ("What a failure means", meaning(&check)),
        ("The usual cause", about.cause),
        ("The fix", about.fix),
    ];
    let sections = sections.map(|(heading, text)| {
        format!("\n{heading}\n{}\n", textwrap::indent(&textwrap::fill(text, 96), "  "))
    });
    output::print(&format!(
        "{id}{game}\n{}\nPlay it alone\n  veilcheck run --only {id}\n",
        sections.concat()
    ));
    Ok(Exit::Clean)
}
