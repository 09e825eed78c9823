//! Running one case, and shrinking a counterexample.

use std::rc::Rc;

use quickcheck::Arbitrary;
use veilcheck_challengers::{Batch, evidence::with_inputs};
use veilcheck_model::{Error, Lengths, Result};
use veilcheck_reports::Finding;

/// What a case gives: a counterexample, or none.
pub(crate) type Outcome = Result<Option<Finding>>;

/// Runs honest calls, whose refusal is a counterexample. So is a crash, if it comes twice.
fn honestly<T>(batch: &Batch, mut calls: impl FnMut() -> Result<T>) -> Result<Result<T, Finding>> {
    let result = calls()
        .or_else(|error| if matches!(error, Error::Crashed(_)) { calls() } else { Err(error) });
    match result {
        Err(error @ (Error::Refused(_) | Error::Crashed(_))) => {
            let finding =
                Finding::new(format!("An honest call gave no output. The implementation {error}"));
            Ok(Err(batch
                .record()
                .last_failure
                .iter()
                .fold(finding, |finding, (request, _)| with_inputs(finding, request))))
        }
        result => result.map(Ok),
    }
}

/// Honest calls that the cases build on. If they fail, that is the finding, and the batch ends.
pub(crate) fn given<T>(batch: &Batch, calls: impl FnMut() -> Result<T>) -> Result<T> {
    honestly(batch, calls)?.map_err(|finding| {
        batch.count_trial();
        batch.violated(finding);
        Error::Stopped
    })
}

/// One trial. Its error ends the batch once nothing more is due.
pub(crate) fn case(batch: &Rc<Batch>, mut test: impl FnMut() -> Outcome) -> Result<()> {
    case_on(batch, &[], Lengths::between(0, 0), |_| test())
}

/// One trial on `input`. A counterexample is shrunk to a shorter and plainer one within `lengths`.
pub(crate) fn case_on(
    batch: &Rc<Batch>,
    input: &[u8],
    lengths: Lengths,
    mut test: impl FnMut(&[u8]) -> Outcome,
) -> Result<()> {
    batch.challenger().proceed()?;
    let mut fails = |input: &[u8]| Ok(honestly(batch, || test(input))?.unwrap_or_else(Some));
    let outcome = fails(input)?;
    batch.count_trial();
    if let Some(finding) = outcome {
        batch.violated(shrunk(batch, input, lengths, finding, fails));
    }
    Ok(())
}

/// The finding on the smallest input that still fails, as far as a few dozen tries reach.
pub(crate) fn shrunk(
    batch: &Rc<Batch>,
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
            .take_while(|_| batch.challenger().affords(100))
            .map_while(|(smaller, _)| Some((fails(&smaller).ok()?, smaller)))
            .find_map(|(outcome, smaller)| Some((outcome?, smaller)));
        match found {
            Some(better) => (finding, input) = better,
            None => return finding,
        }
    }
}

/// A group with one member: (gpk, ik, sk).
pub(crate) fn group(batch: &Rc<Batch>) -> Result<(Vec<u8>, Vec<u8>, Vec<u8>)> {
    let party = batch.challenger();
    let (gpk, ik) = given(batch, || party.gs_setup())?;
    batch.count_keys();
    let sk = given(batch, || party.join(&gpk, &ik))?;
    Ok((gpk, ik, sk))
}
