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
        let dialects = [Dialect::Suite, Dialect::Blind].into_iter().take(if fault.has_one_form {
            1
        } else {
            2
        });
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
    let found =
        all.iter().find(|scheme| scheme.name() == name).map(|scheme| scheme.implementation.clone());
    found.ok_or_else(|| {
        Failure::unknown(
            "scheme",
            name,
            all.iter().map(BuiltIn::name),
            "`veilcheck list schemes` shows them all.",
        )
    })
}
