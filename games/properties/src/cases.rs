//! Running one case, and shrinking a counterexample.

use std::rc::Rc;

use quickcheck::Arbitrary;
use veilcheck_challengers::{Batch, Diagnosis};
use veilcheck_model::{Error, Lengths, Part, Result};
use veilcheck_reports::{Finding, Impact};

pub use crate::outcome::{Outcome, wrong_answer};
use crate::{controls, outcome::no_output};

/// Runs honest calls, whose refusal is a counterexample. So is a crash, if it comes twice.
fn honestly<T>(batch: &Batch, mut calls: impl FnMut() -> Result<T>) -> Result<Result<T, Finding>> {
    let result = calls().or_else(|error| if error.is_crash() { calls() } else { Err(error) });
    match result {
        Err(error) if error.is_recoverable() => Ok(Err(no_output(batch, &error))),
        result => result.map(Ok),
    }
}

/// Honest calls that the cases build on. If they fail, that is the finding, and the batch ends.
pub fn given<T>(batch: &Batch, calls: impl FnMut() -> Result<T>) -> Result<T> {
    honestly(batch, calls)?.map_err(|finding| {
        batch.count_trial();
        batch.violated(finding);
        Error::Stopped
    })
}

/// One trial. Its error ends the batch once nothing more is due.
pub fn case(batch: &Rc<Batch>, mut test: impl FnMut() -> Outcome) -> Result<()> {
    case_on(batch, &[], Lengths::between(0, 0), |_| test())
}

/// One trial on `input`. A counterexample is shrunk to a shorter and plainer one within `lengths`.
pub fn case_on(
    batch: &Rc<Batch>,
    input: &[u8],
    lengths: Lengths,
    test: impl FnMut(&[u8]) -> Outcome,
) -> Result<()> {
    if let Some((_, finding)) = counterexample(batch, input, lengths, test)? {
        batch.violated(finding);
    }
    Ok(())
}

/// [`case_on`] for a message or an identity of `part`, with the controls that say what about it fails.
pub fn case_on_string(
    batch: &Rc<Batch>,
    part: Part,
    input: &[u8],
    lengths: Lengths,
    mut test: impl FnMut(&[u8]) -> Outcome,
) -> Result<()> {
    let Some((input, mut finding)) = counterexample(batch, input, lengths, &mut test)? else {
        return Ok(());
    };
    if finding.impact != Some(Impact::Crash) {
        let (own, site) = (batch.challenger(), part.name());
        let fails = |input: &[u8]| fails(batch, &mut test, input);
        let found = own.without_pause(|| controls::diagnose(&own, site, &input, lengths, fails));
        found.unwrap_or(Diagnosis::untested(site)).explain(&mut finding);
    }
    batch.violated(finding);
    Ok(())
}

/// Plays one trial, and gives the smallest input on which it fails, with the finding.
fn counterexample(
    batch: &Rc<Batch>,
    input: &[u8],
    lengths: Lengths,
    mut test: impl FnMut(&[u8]) -> Outcome,
) -> Result<Option<(Vec<u8>, Finding)>> {
    batch.challenger().proceed()?;
    let outcome = fails(batch, &mut test, input)?;
    batch.count_trial();
    Ok(outcome.map(|finding| {
        shrunk(batch, input, lengths, finding, |input| fails(batch, &mut test, input))
    }))
}

fn fails(batch: &Batch, test: &mut impl FnMut(&[u8]) -> Outcome, input: &[u8]) -> Outcome {
    Ok(honestly(batch, || test(input))?.unwrap_or_else(Some))
}

/// The smallest input that still fails, as far as a few dozen tries reach, with its finding.
pub(crate) fn shrunk(
    batch: &Rc<Batch>,
    input: &[u8],
    lengths: Lengths,
    mut finding: Finding,
    mut fails: impl FnMut(&[u8]) -> Outcome,
) -> (Vec<u8>, Finding) {
    let most_tries = if batch.takes_turns() { 24 } else { 200 };
    let (own, mut input, mut tries) = (batch.challenger(), input.to_vec(), 0..most_tries);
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
            .map_while(|(smaller, _)| Some((own.without_pause(|| fails(&smaller)).ok()?, smaller)))
            .find_map(|(outcome, smaller)| Some((outcome?, smaller)));
        match found {
            Some(better) => (finding, input) = better,
            None => return (input, finding),
        }
    }
}
