//! Points whose coordinates are fields of their own.

use num_bigint::{BigInt, BigUint};
use serde_json::json;
use veilcheck_layout::{Content, Group, Point};

use crate::{
    points::Encoding,
    samples::{Random, contents, group, learn, samples, scalar},
    writers::{der, hex},
};

/// Takes each coefficient's big-endian bytes, lowest first, and a scalar.
type Writer = fn(&[Vec<u8>], &BigUint) -> Vec<u8>;

const WRITERS: [Writer; 3] = [decimal_with_z, hex_object, der_integers];

/// As snarkjs writes points.
fn decimal_with_z(numbers: &[Vec<u8>], scalar: &BigUint) -> Vec<u8> {
    let n: Vec<_> = numbers.iter().map(|bytes| BigUint::from_bytes_be(bytes).to_string()).collect();
    let point =
        if n.len() == 2 { json!([n[0], n[1], "1"]) } else { json!([n[..2], n[2..], ["1", "0"]]) };
    json!({"p": point, "s": scalar.to_string()}).to_string().into()
}

fn hex_object(numbers: &[Vec<u8>], scalar: &BigUint) -> Vec<u8> {
    let fields = numbers.iter().zip(["a", "b", "c", "d"]).map(|(bytes, key)| (key, hex(bytes)));
    json!([fields.collect::<serde_json::Value>(), scalar.to_string()]).to_string().into()
}

fn der_integers(numbers: &[Vec<u8>], scalar: &BigUint) -> Vec<u8> {
    let integer = |number: BigUint| der(0x02, &BigInt::from(number).to_signed_bytes_be());
    let point: Vec<_> =
        numbers.iter().flat_map(|bytes| integer(BigUint::from_bytes_be(bytes))).collect();
    der(0x30, &[der(0x30, &point), integer(scalar.clone())].concat())
}

fn coefficients(point: &Point) -> Vec<Vec<u8>> {
    let mut bytes = Encoding::LittleEndian.write(point);
    if point.is_identity() {
        bytes.fill(0);
    }
    let count = if point.group().name().ends_with("G2") { 4 } else { 2 };
    bytes.chunks(bytes.len() / count).map(|number| number.iter().rev().copied().collect()).collect()
}

fn written(group: Group, write: Writer) -> Vec<Vec<u8>> {
    samples(|random, _| write(&coefficients(&random.point(group)), &random.scalar(group)))
}

#[test]
fn they_are_read_and_written_as_one_leaf() {
    let mut random = Random::new(6);
    for group in Group::all().into_iter().filter(|group| !group.name().contains("255")) {
        for write in WRITERS {
            let (point, number) = (random.point(group), random.scalar(group));
            let format = learn(&written(group, write));
            let value = format.read(&write(&coefficients(&point), &number)).unwrap();
            assert_eq!(contents(&value), [Content::Point(point), scalar(&number, group)]);
            for other in [group.generator(), group.identity()] {
                let bytes = value.with_point(0, &other).unwrap().bytes();
                assert_eq!(bytes, write(&coefficients(&other), &number), "{group:?}");
            }
            assert!(format.read(&value.off_curve(0).unwrap().bytes()).is_none(), "{group:?}");
        }
    }
}

#[test]
fn their_own_envelopes_have_other_spellings_and_counts() {
    let g1 = group("BN254 G1");
    let written = written(g1, decimal_with_z);
    let value = learn(&written).read(&written[0]).unwrap();
    let value = value.with_point(0, &g1.generator()).unwrap().with_number(1, &7_u8.into()).unwrap();
    let zero = "with a leading zero in the decimal number at p[1]";
    assert!(
        value.respellings().contains(&(br#"{"p":["1","02","1"],"s":"7"}"#.into(), zero.into()))
    );
    let fewer = "with one item fewer in the JSON array at p";
    assert!(value.recounts().contains(&(br#"{"p":["1","2"],"s":"7"}"#.into(), fewer.into())));
}
