//! An honest signature opens to its signer, however the list has grown since, and never to another
//! member, even under a list from before the signer joined.

use std::rc::Rc;

use veilcheck_challengers::{
    Batch, Budget, Description, Flag, Floor, evidence::with_inputs, on_keys,
};
use veilcheck_inputs::contents;
use veilcheck_model::{Part, Result};
use veilcheck_properties::{
    PropertyCheck,
    cases::{Outcome, case, given},
};
use veilcheck_reports::{Finding, Impact};

use super::group::OpenGroup;
use crate::blocks::round_trips::verifies;

pub(crate) const CHECK: PropertyCheck = PropertyCheck {
    about: Description {
        name: "signers-are-named",
        tries: "Enrols hundreds of members, and has new and old ones sign. Another process opens each signature, and some under a list that lacks the signer.",
        cause: "A member's number wraps or starts at 1, the list is searched by too little of an entry, or a failed search gives a number all the same.",
        fix: "Give the signer's place in the order of joining, from 0. Compare whole entries, and refuse if none matches.",
    },
    budget: Budget { quick: on_keys(1, 32), standard: on_keys(1, 400), audit: on_keys(8, 1500) },
    tests: &[Part::OPEN],
    flags: &[Flag::Floor(Floor::FirstTurn)],
    play,
};

fn play(batch: &Rc<Batch>) -> Result<()> {
    let own = batch.challenger();
    let (mut group, mut keys) = (given(batch, || OpenGroup::new(&own))?, Vec::new());
    batch.count_keys();
    for round in 0_usize.. {
        let earlier = (round % 16 == 1).then(|| group.clone());
        let member = if round % 4 == 3 {
            own.below(keys.len())
        } else {
            keys.push(given(batch, || group.join(&own))?);
            keys.len() - 1
        };
        let message = contents(round, own.limits().signed.nearest(own.below(80)), &own);
        case(batch, || opens(batch, &group, (member, &keys[member]), &message))?;
        if let Some(earlier) = earlier {
            case(batch, || blames_nobody(batch, &earlier, (member, &keys[member]), &message))?;
        }
    }
    Ok(())
}

/// The second of two members signs.
pub(crate) fn round_trip(batch: &Rc<Batch>) -> Outcome {
    let own = batch.challenger();
    let mut group = OpenGroup::new(&own)?;
    group.join(&own)?;
    let sk = group.join(&own)?;
    opens(batch, &group, (1, &sk), &own.random_within(own.limits().signed))
}

fn opens(
    batch: &Rc<Batch>,
    group: &OpenGroup,
    (member, sk): (usize, &[u8]),
    message: &[u8],
) -> Outcome {
    let (signature, opener) =
        (batch.challenger().sign(&group.gpk, sk, message)?, batch.adversary());
    let named = group.open(&opener, message, &signature)?;
    if named == Some(member) {
        return Ok(None);
    }
    let whom = named.map_or("nobody".into(), |other| format!("member {other}"));
    let story = format!("A signature of member {member}, counted from 0, opens to {whom}.");
    let unopened = with_inputs(Finding::new(story), &group.opening(message, &signature)).at("open");
    let mut finding = verifies(&opener, &group.gpk, message, &signature, "")?.unwrap_or(unopened);
    finding.impact = Some(Impact::WrongResult);
    Ok(Some(finding))
}

/// `group` is from before `member` joined. A signature may carry its signer's number, so naming
/// the signer is right too.
fn blames_nobody(
    batch: &Rc<Batch>,
    group: &OpenGroup,
    (member, sk): (usize, &[u8]),
    message: &[u8],
) -> Outcome {
    let signature = batch.challenger().sign(&group.gpk, sk, message)?;
    let named = group.open(&batch.adversary(), message, &signature)?;
    Ok(named.filter(|&other| other < member).map(|other| {
        let story = format!(
            "Under a list from before member {member} joined, its signature opens to member {other}, and not to nobody."
        );
        let mut finding = Finding::new(story).at("open");
        finding.impact = Some(Impact::WrongResult);
        with_inputs(finding, &group.opening(message, &signature))
    }))
}
