//! The stored calls of a finding: making them, and trying them again.

use std::{collections::BTreeMap, rc::Rc};

use veilcheck_model::{
    Error, Result,
    bytes::{Field, Op, Request},
};
use veilcheck_reports::{Call, Witness};
use veilcheck_vectors::Case;

use crate::lab::{Lab, attempt};

fn shown<'a>(fields: impl Iterator<Item = (Field, &'a [u8])>) -> BTreeMap<String, String> {
    fields.map(|(field, value)| (field.0.into(), field.show(value))).collect()
}

fn call(request: &Request) -> Call {
    Call { op: request.op().name().into(), input: shown(request.fields()) }
}

pub(crate) fn crash(request: &Request) -> Witness {
    Witness::Crash { call: call(request) }
}

/// `pairs` are (signature, message), the forged one last.
pub(crate) fn forgery<'a>(
    gpk: &[u8],
    pairs: impl Iterator<Item = (&'a [u8], &'a [u8])>,
) -> Witness {
    let verification =
        |(signature, message)| call(&Request::new(Op::GsVerify, &[gpk, message, signature]));
    Witness::Forgery { calls: pairs.map(verification).collect() }
}

pub(crate) fn known_answer(case: &Case) -> Witness {
    let outputs = |outputs: &Vec<(Field, Vec<u8>)>| {
        shown(outputs.iter().map(|(field, value)| (*field, &value[..])))
    };
    Witness::KnownAnswer { call: call(&case.request), expected: case.expect.as_ref().map(outputs) }
}

/// A witness whose calls have been read.
pub(crate) enum Retrial {
    Crash(Request),
    Forgery(Vec<Request>),
    KnownAnswer(Case),
}

fn request(call: &Call) -> Result<Request, String> {
    let op = Op::named(&call.op).ok_or_else(|| format!("there is no operation `{}`", call.op))?;
    Request::collect(op, |field| {
        field.parse(call.input.get(field.0).ok_or(format!("it lacks `{}`", field.0))?)
    })
}

impl Retrial {
    pub(crate) fn read(witness: &Witness) -> Result<Self, String> {
        Ok(match witness {
            Witness::Crash { call } => Self::Crash(request(call)?),
            Witness::Forgery { calls } => {
                let requests = calls.iter().map(request).collect::<Result<Vec<_>, _>>()?;
                if requests.is_empty()
                    || requests.iter().any(|request| request.op() != Op::GsVerify)
                {
                    return Err("a forgery needs calls of gs.verify, and no others".into());
                }
                Self::Forgery(requests)
            }
            Witness::KnownAnswer { call, expected } => {
                let request = request(call)?;
                let outputs = |expected: &BTreeMap<String, String>| {
                    let fields = request.op().outputs().iter();
                    fields
                        .filter_map(|field| {
                            Some(field.parse(expected.get(field.0)?).map(|value| (*field, value)))
                        })
                        .collect()
                };
                let expect = expected.as_ref().map(outputs).transpose()?;
                Self::KnownAnswer(Case {
                    id: String::new(),
                    reason: String::new(),
                    request,
                    expect,
                })
            }
            _ => return Err("its kind is unknown".into()),
        })
    }

    pub(crate) fn op(&self) -> Op {
        match self {
            Self::Crash(request) | Self::KnownAnswer(Case { request, .. }) => request.op(),
            Self::Forgery(_) => Op::GsVerify,
        }
    }

    /// Whether the implementation gives the wrong answer again.
    pub(crate) fn stands(&self, lab: &Rc<Lab>) -> Result<bool> {
        let own = lab.challenger();
        match self {
            Self::Crash(request) => match own.call(request) {
                Err(Error::Crashed(_) | Error::Hung(_)) => Ok(true),
                reply => attempt(reply).map(|_| false),
            },
            Self::Forgery(requests) => requests.iter().try_fold(true, |all, request| {
                Ok(all
                    && attempt(own.call(request))?
                        .is_some_and(|reply| !request.op().says_no(&reply)))
            }),
            Self::KnownAnswer(case) if !case.applies_to(lab.info()) => {
                Err(own.skip("its lengths are outside the scheme's limits"))
            }
            Self::KnownAnswer(case) => {
                Ok(case.run(lab.info(), |request| own.call(request))?.is_some())
            }
        }
    }
}
