//! A point and a scalar in each envelope.

use base64::{
    Engine,
    engine::general_purpose::{STANDARD, URL_SAFE_NO_PAD},
};
use num_bigint::BigUint;

use crate::{
    points::Encoding,
    samples::{group, samples},
};

/// Takes the bytes of a point and of a scalar, and the scalar.
pub type Writer = fn(&[u8], &[u8], &BigUint) -> Vec<u8>;

pub const WRITERS: &[(&str, Writer)] = &[
    ("concatenation", |p, s, _| [p, s].concat()),
    ("u32 lengths", |p, s, _| [with_u32(p), with_u32(s)].concat()),
    ("u64 lengths", |p, s, _| [with_u64(p), with_u64(s)].concat()),
    ("u8 lengths", |p, s, _| [&[p.len() as u8], p, &[s.len() as u8], s].concat()),
    ("hex", |p, s, _| hex(&[p, s].concat()).into()),
    ("0x and upper case", |p, s, _| format!("0x{}", hex(&[p, s].concat()).to_uppercase()).into()),
    ("base64", |p, s, _| STANDARD.encode([p, s].concat()).into()),
    ("dotted base64url", |p, s, _| {
        [p, s].map(|part| URL_SAFE_NO_PAD.encode(part)).join(".").into()
    }),
    ("base64 in JSON", |p, s, _| {
        let [p, s] = [p, s].map(|part| STANDARD.encode(part));
        format!("{{\"sig\": {{\"p\": \"{p}\",\n \"s\": \"{s}\"}}}}\n").into()
    }),
    ("escaped base64 in JSON", |p, s, _| {
        format!("[\"{}\"]", STANDARD.encode([p, s].concat()).replace('/', "\\/")).into()
    }),
    ("JSON number", |p, _, n| format!(r#"["{}",{n}]"#, hex(p)).into()),
    ("decimal in JSON", |p, _, n| format!(r#"{{"p":"{}","s":"{n}"}}"#, hex(p)).into()),
    ("hex number in JSON", |p, _, n| format!(r#"{{"p":"{}","s":"{n:#x}"}}"#, hex(p)).into()),
    ("JSON bytes", |p, s, _| format!(r#"{{"p": {p:?}, "s": {s:?}}}"#).into()),
    ("DER", |p, _, n| sequence(p, n)),
    ("DER in PEM", |p, _, n| pem(&sequence(p, n))),
    ("CBOR", |p, s, _| [b"\xa2\x61p", &cbor_bytes(p)[..], b"\x61s", &cbor_bytes(s)].concat()),
    ("CBOR in base64", |p, s, _| {
        STANDARD.encode([vec![0x82], cbor_bytes(p), cbor_bytes(s)].concat()).into()
    }),
    ("DER in hex in JSON in base64", |p, _, n| {
        STANDARD.encode(format!(r#"{{"der":"{}"}}"#, hex(&sequence(p, n)))).into()
    }),
];

/// Samples of a BLS12-381 point and scalar from the writer with this name.
pub fn written_as(name: &str) -> Vec<Vec<u8>> {
    let (_, write) = WRITERS.iter().find(|(known, _)| *known == name).unwrap();
    let g1 = group("BLS12-381 G1");
    samples(|random, _| {
        let (point, number) = (random.point(g1), random.scalar(g1));
        write(&Encoding::Zcash.write(&point), &Encoding::Zcash.scalar(&number), &number)
    })
}

pub fn hex(bytes: &[u8]) -> String {
    const_hex::encode(bytes)
}

pub fn with_u32(bytes: &[u8]) -> Vec<u8> {
    [&(bytes.len() as u32).to_be_bytes(), bytes].concat()
}

fn with_u64(bytes: &[u8]) -> Vec<u8> {
    [&(bytes.len() as u64).to_le_bytes(), bytes].concat()
}

pub fn der(tag: u8, content: &[u8]) -> Vec<u8> {
    let header = match (content.len() as u16).to_be_bytes() {
        [0, low @ ..0x80] => vec![tag, low],
        [0, low] => vec![tag, 0x81, low],
        [high, low] => vec![tag, 0x82, high, low],
    };
    [&header, content].concat()
}

fn sequence(point: &[u8], number: &BigUint) -> Vec<u8> {
    let signed = num_bigint::BigInt::from(number.clone()).to_signed_bytes_be();
    der(0x30, &[der(0x03, &[&[0], point].concat()), der(0x02, &signed)].concat())
}

fn pem(bytes: &[u8]) -> Vec<u8> {
    let lines: String = bytes.chunks(48).map(|line| STANDARD.encode(line) + "\n").collect();
    format!("-----BEGIN SIGNATURE-----\n{lines}-----END SIGNATURE-----\n").into()
}

fn cbor_bytes(bytes: &[u8]) -> Vec<u8> {
    [&[0x58, bytes.len() as u8], bytes].concat()
}
