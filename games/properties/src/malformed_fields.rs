//! Bad values inside a well-formed envelope. They get past the outer decoder, which stops random damage.

use std::rc::Rc;

use veilcheck_adversaries::survey::{self, Formats};
use veilcheck_challengers::{Batch, Budget, Description, Trials, Turns};
use veilcheck_inputs::{in_turns, leaves};
use veilcheck_model::{
    Result,
    bytes::{Field, Part, Request},
};

use crate::{
    bad_inputs::honest,
    declaration::PropertyCheck,
    robustness::{INPUTS, try_each},
};

const FIELDS: Description = Description {
    tries: "Keeps the envelope of each key, signature or ciphertext in order, and makes its lists longer and shorter, and each field empty, long, of another type, degenerate, unreduced or no point of the curve.",
    cause: "An index trusts a list's length, or an unwrap trusts that a field decodes.",
    ..INPUTS
};

const BUDGET: Budget = Budget {
    quick: Trials::Even { key_sets: 1, each: 150 },
    standard: Trials::Even { key_sets: 1, each: 1000 },
    audit: Trials::Even { key_sets: 8, each: 3000 },
    cpu_millis: 300,
    turns: Turns { first: 0, second: 50 },
};

pub(crate) const GS: PropertyCheck = PropertyCheck {
    about: Description { name: "gs-fields", ..FIELDS },
    budget: BUDGET,
    tests: &[Part::Gs],
    flags: &[],
    play: |batch| play(batch, Part::Gs, &*survey::gs_formats(&batch.adversary())?),
};
pub(crate) const IBE: PropertyCheck = PropertyCheck {
    about: Description { name: "ibe-fields", ..FIELDS },
    budget: BUDGET,
    tests: &[Part::Ibe],
    flags: &[],
    play: |batch| play(batch, Part::Ibe, &*survey::ibe_formats(&batch.adversary())?),
};

fn play(batch: &Rc<Batch>, part: Part, formats: &Formats) -> Result<()> {
    let requests = honest(&batch.challenger(), part)?;
    batch.count_keys();
    let mut lists = Vec::new();
    for request in &requests {
        // The last field is the one that a stranger sends, if any is.
        let fields: Vec<_> = request.fields().map(|(field, _)| field).collect();
        lists.extend(fields.into_iter().rev().map(|field| cases(formats, request, field)));
    }
    let strangers = lists.remove(0);
    try_each(batch, in_turns([strangers, in_turns(lists)]))
}

fn cases<'a>(
    formats: &Formats,
    request: &'a Request,
    field: Field,
) -> Vec<(&'a Request, Field, Vec<u8>)> {
    let value = formats.read(field.0, request.get(field.0));
    value.iter().flat_map(leaves::malformed).map(|bytes| (request, field, bytes)).collect()
}
