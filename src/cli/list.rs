//! `list`.

use std::path::Path;

use serde_json::{Value, json};
use veilcheck::Property;
use veilcheck_faulty::{Dialect, Fault};
use veilcheck_files::Destination;

use crate::{
    arguments::Listing,
    exit::{Exit, Failure},
    output, schemes,
};

pub fn list(what: Listing, json: Option<&Path>) -> Result<Exit, Failure> {
    let (entries, text) = match what {
        Listing::Schemes => schemes(),
        Listing::Checks => checks(),
    };
    match json {
        Some(path) => Destination::check(path)?.write(&format!("{:#}\n", Value::from(entries)))?,
        None => output::print(&text),
    }
    Ok(Exit::Clean)
}

fn schemes() -> (Vec<Value>, String) {
    let mut all = schemes::all();
    let place = |fault: Fault| Property::ALL.iter().position(|one| one.name() == fault.property);
    all.sort_by_key(|scheme| scheme.fault.map(|(fault, _)| place(fault)));
    let (mut text, mut section) = ("Sound schemes:\n".to_string(), None);
    for scheme in all
        .iter()
        .filter(|scheme| scheme.fault.is_none_or(|(_, dialect)| dialect == Dialect::Suite))
    {
        let property = scheme.fault.map(|(fault, _)| fault.property);
        if let Some(property) = property.filter(|_| property != section) {
            text += &format!("\nFaults in {property}:\n");
        }
        section = property;
        text += &format!("  {:36}  {}\n", scheme.name(), scheme.about);
    }
    text += "\nMost faults also come as blind:NAME: no suite claimed, other hash labels, the other byte order.\n";
    (all.iter().map(|scheme| json!({"name": scheme.name(), "about": scheme.about, "breaks": scheme.fault.map(|(fault, _)| fault.property)})).collect(), text)
}

fn checks() -> (Vec<Value>, String) {
    let (all, mut text) = (veilcheck_parts::catalogue(), String::new());
    for check in all.iter().filter(|check| check.is_in_run()) {
        let first_line = textwrap::wrap(check.about().tries, 56);
        let dots = if first_line.len() > 1 { "…" } else { "" };
        text += &format!("{:41}  {}{dots}\n", check.id(), first_line[0]);
    }
    text += "\n`veilcheck explain CHECK` says more. `veilcheck game` also plays the other adversaries against\nthe building blocks; `--json` lists those too.\n";
    let entry = |check: &veilcheck::Check| json!({"id": check.id(), "property": check.property(), "game": check.game().map(|game| game.name), "in_run": check.is_in_run(), "tries": check.about().tries});
    (all.iter().map(entry).collect(), text)
}
