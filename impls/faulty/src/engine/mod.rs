//! The reference's arithmetic, put together again with a hook at each step.

mod encryption;
mod relay;
mod signature;

use std::cell::{RefCell, RefMut};

use ark_ec::AffineRepr;
use veilcheck_model::{Error, Randomness, Result, Scheme};
use veilcheck_reference::{curves::Bn254, hash};

use crate::{
    Dialect,
    hooks::{Fr, G1, Hook, Memory, Validation},
};

pub(crate) fn scheme(name: String, hook: Hook, dialect: Dialect) -> Scheme {
    let context = move || Context { hook, dialect, memory: RefCell::default() };
    Scheme::new(name)
        // A blind scheme does use its seeds, so that tests repeat, but does not say so.
        .randomness(if dialect == Dialect::Suite { Randomness::Suite } else { Randomness::Own })
        .group_signature_with_proof(move || signature::Signer(context()))
        .ibe(move || encryption::Encrypter(context()))
        .relay(move || relay::Proxy(context()))
}

struct Context {
    hook: Hook,
    dialect: Dialect,
    memory: RefCell<Memory>,
}

impl Context {
    fn label(&self, label: &str) -> String {
        if self.dialect == Dialect::Suite { label.into() } else { format!("ANOTHER-{label}") }
    }

    fn scalars<const N: usize>(&self, label: &str, message: &[&[u8]]) -> Result<[Fr; N]> {
        hash::scalars::<Bn254, N>(&self.label(label), message)
    }

    fn point(&self, label: &str, message: &[u8]) -> G1 {
        hash::point::<Bn254>(&self.label(label), message)
    }

    fn suite(&self, name: &'static str) -> Option<&'static str> {
        (self.dialect == Dialect::Suite).then_some(name)
    }

    /// The memory, with one more call counted.
    fn remember(&self) -> RefMut<'_, Memory> {
        let mut memory = self.memory.borrow_mut();
        memory.calls += 1;
        memory
    }

    fn skips(&self, validation: Validation) -> bool {
        matches!(self.hook, Hook::Unchecked(skipped) if skipped == validation)
    }

    /// Refuses a value for what is wrong with it, unless that validation is the one left out.
    fn admit(&self, defect: Option<Validation>) -> Result<()> {
        if defect.is_some_and(|defect| !self.skips(defect)) {
            Err(Error::refused("a point is the identity or outside its group"))
        } else {
            Ok(())
        }
    }
}

/// The next point, with the validation that it fails.
fn unchecked<P: AffineRepr>(bytes: &mut &[u8]) -> Result<(P, Option<Validation>)> {
    let point = P::deserialize_compressed_unchecked(bytes).map_err(Error::refused)?;
    if point.is_zero() {
        return Ok((point, Some(Validation::Identity)));
    }
    Ok((point, point.check().err().map(|_| Validation::Subgroup)))
}
