//! What the parts hand in, gathered.

use veilcheck_challengers::Check;
use veilcheck_model::Part;
use veilcheck_properties::{PartTests, Standard, robustness};
use veilcheck_reports::Property;

use crate::PARTS;

/// Every check, in the order of a report. `Check::is_in_run` picks those that `run` plays.
///
/// Within a property, the checks of one game stand together, where the first of them was handed in.
pub fn catalogue() -> Vec<Check> {
    let mut checks: Vec<_> = PARTS.iter().flat_map(|tests| (tests.checks)()).collect();
    checks.push(robustness::any_call());
    let section =
        |check: &Check| (check.property(), check.game().map(|game| game.name), check.guesses());
    let sections: Vec<_> = checks.iter().map(section).collect();
    checks.sort_by_cached_key(|check| {
        let property = Property::ALL.iter().position(|&property| property == check.property());
        (property, sections.iter().position(|&known| known == section(check)))
    });
    checks
}

/// How `part` is tested, unless it is only tested as another.
pub fn tests_of(part: Part) -> Option<&'static PartTests> {
    PARTS.iter().find(|tests| tests.part == part)
}

/// The parts that follow a published standard.
pub fn standards() -> impl Iterator<Item = (Part, &'static Standard)> {
    PARTS.iter().filter_map(|tests| Some((tests.part, tests.standard.as_ref()?)))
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
    fn every_part_is_tested() {
        for part in Part::all() {
            let is_replaced = part.description().gives.is_some_and(|it| it.replaces_source);
            assert_ne!(tests_of(part).is_some(), is_replaced, "{part:?} needs a line in `PARTS`");
        }
    }
}
