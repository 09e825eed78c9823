//! Bytes with no envelope: headers, constants, counts and lengths that vary.

use num_bigint::BigUint;
use veilcheck_layout::{Content, Format};

use crate::{
    points::{Encoding, big, little},
    samples::{Random, contents, first_value, group, learn, outline, samples},
    writers::{der, with_u32},
};

fn point(random: &mut Random) -> Vec<u8> {
    Encoding::Arkworks.write(&random.point(group("BN254 G1")))
}

fn scalar(random: &mut Random) -> Vec<u8> {
    little(&random.scalar(group("BN254 G1")), 32)
}

fn outline_of(write: impl FnMut(&mut Random, usize) -> Vec<u8>) -> String {
    outline(&first_value(&samples(write)))
}

#[test]
fn random_bytes_are_opaque() {
    for length in [0, 1, 16, 31, 32, 33, 48, 64, 96, 160, 500, 5000] {
        assert_eq!(outline_of(|random, _| random.bytes(length)), length.to_string());
        assert_eq!(
            outline_of(|random, number| random.bytes(length + 7 * number)),
            length.to_string()
        );
    }
}

#[test]
fn fields_are_found_among_other_bytes() {
    let row = |r: &mut Random, _| {
        [b"SIG\x01".into(), scalar(r), point(r), r.bytes(13), point(r), scalar(r), r.bytes(16)]
            .concat()
    };
    assert_eq!(outline_of(row), "4 s P 13 P s 16");
}

#[test]
fn fields_are_found_on_both_sides_of_a_message() {
    assert_eq!(outline_of(|r, n| [point(r), scalar(r), r.bytes(5 + n)].concat()), "P s 5");
    assert_eq!(outline_of(|r, n| [r.bytes(5 + n), point(r), scalar(r)].concat()), "5 P s");
    assert_eq!(
        outline_of(
            |r, n| [with_u32(&r.bytes(5 + n)), point(r), with_u32(&r.bytes(40 - n))].concat()
        ),
        "5 P 40"
    );
}

#[test]
fn points_are_found_after_long_stretches_of_other_bytes() {
    let row = |r: &mut Random, _| [r.bytes(2048), point(r), r.bytes(3001), point(r)].concat();
    assert_eq!(outline_of(row), "2048 P 3001 P");
}

#[test]
fn an_envelope_may_follow_a_header() {
    assert_eq!(outline_of(|r, _| [vec![1], der(0x30, &der(0x04, &point(r)))].concat()), "1 P");
}

#[test]
fn a_fixed_base_and_a_short_nonce_are_read_with_the_help_of_other_kinds() {
    let base = point(&mut Random::new(9));
    let constant = samples(|_, _| base.clone());
    let short = samples(|r, _| [r.bytes(4), vec![0; 28]].concat());
    let full = samples(|r, _| [point(r), scalar(r)].concat());
    let formats = Format::learn_all(&[&constant, &short, &full], &[]);
    assert_eq!(outline(&formats[0].read(&base).unwrap()), "P");
    let nonce = crate::samples::scalar(&BigUint::from_bytes_le(&short[0]), group("BN254 G1"));
    assert_eq!(contents(&formats[1].read(&short[0]).unwrap()), [nonce]);
    assert_eq!(outline(&first_value(&constant)), "32");
}

#[test]
fn scalars_alone_show_their_curve_and_byte_order() {
    for name in ["BN254 G1", "BLS12-381 G1", "BLS12-377 G1", "ristretto255"] {
        for write in [big, little] {
            let written =
                samples(|r, _| (0..3).flat_map(|_| write(&r.scalar(group(name)), 32)).collect());
            let first = crate::samples::scalar(&Random::new(1).scalar(group(name)), group(name));
            let value = first_value(&written);
            assert_eq!((outline(&value), &contents(&value)[0]), ("s s s".into(), &first), "{name}");
        }
    }
}

#[test]
fn declared_orders_have_scalars_of_any_width() {
    for bits in [61, 160, 255, 256, 521, 2047] {
        let order: BigUint = (BigUint::from(1_u8) << bits) - 1_u8;
        let width = order.to_bytes_be().len();
        let written =
            samples(|r, _| [big(&r.below(&order), width), big(&r.below(&order), width)].concat());
        let format = Format::learn_all(&[&written], std::slice::from_ref(&order)).remove(0);
        let scalar =
            |bytes| Content::Scalar { value: BigUint::from_bytes_be(bytes), order: order.clone() };
        let expected: Vec<_> = written[0].chunks(width).map(scalar).collect();
        assert_eq!(contents(&format.read(&written[0]).unwrap()), expected, "{bits}");
    }
}

#[test]
fn counted_items_are_a_list() {
    let ring = |r: &mut Random, count: usize| {
        let items: Vec<u8> = (0..count).flat_map(|_| [point(r), scalar(r)].concat()).collect();
        [point(r), (count as u64).to_le_bytes().into(), items].concat()
    };
    for written in [samples(|r, _| ring(r, 3)), samples(|r, number| ring(r, 3 + number % 4))] {
        let format = learn(&written);
        let recounts = format.read(&written[0]).unwrap().recounts();
        let outlines: Vec<_> =
            recounts.iter().map(|(bytes, _)| outline(&format.read(bytes).unwrap())).collect();
        assert_eq!(outlines, ["P P s P s", "P P s P s P s P s", "P P s", "P"]);
    }
}

#[test]
fn a_ring_with_no_count_may_vary_in_size() {
    let written = samples(|r, number| (0..2 + number % 4).flat_map(|_| point(r)).collect());
    assert_eq!(outline(&learn(&written).read(&written[3]).unwrap()), "P P P P P");
}

#[test]
fn a_value_of_many_kilobytes_is_read() {
    let written = samples(|r, _| [point(r), (0..300).flat_map(|_| scalar(r)).collect()].concat());
    assert_eq!(outline(&first_value(&written)), format!("P{}", " s".repeat(300)));
}
