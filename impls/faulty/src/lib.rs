//! The reference schemes with one seeded fault each, and sound schemes that only look faulty.
//!
//! The harness must fail every one of the first, and none of the second.

mod bolted_on;
mod byte_order;
mod engine;
pub mod families;
mod faults;
mod hooks;
pub mod odd;
mod standard_bbs;

use veilcheck_model::{
    Result,
    bytes::{Implementation, Info, Instance},
};

use hooks::{Hook, Layer};

/// One mistake, and the property that it breaks.
#[derive(Clone, Copy)]
pub struct Fault {
    /// Its name.
    pub name: &'static str,
    /// The name of the property that it breaks.
    pub property: &'static str,
    /// What is wrong.
    pub about: &'static str,
    /// Whether only the `audit` profile has enough trials for it.
    pub needs_audit: bool,
    /// Whether it has no blind form: finding it takes the suite's hashes, or it is of another family.
    pub has_one_form: bool,
    /// The names of checks of its property whose test it is. Each check has one such fault.
    pub found_by: &'static [&'static str],
    claims_cca: bool,
    hook: Hook,
}

/// What a scheme shows of itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// It claims suite v1, and speaks it but for the fault.
    Suite,
    /// It claims no suite, and has other hash labels and the other byte order.
    Blind,
}

/// Every fault, by property.
pub fn faults() -> impl Iterator<Item = Fault> {
    faults::all()
}

impl Fault {
    /// The scheme with this fault: the reference on BN254, unless it is of another family.
    pub fn scheme(&self, dialect: Dialect) -> Box<dyn Implementation> {
        let name = format!("faulty:{}", self.name);
        match self.hook {
            Hook::Family(variety) => return Box::new(variety.named(name)),
            Hook::StandardBbs(slip) => return Box::new(slip.named(name)),
            Hook::WrappedBbs(slip) => return Box::new(slip.wrapped(name)),
            Hook::Upon(make, around) => {
                let (engine, hook) = (make(&name), Hook::Wire(around));
                return Box::new(Variant {
                    info: engine.info().clone(),
                    engine,
                    hook,
                    dialect: Dialect::Suite,
                });
            }
            _ => {}
        }
        let mut variant = Variant::new(
            format!("{}:{}", if dialect == Dialect::Suite { "faulty" } else { "blind" }, self.name),
            self.hook,
            dialect,
        );
        if self.claims_cca {
            variant.info.claims.secrecy = veilcheck_model::claims::Secrecy::Cca;
        }
        Box::new(variant)
    }
}

/// The engine, with a hook and in a dialect.
struct Variant {
    info: Info,
    engine: veilcheck_model::Scheme,
    hook: Hook,
    dialect: Dialect,
}

impl Variant {
    fn new(name: String, hook: Hook, dialect: Dialect) -> Self {
        let engine = engine::scheme(name, hook, dialect);
        Self { info: engine.info().clone(), engine, hook, dialect }
    }
}

impl Implementation for Variant {
    fn info(&self) -> &Info {
        &self.info
    }

    fn start(&self) -> Result<Box<dyn Instance>> {
        let mut instance = self.engine.start()?;
        if let Hook::Decoded(around) = self.hook {
            instance = Layer::boxed(instance, around);
        }
        if self.dialect == Dialect::Blind {
            instance = Layer::boxed(instance, byte_order::big_endian);
        }
        if let Hook::Wire(around) = self.hook {
            instance = Layer::boxed(instance, around);
        }
        Ok(instance)
    }
}
