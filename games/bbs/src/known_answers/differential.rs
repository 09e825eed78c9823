//! The implementation beside the reference, on honest inputs of every size and shape.

use std::rc::Rc;

use veilcheck_challengers::{Batch, Budget, Check, Description, on_keys};
use veilcheck_model::{Op, Request, Result, bbs::Credential};

use super::{check, comparison::Comparison};
use crate::{
    issuer::{Issuer, Shape},
    prover::Prover,
    sampler::Sampler,
    statements::statements,
    vectors::Vector,
};

const CAUSE: &str = "A length, a count or an index is written too short, a long list or string is cut, or a cache leaves an input out of its key.";
const FIX: &str = "Look at what is unusual in the input, and compare that step with the draft.";

const BUDGET: Budget =
    Budget { quick: on_keys(1, 320), standard: on_keys(2, 1400), audit: on_keys(16, 6000) };

pub(super) fn checks() -> Vec<Check> {
    let signatures = Description {
        name: "bbs-signatures",
        tries: "Has it sign and verify up to a thousand messages, of many lengths and contents, and demands the reference's bytes.",
        cause: CAUSE,
        fix: FIX,
    };
    let proofs = Description {
        name: "bbs-proofs",
        tries: "Has the reference verify its proofs and the other way round, over many numbers of messages, lengths and patterns of disclosure.",
        cause: CAUSE,
        fix: FIX,
    };
    vec![
        check(signatures, BUDGET, &[Op::BBS_SIGN, Op::BBS_VERIFY], |batch| {
            play(batch, of_signatures)
        }),
        check(proofs, BUDGET, &[Op::BBS_PROOF_GEN, Op::BBS_PROOF_VERIFY], |batch| {
            play(batch, of_proofs)
        }),
    ]
}

type Requests = fn(&Issuer, &Credential, &Shape, &Sampler) -> [Request; 2];

fn of_signatures(issuer: &Issuer, held: &Credential, _: &Shape, _: &Sampler) -> [Request; 2] {
    [held.signing(&issuer.sk.to_bytes_be()), held.verification()]
}

fn of_proofs(_: &Issuer, held: &Credential, statement: &Shape, rng: &Sampler) -> [Request; 2] {
    let Shape { ph, disclosed, .. } = statement;
    let shown = Prover::holding(held, ph, disclosed, rng).prove();
    [shown.verification(), held.proving(ph, disclosed, &rng.bytes(32))]
}

fn play(batch: &Rc<Batch>, requests: Requests) -> Result<()> {
    let (own, comparison) = (batch.challenger(), Comparison::new(batch));
    let rng = Sampler::of(&own);
    let issuers = [Issuer::new(&rng), Issuer::new(&rng)];
    batch.count_keys();
    // So that a cache of generators grows from nothing, in this batch's order.
    own.restart();
    for (number, statement) in statements(&own).enumerate() {
        let issuer = &issuers[usize::from(number % 7 == 6)];
        let held = issuer.sign(&statement.header, &statement.messages);
        for request in requests(issuer, &held, &statement, &rng) {
            let vector = Vector::valid(request, described(&statement));
            if let Some(finding) = comparison.departure(&vector)? {
                batch.violated(finding);
            }
        }
        own.proceed()?;
    }
    Ok(())
}

fn described(Shape { header, ph, messages, disclosed }: &Shape) -> String {
    let longest = messages.iter().map(Vec::len).max().unwrap_or(0);
    format!(
        "an honest input (messages: {}, disclosed: {}, bytes in the longest message: {longest}, in the header: {}, in ph: {})",
        messages.len(),
        disclosed.len(),
        header.len(),
        ph.len()
    )
}
