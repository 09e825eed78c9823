//! The rule that the two guessing games share.

use veilcheck_challengers::Batch;
use veilcheck_model::Result;

/// Two lists of messages must be as long as each other, and agree in what is disclosed.
pub(super) fn same_disclosure(
    batch: &Batch,
    [first, second]: [&[Vec<u8>]; 2],
    disclosed: &[usize],
) -> Result<()> {
    let agrees = |&index: &usize| first.get(index) == second.get(index);
    if first.len() == second.len() && disclosed.iter().all(agrees) {
        Ok(())
    } else {
        Err(batch.disqualify("its two lists differ in their length or in a disclosed message"))
    }
}
