//! Checks of a property that is not a game: each case either holds or is a counterexample.

pub(crate) mod extraction;
pub(crate) mod known_answers;
pub(crate) mod relay;
pub(crate) mod robustness;
pub(crate) mod round_trips;
pub(crate) mod sessions;
pub(crate) mod transcripts;

use std::rc::Rc;

use quickcheck::Arbitrary;
use veilcheck_model::{Error, Lengths, Result};
use veilcheck_reports::Finding;

use crate::{
    check::Entry,
    lab::{Lab, with_inputs},
};

pub(crate) type PropertyCheck = Entry<fn(&Rc<Lab>) -> Result<()>>;

/// What a case gives: a counterexample, or none.
type Outcome = Result<Option<Finding>>;

/// Runs honest calls, whose refusal is a counterexample. So is a crash, if it comes twice.
fn honestly<T>(lab: &Lab, mut calls: impl FnMut() -> Result<T>) -> Result<Result<T, Finding>> {
    let result = calls()
        .or_else(|error| if matches!(error, Error::Crashed(_)) { calls() } else { Err(error) });
    match result {
        Err(error @ (Error::Refused(_) | Error::Crashed(_))) => {
            let finding =
                Finding::new(format!("An honest call gave no output. The implementation {error}"));
            Ok(Err(lab
                .record()
                .last_failure
                .iter()
                .fold(finding, |finding, (request, _)| with_inputs(finding, request))))
        }
        result => result.map(Ok),
    }
}

/// Honest calls that the cases build on. If they fail, that is the finding, and the batch ends.
fn given<T>(lab: &Lab, calls: impl FnMut() -> Result<T>) -> Result<T> {
    honestly(lab, calls)?.map_err(|finding| {
        lab.count_trial();
        lab.violated(finding);
        Error::Stopped
    })
}

/// One trial. Its error ends the batch once nothing more is due.
fn case(lab: &Rc<Lab>, mut test: impl FnMut() -> Outcome) -> Result<()> {
    case_on(lab, &[], Lengths::between(0, 0), |_| test())
}

/// One trial on `input`. A counterexample is shrunk to a shorter and plainer one within `lengths`.
fn case_on(
    lab: &Rc<Lab>,
    input: &[u8],
    lengths: Lengths,
    mut test: impl FnMut(&[u8]) -> Outcome,
) -> Result<()> {
    lab.challenger().proceed()?;
    let mut fails = |input: &[u8]| Ok(honestly(lab, || test(input))?.unwrap_or_else(Some));
    let outcome = fails(input)?;
    lab.count_trial();
    if let Some(finding) = outcome {
        lab.violated(shrunk(lab, input, lengths, finding, fails));
    }
    Ok(())
}

/// The finding on the smallest input that still fails, as far as a few dozen tries reach.
fn shrunk(
    lab: &Rc<Lab>,
    input: &[u8],
    lengths: Lengths,
    mut finding: Finding,
    mut fails: impl FnMut(&[u8]) -> Outcome,
) -> Finding {
    let (mut input, mut tries) = (input.to_vec(), 0..200);
    loop {
        // Prefixes first, which halve their way to a length at which it starts to fail.
        let prefixes = input.len().shrink().map(|length| input[..length].to_vec());
        let zeros = Some(vec![0; input.len()]).filter(|zeros| *zeros != input);
        let smaller = prefixes
            .chain(zeros)
            .chain(input.shrink().take(if input.len() <= 64 { 64 } else { 0 }))
            .filter(|smaller| lengths.contains(smaller.len()));
        let found = smaller
            .zip(&mut tries)
            .take_while(|_| lab.challenger().affords(100))
            .map_while(|(smaller, _)| Some((fails(&smaller).ok()?, smaller)))
            .find_map(|(outcome, smaller)| Some((outcome?, smaller)));
        match found {
            Some(better) => (finding, input) = better,
            None => return finding,
        }
    }
}

/// A group with one member: (gpk, ik, sk).
fn group(lab: &Rc<Lab>) -> Result<(Vec<u8>, Vec<u8>, Vec<u8>)> {
    let party = lab.challenger();
    let (gpk, ik) = given(lab, || party.gs_setup())?;
    lab.count_keys();
    let sk = given(lab, || party.join(&gpk, &ik))?;
    Ok((gpk, ik, sk))
}
