//! `explain`.

use std::io;

use veilcheck::{Check, Property};
use veilcheck_parts::catalogue;
use veilcheck_reports::terminal::{width_of, wrap};

use crate::{
    exit::{Exit, Failure},
    output,
    schemes::{self, BuiltIn},
    select,
};

fn meaning(check: &Check) -> &'static str {
    let of_the_game = check.game().map(|game| game.meaning).filter(|meaning| !meaning.is_empty());
    of_the_game.unwrap_or(check.property().facts().failure)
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
    let game = check.game().map(|game| format!(", an adversary in the {} game", game.name));
    [
        wrap(&format!("{id}{}", game.unwrap_or_default()), width, "", "  ") + "\n",
        section("What it tries", about.tries, width),
        section("What a failure means", meaning(check), width),
        section("The usual cause", about.cause, width),
        section("The fix", about.fix, width),
        format!("\nPlay it alone\n  veilcheck run --only {id}{}\n", scheme_flag(check)),
    ]
    .concat()
}

/// Names a built-in scheme that can play the check, unless the default one can.
fn scheme_flag(check: &Check) -> String {
    let all = schemes::all();
    let able = all.iter().find(|scheme| check.obstacle(scheme.implementation.info()).is_none());
    let other = able.map(BuiltIn::name).filter(|&name| name != schemes::DEFAULT);
    other.map(|name| format!(" --scheme {name}")).unwrap_or_default()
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
        section("What it promises", property.facts().promise, width),
        section("What a failure means", property.facts().failure, width),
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
