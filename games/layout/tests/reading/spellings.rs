//! Other spellings and other counts.

use std::collections::HashSet;

use base64::{
    Engine, alphabet,
    engine::{GeneralPurpose, GeneralPurposeConfig},
};
use veilcheck_layout::Value;

use crate::{
    points::{Encoding, big},
    samples::{first_value, group, learn, samples},
    writers::{WRITERS, written_as},
};

/// A value that is short enough to spell out: the point is "ab", and the scalar 128.
fn tiny(envelope: &str) -> Value {
    first_value(&written_as(envelope)).with_bytes(0, b"ab").with_bytes(1, &[128])
}

#[track_caller]
fn spelled(value: &Value, words: &str) -> Vec<u8> {
    let all = [value.respellings(), value.recounts()].concat();
    let found = all.iter().find(|(_, said)| said == words);
    found
        .unwrap_or_else(|| panic!("{:#?}", all.iter().map(|(_, said)| said).collect::<Vec<_>>()))
        .0
        .clone()
}

#[test]
fn each_envelope_has_its_spellings() {
    let cases: &[(&str, &str, &[u8])] = &[
        (
            "DER",
            "with a leading zero in the INTEGER at [1]",
            b"\x30\x0a\x03\x03\0ab\x02\x03\0\0\x80",
        ),
        (
            "DER",
            "with a longer form of the length of the SEQUENCE",
            b"\x30\x81\x09\x03\x03\0ab\x02\x02\0\x80",
        ),
        ("DER", "with one item fewer in the DER SEQUENCE", b"\x30\x05\x03\x03\0ab"),
        (
            "CBOR",
            "with a longer form of the length of the CBOR byte string at p",
            b"\xa2\x61p\x58\x02ab\x61s\x41\x80",
        ),
        ("CBOR", "with the keys reversed in the CBOR map", b"\xa2\x61s\x41\x80\x61p\x42ab"),
        ("CBOR", "with one item fewer in the CBOR map", b"\xa1\x61p\x42ab"),
        ("hex", "with 0x before the hex", b"0x616280"),
        ("hex", "with a byte after the content of the hex", b"61628000"),
        ("base64", "with a line break in the base64", b"YWKA\n"),
        ("dotted base64url", "with padding after the base64 at [0]", b"YWI=.gA"),
        (
            "decimal in JSON",
            "with a leading zero in the decimal number at s",
            br#"{"p":"6162","s":"0128"}"#,
        ),
        (
            "decimal in JSON",
            "with an escape in the JSON string at s",
            br#"{"p":"6162","s":"\u003128"}"#,
        ),
        (
            "decimal in JSON",
            "with a repeated key in the JSON object",
            br#"{"p":"6162","s":"128","p":"6162"}"#,
        ),
        ("decimal in JSON", "with no items in the JSON object", b"{}"),
        ("JSON number", "with one item more in the JSON array", br#"["6162",128,128]"#),
    ];
    for (envelope, words, expected) in cases {
        assert_eq!(spelled(&tiny(envelope), words), *expected, "{words}");
    }
}

#[test]
fn json_stays_well_formed() {
    for (name, _) in
        WRITERS.iter().filter(|(name, _)| name.ends_with("JSON") || name.starts_with("JSON"))
    {
        let value = first_value(&written_as(name));
        for (bytes, words) in [value.respellings(), value.recounts()].concat() {
            let is_lenient = *name == "JSON number" && words.contains("decimal number");
            let parsed = serde_json::from_slice::<serde::de::IgnoredAny>(&bytes);
            assert!(is_lenient || parsed.is_ok(), "{name}, {words}");
        }
    }
}

#[test]
fn an_unused_bit_of_base64_changes_no_byte() {
    let lenient = GeneralPurposeConfig::new().with_decode_allow_trailing_bits(true);
    let lenient = GeneralPurpose::new(&alphabet::STANDARD, lenient);
    let value = first_value(&written_as("base64"));
    for last in 0..=255 {
        let value = value.with_bytes(1, &[last; 2]);
        let respelled = spelled(&value, "with an unused bit set in the base64");
        assert_eq!(lenient.decode(respelled), lenient.decode(value.bytes()));
    }
}

#[test]
fn the_order_is_added_inside_every_envelope() {
    let order = group("BLS12-381 G1").order();
    let value = first_value(&written_as("base64 in JSON")).with_number(1, &5_u8.into()).unwrap();
    let expected = value.with_bytes(1, &big(&(order + 5_u8), 32)).bytes();
    assert_eq!(spelled(&value, "with the group's order added to the scalar at sig.s"), expected);
}

#[test]
fn a_point_has_other_spellings() {
    let g1 = group("BN254 G1");
    let written = samples(|random, _| Encoding::Sec1.write(&random.point(g1)));
    let value = learn(&written).read(&Encoding::Sec1.write(&g1.generator())).unwrap();
    let x = |number| big(&number, 32);
    let prime: num_bigint::BigUint = <ark_bn254::Fq as ark_ff::PrimeField>::MODULUS.into();
    assert_eq!(
        spelled(&value, "with the other compression of the point"),
        [vec![2], x(1_u8.into())].concat()
    );
    assert_eq!(
        spelled(&value, "with the field's prime added to a coordinate of the point"),
        [vec![4], x(prime + 1_u8), x(2_u8.into())].concat()
    );
    assert_eq!(spelled(&value, "with an unused flag bit changed in the point")[0], 0x84);
}

#[test]
fn spellings_differ_and_their_kinds_take_turns() {
    for (name, _) in WRITERS {
        let value = first_value(&written_as(name));
        let all = value.respellings();
        let different: HashSet<_> =
            all.iter().map(|(bytes, _)| bytes.clone()).chain([value.bytes()]).collect();
        assert_eq!(different.len(), all.len() + 1, "{name}");

        let kinds: Vec<_> = all
            .iter()
            .filter_map(|(_, words)| {
                words.rsplit_once(" at ").map(|(kind, _)| kind).or(Some(words))
            })
            .collect();
        let turn =
            |place: usize| kinds[..place].iter().filter(|kind| **kind == kinds[place]).count();
        assert!((0..kinds.len()).map(turn).is_sorted(), "{name}: {kinds:?}");
    }
}
