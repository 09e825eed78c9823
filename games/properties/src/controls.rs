//! After a counterexample: is it the input's length, its contents, or neither?

use veilcheck_challengers::{Diagnosis, Party};
use veilcheck_model::{Lengths, Result};

use crate::outcome::Outcome;

/// The remedy for an honest input that is refused.
pub(crate) const DECLARE_LIMITS: &str = "Handle every length, or declare those that it takes as `limits` in the greeting, such as {\"gs.message\": [1, 4096]}; `ibe.identity` and `ibe.message` work alike. In Rust, the traits have methods for them.";

/// What the controls show about `input`, on which `fails` gave a finding at `site`.
pub(crate) fn diagnose(
    own: &Party,
    site: &'static str,
    input: &[u8],
    lengths: Lengths,
    mut fails: impl FnMut(&[u8]) -> Outcome,
) -> Result<Diagnosis> {
    let mut always_fails = |input: &dyn Fn() -> Vec<u8>| -> Result<bool> {
        (0..3).try_fold(true, |all, _| Ok(all && fails(&input())?.is_some()))
    };
    let (detail, control, fix) = if !always_fails(&|| input.to_vec())? {
        (
            "now and then",
            "The same input works on another try, so the randomness or an earlier call decides.",
            "Write every number at its full width, since one in 256 starts with a zero byte, and keep nothing between calls.",
        )
    } else if always_fails(&|| own.random_within(lengths))? {
        ("every input", "With these keys a plain input fails too.", "")
    } else if always_fails(&|| own.random(input.len()))? {
        (
            "length",
            "Other inputs of this length fail too, and those of an ordinary length work.",
            DECLARE_LIMITS,
        )
    } else {
        (
            "contents",
            "Random bytes of this length work, so the contents are the cause.",
            "Treat the input as bytes, and pass its length along: do not trim, pad or decode it.",
        )
    };
    Ok(Diagnosis { site, detail, control, fix })
}
