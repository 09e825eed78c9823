//! The built-in schemes.

use std::sync::Arc;

use veilcheck_faulty::{Dialect, Fault};
use veilcheck_model::Implementation;

use crate::exit::Failure;

pub const DEFAULT: &str = "fi-bf-bn254";

pub struct BuiltIn {
    pub implementation: Arc<dyn Implementation>,
    pub about: &'static str,
    /// Its fault and how it shows itself, if it is not sound.
    pub fault: Option<(Fault, Dialect)>,
}

impl BuiltIn {
    pub fn name(&self) -> &str {
        &self.implementation.info().name
    }
}

pub fn all() -> Vec<BuiltIn> {
    let sound = |(scheme, about): (Box<dyn Implementation>, _)| BuiltIn {
        implementation: scheme.into(),
        about,
        fault: None,
    };
    let mut all: Vec<_> = veilcheck_faulty::sound().into_iter().map(sound).collect();
    for fault in veilcheck_faulty::faults() {
        let forms = if fault.has_one_form { 1 } else { 2 };
        let dialects = [Dialect::Suite, Dialect::Blind].into_iter().take(forms);
        all.extend(dialects.map(|dialect| BuiltIn {
            implementation: fault.scheme(dialect).into(),
            about: fault.about,
            fault: Some((fault, dialect)),
        }));
    }
    all
}

pub fn named(name: &str) -> Result<Arc<dyn Implementation>, Failure> {
    let all = all();
    let found = all.iter().find(|scheme| scheme.name() == name);
    found.map(|scheme| scheme.implementation.clone()).ok_or_else(|| unknown(name, &all))
}

pub fn unknown(given: &str, all: &[BuiltIn]) -> Failure {
    let hint = "`veilcheck list schemes` shows them all.";
    Failure::unknown("scheme", given, all.iter().map(BuiltIn::name), hint)
}
