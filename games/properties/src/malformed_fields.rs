//! Bad values inside a well-formed envelope. They get past the outer decoder, which stops random damage.

use std::{rc::Rc, sync::Arc};

use veilcheck_adversaries::survey::{self, Formats};
use veilcheck_challengers::{Batch, Budget, Check, Description, on_keys};
use veilcheck_inputs::{in_turns, leaves};
use veilcheck_model::{Field, Part, Request, Result};
use veilcheck_reports::Property;

use crate::{
    HonestRequests,
    robustness::{INPUTS, try_each},
};

const FIELDS: Description = Description {
    tries: "Keeps the envelope of each key, signature or ciphertext in order, and makes its lists longer and shorter, and each field empty, long, of another type, degenerate, unreduced or no point of the curve.",
    cause: "An index trusts a list's length, or an unwrap trusts that a field decodes.",
    ..INPUTS
};

const BUDGET: Budget =
    Budget { quick: on_keys(1, 150), standard: on_keys(1, 1000), audit: on_keys(8, 3000) };

/// The check called `name`, for a part whose description lists its `values`.
pub fn check(name: &'static str, part: Part, honest: HonestRequests) -> Check {
    let (about, play) =
        (Description { name, ..FIELDS }, move |batch: &_| play(batch, part, honest));
    Check::of_property(Property::Robustness, about, &[part], BUDGET, Arc::new(play))
}

fn play(batch: &Rc<Batch>, part: Part, honest: HonestRequests) -> Result<()> {
    let formats = &*survey::formats(&batch.adversary(), part)?;
    let requests = honest(&batch.challenger())?;
    batch.count_keys();
    let mut lists = Vec::new();
    for request in &requests {
        // The last field is the one that a stranger sends, if any is.
        lists.extend(
            request.op().inputs().iter().rev().map(|&field| cases(formats, request, field)),
        );
    }
    let strangers = lists.remove(0);
    try_each(batch, in_turns([strangers, in_turns(lists)]))
}

fn cases<'a>(
    formats: &Formats,
    request: &'a Request,
    field: Field,
) -> Vec<(&'a Request, Field, Vec<u8>)> {
    let value = formats.read(field.name, request.get(field.name));
    value.iter().flat_map(leaves::malformed).map(|bytes| (request, field, bytes)).collect()
}
