//! What a case gives, and the finding for an honest call that gives nothing.

use veilcheck_challengers::{
    Batch,
    evidence::{with_inputs, wrong_result},
    incident,
};
use veilcheck_model::{Error, Request, Result};
use veilcheck_reports::{Finding, Impact};

/// A counterexample, or none.
pub type Outcome = Result<Option<Finding>>;

/// The finding for the batch's last call, which was honest and ended in `error`.
pub(crate) fn no_output(batch: &Batch, error: &Error) -> Finding {
    let story = format!("An honest call gave no output. The implementation {error}");
    // A reply that is not of its type, such as a bad address, is an error of no call.
    let Some((request, _)) = batch.last_failure().filter(|(_, last)| last == error) else {
        let mut finding = Finding::new(story);
        (finding.fix, finding.impact) = (REFUSED.into(), Some(Impact::WrongResult));
        return finding;
    };
    if matches!(error, Error::Refused(_)) {
        return refusal(story, &request);
    }
    let mut finding = incident(&request, error);
    (finding.story, finding.on_own_input) = (story, false);
    finding
}

fn refusal(story: String, request: &Request) -> Finding {
    let mut finding = with_inputs(Finding::new(story), request).at(request.op().part().name());
    (finding.witness, finding.impact) =
        (Some(wrong_result(request, &[])), Some(Impact::WrongResult));
    let has_limits = request.fields().any(|(field, _)| field.limit().is_some());
    finding.fix = if has_limits { REFUSED_A_STRING } else { REFUSED }.into();
    finding
}

const REFUSED: &str = "Start from that reason. Every input came from its own operations.";
const REFUSED_A_STRING: &str = "Start from that reason. If it takes only some lengths, declare them as `limits` in the greeting.";

/// The finding for an honest request that did not give `expected`. `when` is empty unless earlier
/// calls may matter, and then the request alone shows nothing.
pub fn wrong_answer(story: String, request: &Request, expected: &[u8], when: &str) -> Finding {
    let mut finding = with_inputs(Finding::new(story), request).at(request.op().part().name());
    finding.witness = when.is_empty().then(|| wrong_result(request, &[expected]));
    finding
}
