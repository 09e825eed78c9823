//! Degenerate and damaged leaves.

use num_bigint::BigUint;
use veilcheck_layout::{Content, Group};

use crate::{
    points::Encoding,
    samples::{contents, first_value, group, learn, samples, scalar},
    writers::{with_u32, written_as},
};

#[test]
fn every_encoding_writes_degenerate_points() {
    for group in Group::all() {
        for encoding in Encoding::of(group) {
            let written = samples(|random, _| encoding.write(&random.point(group)));
            let (format, case) = (learn(&written), format!("{group:?}, {encoding:?}"));
            let value = format.read(&written[0]).unwrap();
            for point in group.small_order_points().into_iter().chain([group.identity()]) {
                let bytes = value.with_point(0, &point).expect(&case).bytes();
                assert_eq!(
                    contents(&format.read(&bytes).expect(&case)),
                    [Content::Point(point)],
                    "{case}"
                );
            }
            let identities = value.identities(0);
            assert_eq!(contents(&identities[0]), [Content::Point(group.identity())], "{case}");
            assert!(identities.len() > 1, "{case}");

            let off_curve = value.off_curve(0).expect(&case).bytes();
            assert!(
                off_curve.len() == written[0].len() && format.read(&off_curve).is_none(),
                "{case}"
            );
        }
    }
}

#[test]
fn sec1_writes_the_identity_as_one_byte_too() {
    let written =
        samples(|random, _| with_u32(&Encoding::Sec1.write(&random.point(group("P-256")))));
    assert!(
        first_value(&written).identities(0).iter().any(|value| value.bytes() == [0, 0, 0, 1, 0])
    );
}

#[test]
fn a_number_must_fit_its_format() {
    let huge = BigUint::from(1_u8) << 256;
    assert!(first_value(&written_as("concatenation")).with_number(1, &huge).is_none());
    let written = written_as("DER");
    let bytes = first_value(&written).with_number(1, &huge).unwrap().bytes();
    assert_eq!(
        contents(&learn(&written).read(&bytes).unwrap())[1],
        scalar(&huge, group("BLS12-381 G1"))
    );
}

#[test]
fn a_leaf_takes_only_its_own_kind() {
    let value = first_value(&written_as("CBOR"));
    assert!(value.with_point(0, &group("BN254 G1").generator()).is_none());
    assert!(value.with_point(1, &group("BLS12-381 G1").generator()).is_none());
    assert!(value.with_number(0, &1_u8.into()).is_none());
    assert!(value.off_curve(1).is_none() && value.identities(1).is_empty());
    assert_eq!(value.with_bytes(2, b"no such leaf").bytes(), value.bytes());
}

#[test]
fn other_bytes_correct_the_lengths_around_them() {
    let value = first_value(&written_as("DER")).with_bytes(0, b"ab").with_number(1, &128_u8.into());
    let value = value.unwrap();
    assert_eq!(value.bytes(), b"\x30\x09\x03\x03\x00ab\x02\x02\x00\x80");
    assert_eq!(value.leaves()[0].content, Content::Opaque(b"ab".into()));
    assert_eq!(value.leaves()[1].span, Some(10..11));
}
