//! `explain`.

use std::io;

use veilcheck::{Check, Property};
use veilcheck_challengers::Game;
use veilcheck_reports::terminal::{width_of, wrap};
use veilcheck_runner::catalogue;

use crate::{
    exit::{Exit, Failure},
    output, select,
};

fn meaning(check: &Check) -> &'static str {
    match check.game() {
        Some(Game::GsAnonymity) => {
            "Whoever holds two members' keys can tell which of them signed (Definition 4.1), so the protocol built on this signature is not anonymous."
        }
        Some(Game::IndIdCpa) => {
            "A ciphertext shows something of its message to a party without that identity's key (IND-ID-CPA), so the protocol built on this IBE does not hide content."
        }
        Some(Game::IndIdCca) => {
            "Whoever can have other ciphertexts decrypted can read this one (IND-ID-CCA). The paper does not ask for that, so `run` plays it only if the scheme claims the secrecy `cca`."
        }
        Some(Game::GsUnforgeability) => {
            "An outsider can make a signature that verifies and that no member made (Definition 4.2)."
        }
        Some(Game::BbsUnlinkability) => {
            "The issuer, with a verifier's help, can tell which holder made a proof."
        }
        Some(Game::BbsHiding) => "A verifier can test a guess of the messages that a proof hides.",
        Some(Game::BbsUnforgeability) => {
            "The verifier accepts messages that the issuer did not sign, or other bytes for an honest proof or signature."
        }
        Some(Game::CcaAnonymity) => {
            "Whoever can have other signatures opened can tell who made this one."
        }
        Some(Game::PastAnonymity) => {
            "Once a member is revoked, anyone can tell which earlier signatures were that member's."
        }
        _ => meaning_for(check.property()),
    }
}

fn meaning_for(property: Property) -> &'static str {
    match property {
        Property::Correctness => {
            "An honest user can be turned away or get the wrong content (Definition 3.2), or the proxy keeps an address after its session."
        }
        Property::Anonymity => {
            "A service provider that holds the members' keys can tell which of two members sent a request (Definition 3.3)."
        }
        Property::SemanticSecurity => {
            "A proxy can learn something of the content without the TempID's key (Definition 3.4)."
        }
        Property::Unforgeability => {
            "An outsider can get a request accepted that no member made (Definition 3.5). Other bytes for an honest signature count, since the notion is strong unforgeability."
        }
        Property::ZeroKnowledge => {
            "Simulated transcripts fail or can be told from real ones, so the argument for anonymity in section 5.2 does not hold for this code."
        }
        Property::Extraction => {
            "The verifier accepts without a key that could be extracted, so the argument for unforgeability in section 5.2 does not hold for this code."
        }
        Property::KnownAnswers => {
            "The implementation claims a suite and does not speak it, so it will not work with others that do, or accepts what they refuse."
        }
        Property::Traceability => {
            "The opener names the wrong member or nobody, for a signature that verifies."
        }
        Property::Revocation => "A revoked member can still sign, or one who stays cannot.",
        _ => "Some input makes the implementation crash or hang.",
    }
}

fn promise(property: Property) -> &'static str {
    match property {
        Property::Correctness => "Honest sessions work, and leave no address behind.",
        Property::Anonymity => "A service cannot tell which member sent a request.",
        Property::SemanticSecurity => "The proxy learns nothing of the content.",
        Property::Unforgeability => "Nobody without a member's key gets a request accepted.",
        Property::ZeroKnowledge => "Proofs that are simulated without a key look like real ones.",
        Property::Extraction => "Two accepted answers to one commitment give a working key.",
        Property::KnownAnswers => "The bytes are those of the suite that is claimed.",
        Property::Traceability => "Every valid signature opens to one of those who made it.",
        Property::Revocation => "Revoked members cannot sign, and the others can.",
        _ => "Every input gets an answer or a refusal.",
    }
}

/// `name` is a check's id or a property's name, which may end as a glob for its checks would.
pub fn explain(name: &str) -> Result<Exit, Failure> {
    let width = width_of(&io::stdout());
    let bare = name.strip_suffix("/*").or(name.strip_suffix('/')).unwrap_or(name);
    let text = match Property::ALL.iter().find(|property| property.name() == bare) {
        Some(&property) => of_property(property, width),
        None => {
            let check = catalogue().into_iter().find(|check| check.id() == name);
            of_check(&check.ok_or_else(|| select::unknown_check(name))?, width)
        }
    };
    output::print(&text);
    Ok(Exit::Clean)
}

fn of_check(check: &Check, width: usize) -> String {
    let (id, about) = (check.id(), check.about());
    let game = check.game().map(|game| format!(", an adversary in the {} game", game.name()));
    [
        wrap(&format!("{id}{}", game.unwrap_or_default()), width, "", "  ") + "\n",
        section("What it tries", about.tries, width),
        section("What a failure means", meaning(check), width),
        section("The usual cause", about.cause, width),
        section("The fix", about.fix, width),
        format!("\nPlay it alone\n  veilcheck run --only {id}\n"),
    ]
    .concat()
}

fn of_property(property: Property, width: usize) -> String {
    let mut checks = veilcheck::checks();
    checks.retain(|check| check.property() == property);
    let entry = |check: &Check| {
        format!("  {}\n{}\n", check.id(), wrap(check.about().tries, width, "    ", "    "))
    };
    let example = checks.first().map_or("CHECK", Check::id);
    [
        format!("{property}, a property\n"),
        section("What it promises", promise(property), width),
        section("What a failure means", meaning_for(property), width),
        format!("\nIts checks\n{}", checks.iter().map(entry).collect::<String>()),
        format!("\nRead about one\n  veilcheck explain {example}\n"),
        format!("\nPlay them all\n  veilcheck run --only {property}\n"),
    ]
    .concat()
}

/// Nothing if there is no text.
fn section(heading: &str, text: &str, width: usize) -> String {
    if text.is_empty() {
        return String::new();
    }
    format!("\n{heading}\n{}\n", wrap(text, width, "  ", "  "))
}
