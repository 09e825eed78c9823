//! Every group, in every encoding, in every envelope.

use ark_ec::{AffineRepr, CurveGroup};
use ark_serialize::Compress;
use serde_json::json;
use veilcheck_layout::{Content, Cyclic, Format, Group};

use crate::{
    points::Encoding,
    samples::{Random, SAMPLES, contents, first_value, group, learn, outline, samples, scalar},
    writers::{WRITERS, hex, written_as},
};

#[test]
fn the_right_leaves_are_read() {
    let mut random = Random::new(2);
    for group in Group::all() {
        // The last is not among the samples.
        let all: Vec<_> =
            (0..=SAMPLES).map(|_| (random.point(group), random.scalar(group))).collect();
        for encoding in Encoding::of(group) {
            for (envelope, write) in WRITERS {
                let case = format!("{group:?}, {encoding:?}, {envelope}");
                let written =
                    all.iter().map(|(p, n)| write(&encoding.write(p), &encoding.scalar(n), n));
                let written: Vec<_> = written.collect();
                let value = learn(&written[..SAMPLES]).read(&written[SAMPLES]).expect(&case);

                let (point, number) = &all[SAMPLES];
                let expected = [Content::Point(point.clone()), scalar(number, group)];
                assert_eq!(contents(&value), expected, "{case}");
                let (point, number) = &all[0];
                let changed = value.with_point(0, point).unwrap().with_number(1, number).unwrap();
                assert!(envelope.contains("escaped") || changed.bytes() == written[0], "{case}");
            }
        }
    }
}

fn assert_reads_arkworks<P: AffineRepr>(name: &str) {
    for compress in [Compress::Yes, Compress::No] {
        let written = samples(|_, number| {
            let mut bytes = Vec::new();
            let point = P::generator().mul_bigint([number as u64 + 2]).into_affine();
            point.serialize_with_mode(&mut bytes, compress).unwrap();
            bytes
        });
        let format = learn(&written);
        for (number, bytes) in written.iter().enumerate() {
            let point = group(name).generator().times(&(number + 2).into());
            assert_eq!(contents(&format.read(bytes).unwrap()), [Content::Point(point)], "{name}");
        }
        let mut zero = Vec::new();
        P::zero().serialize_with_mode(&mut zero, compress).unwrap();
        assert_eq!(format.read(&written[0]).unwrap().identities(0)[0].bytes(), zero, "{name}");
    }
}

#[test]
fn what_arkworks_itself_writes_is_read() {
    assert_reads_arkworks::<ark_bn254::G1Affine>("BN254 G1");
    assert_reads_arkworks::<ark_bn254::G2Affine>("BN254 G2");
    assert_reads_arkworks::<ark_bls12_381::G1Affine>("BLS12-381 G1");
    assert_reads_arkworks::<ark_bls12_381::G2Affine>("BLS12-381 G2");
    assert_reads_arkworks::<ark_secp256k1::Affine>("secp256k1");
}

#[test]
fn a_key_pair_tells_mcl_from_arkworks() {
    let g1 = group("BN254 G1");
    for encoding in [Encoding::Mcl, Encoding::Arkworks] {
        let mut random = Random::new(3);
        let secrets: Vec<_> = (0..SAMPLES).map(|_| random.scalar(g1)).collect();
        let public = samples(|_, number| encoding.write(&g1.generator().times(&secrets[number])));
        let secret = samples(|_, number| encoding.scalar(&secrets[number]));
        let formats = Format::learn_all(&[&public, &secret], &[]);
        for (bytes, secret) in public.iter().zip(&secrets) {
            let expected = Content::Point(g1.generator().times(secret));
            assert_eq!(contents(&formats[0].read(bytes).unwrap()), [expected], "{encoding:?}");
        }
    }
}

#[test]
fn keys_may_come_in_any_order_and_lists_in_any_length() {
    let g1 = group("BLS12-381 G1");
    let written = samples(|random, number| {
        let ring: Vec<_> = (0..2 + number % 3).map(|_| random.scalar(g1).to_string()).collect();
        let image = hex(&Encoding::Zcash.write(&random.point(g1)));
        let object = match number % 2 {
            0 => json!({"v": 1, "image": image, "ring": ring}),
            _ => json!({"ring": ring, "image": image, "v": 1}),
        };
        object.to_string().into()
    });
    let format = learn(&written);
    assert_eq!(outline(&format.read(&written[0]).unwrap()), "1 P s s");
    assert_eq!(outline(&format.read(&written[1]).unwrap()), "s s s P 1");
    assert_eq!(format.read(&written[0]).unwrap().leaves()[3].path, "ring[1]");
}

#[test]
fn a_leaf_has_a_span_unless_it_is_rewritten() {
    let span = |name| first_value(&written_as(name)).leaves()[0].span.clone();
    assert_eq!(span("concatenation"), Some(0..48));
    assert_eq!(span("u32 lengths"), Some(4..52));
    assert_eq!(span("DER"), Some(5..53));
    assert_eq!(span("CBOR"), Some(5..53));
    assert_eq!(span("base64 in JSON"), None);
}

#[test]
fn the_description_names_envelopes_groups_and_lengths() {
    let point = json!({
        "path": "[0]", "length": 48, "kind": "point",
        "group": "BLS12-381 G1", "encoding": "compressed, big-endian, zcash flags",
    });
    let scalar = json!({
        "path": "[1]", "length": 32, "kind": "scalar", "group": "BLS12-381", "encoding": "big-endian",
    });
    let row = json!({
        "path": "", "length": 80, "kind": "envelope", "envelope": "concatenation", "parts": [point, scalar],
    });
    let whole =
        json!({"path": "", "length": 160, "kind": "envelope", "envelope": "hex", "parts": [row]});
    assert_eq!(serde_json::to_value(learn(&written_as("hex")).describe()).unwrap(), whole);
}
