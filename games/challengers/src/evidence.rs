//! Calls as the evidence of a finding.

use std::collections::BTreeMap;

use veilcheck_model::{Field, Form, Op, Request};
use veilcheck_reports::{Call, Finding, Witness};

/// Fields as the plug-in protocol writes them.
pub fn shown<'a>(fields: impl Iterator<Item = (Field, &'a [u8])>) -> BTreeMap<String, String> {
    fields.map(|(field, value)| (field.name.into(), field.show(value))).collect()
}

/// A request as a report stores it.
pub fn call(request: &Request) -> Call {
    Call { op: request.op().name().into(), input: shown(request.fields()) }
}

/// `pairs` are (signature, message), the forged one last.
pub(crate) fn forgery<'a>(
    gpk: &[u8],
    pairs: impl Iterator<Item = (&'a [u8], &'a [u8])>,
) -> Witness {
    let verification =
        |(signature, message)| call(&Request::new(Op::GS_VERIFY, &[gpk, message, signature]));
    Witness::Forgery { calls: pairs.map(verification).collect() }
}

/// An honest request that must give `expected`, or if that is empty must not be refused.
pub fn wrong_result(request: &Request, expected: &[&[u8]]) -> Witness {
    let outputs = request.op().outputs().iter().copied().zip(expected.iter().copied());
    Witness::WrongResult { calls: vec![call(request)], expected: shown(outputs) }
}

/// A request that must give `expected`, or if that is `None` must be refused.
pub fn known_answer(request: &Request, expected: Option<&[(Field, Vec<u8>)]>) -> Witness {
    let outputs =
        |all: &[(Field, Vec<u8>)]| shown(all.iter().map(|(field, value)| (*field, &value[..])));
    Witness::KnownAnswer { call: call(request), expected: expected.map(outputs) }
}

/// `finding` with the inputs of `request` added to its evidence.
pub fn with_inputs(finding: Finding, request: &Request) -> Finding {
    request.fields().fold(finding, |finding, (field, value)| {
        if field.form == Form::Address || field.is_list() {
            finding.with_text(field.name, field.show(value))
        } else {
            finding.with(field.name, value)
        }
    })
}
