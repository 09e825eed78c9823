//! Any samples are read by their own format, and can be changed in every way without a panic.
#![no_main]

use num_bigint::BigUint;
use veilcheck_layout::{Format, Value};

/// Ends one sample and starts the next.
const SEPARATOR: u8 = b'~';
/// Small enough for the fuzzer to find scalars of it.
const ORDER: u32 = 16_777_213;
const LEAVES_CHANGED: usize = 4;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let samples: Vec<_> =
        input.split(|byte| *byte == SEPARATOR).take(4).map(<[u8]>::to_vec).collect();
    let format = Format::learn_all(&[&samples], &[ORDER.into()]).remove(0);
    for sample in &samples {
        let value = format.read(sample).expect("a format reads its own samples");
        assert_eq!(value.bytes(), *sample);
        check_spans(&value);
    }
    let value = format.read(&samples[0]).expect("it was read above");
    for (bytes, _) in
        value.respellings().into_iter().take(8).chain(value.recounts().into_iter().take(8))
    {
        assert_ne!(bytes, samples[0]);
        assert!(format.read(&bytes).is_none_or(|other| other.bytes() == bytes));
    }
    for leaf in 0..value.leaves().len().min(LEAVES_CHANGED) {
        for changed in changes(&value, leaf, input) {
            assert_eq!(changed.leaves().len(), value.leaves().len());
            check_spans(&changed);
        }
    }
});

fn changes(value: &Value, leaf: usize, bytes: &[u8]) -> Vec<Value> {
    let mut all = value.identities(leaf);
    all.extend([value.with_bytes(leaf, bytes), value.with_bytes(leaf, &[])]);
    all.extend(value.off_curve(leaf));
    all.extend(value.with_number(leaf, &BigUint::ZERO));
    all
}

fn check_spans(value: &Value) {
    let bytes = value.bytes();
    for (place, leaf) in value.leaves().iter().enumerate() {
        if let Some(span) = leaf.span.clone() {
            assert_eq!(bytes.get(span), value.leaf_bytes(place));
        }
    }
}
