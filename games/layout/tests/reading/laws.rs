//! What holds for any samples.

use std::sync::LazyLock;

use num_bigint::BigUint;
use proptest::{collection::vec, prelude::*};
use veilcheck_generators::{bytes, damaged, seeded};
use veilcheck_layout::{Content, Cyclic, Format, Value};

use crate::{
    samples::{contents, group, learn, scalar},
    writers::{WRITERS, written_as},
};

static KINDS: LazyLock<Vec<(Vec<Vec<u8>>, Format)>> = LazyLock::new(|| {
    let with_format = |samples: Vec<_>| (samples.clone(), learn(&samples));
    WRITERS.iter().map(|(name, _)| with_format(written_as(name))).collect()
});

fn any_kind() -> impl Strategy<Value = usize> {
    0..WRITERS.len()
}

fn near_a_sample(kind: usize) -> impl Strategy<Value = Vec<u8>> {
    damaged(Just(KINDS[kind].0[0].clone()))
}

/// The bytes come back, spans hold their leaves, and a change stays in its leaf.
fn assert_is_sound(value: &Value, bytes: &[u8]) {
    assert_eq!(value.bytes(), bytes);
    for (place, leaf) in value.leaves().iter().enumerate() {
        let inner = value.leaf_bytes(place).unwrap();
        assert!(leaf.span.clone().is_none_or(|span| bytes[span] == *inner));
        assert_eq!(contents(&value.with_bytes(place, inner)), contents(value));
        for changed in value.identities(place).into_iter().chain(value.off_curve(place)) {
            assert_eq!(changed.leaves().len(), value.leaves().len());
        }
    }
    assert!(
        [value.respellings(), value.recounts()].concat().iter().all(|(other, _)| other != bytes)
    );
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn any_samples_are_read_by_their_own_format(
        samples in prop_oneof![
            vec(bytes(80), 0..5),
            any_kind().prop_flat_map(|kind| vec(near_a_sample(kind), 1..3)),
        ],
        order in bytes(3),
    ) {
        let format = Format::learn_all(&[&samples], &[BigUint::from_bytes_be(&order)]).remove(0);
        for sample in &samples {
            assert_is_sound(&format.read(sample).unwrap(), sample);
        }
    }

    #[test]
    fn damaged_bytes_are_refused_or_written_back(
        (kind, bytes) in any_kind().prop_flat_map(|kind| (Just(kind), near_a_sample(kind))),
    ) {
        if let Some(value) = KINDS[kind].1.read(&bytes) {
            assert_is_sound(&value, &bytes);
        }
    }

    #[test]
    fn a_changed_leaf_reads_back(kind in any_kind(), multiple in 0..1000_u32, number in bytes(32)) {
        let (g1, (samples, format)) = (group("BLS12-381 G1"), &KINDS[kind]);
        let (point, number) = (g1.generator().times(&multiple.into()), BigUint::from_bytes_be(&number));
        let value = format.read(&samples[0]).unwrap();
        let changed = value.with_point(0, &point).unwrap().with_number(1, &number).unwrap();
        let read_back = format.read(&changed.bytes()).unwrap();
        prop_assert_eq!(contents(&read_back), [Content::Point(point), scalar(&number, g1)]);
        prop_assert_eq!(read_back.leaves(), changed.leaves());
    }
}
