//! What the workspace's property tests share: a fixed seed, and input that is nearly valid.

use proptest::{
    collection::vec,
    prelude::*,
    sample::{Index, select},
    test_runner::RngSeed,
};

/// So many cases, the same in every run, with no file written on a failure.
pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(0x5eed),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// Up to `most` bytes.
pub fn bytes(most: usize) -> impl Strategy<Value = Vec<u8>> + Clone {
    vec(any::<u8>(), 0..=most)
}

/// Mostly `valid` input after a few edits, which gets deep into a parser. Sometimes noise.
pub fn damaged(valid: impl Strategy<Value = Vec<u8>>) -> impl Strategy<Value = Vec<u8>> {
    let edits = vec((any::<Index>(), edit()), 1..4);
    let edited = (valid, edits).prop_map(|(mut input, edits)| {
        for (place, edit) in edits {
            edit.apply(place.index(input.len() + 1), &mut input);
        }
        input
    });
    prop_oneof![7 => edited, 1 => bytes(200)]
}

#[derive(Clone, Debug)]
enum Edit {
    Replace(u8),
    Insert(u8),
    Remove(usize),
    Repeat(usize),
    CutOff,
}

fn edit() -> impl Strategy<Value = Edit> {
    let byte = || prop_oneof![any::<u8>(), select(&b"\"'\\{}[]:,-#&*!. \t\n\x00019afx"[..])];
    prop_oneof![
        3 => byte().prop_map(Edit::Replace),
        3 => byte().prop_map(Edit::Insert),
        2 => (1..20_usize).prop_map(Edit::Remove),
        2 => (1..40_usize).prop_map(Edit::Repeat),
        1 => Just(Edit::CutOff),
    ]
}

impl Edit {
    fn apply(self, at: usize, input: &mut Vec<u8>) {
        let tail = input.split_off(at);
        let split = |length: usize| tail.split_at(length.min(tail.len()));
        input.extend(match self {
            Self::Replace(byte) => [&[byte], split(1).1].concat(),
            Self::Insert(byte) => [&[byte], &tail[..]].concat(),
            Self::Remove(length) => split(length).1.to_vec(),
            Self::Repeat(length) => [split(length).0, &tail].concat(),
            Self::CutOff => Vec::new(),
        });
    }
}
