//! Criterion benchmarks of the reference, from bytes to bytes, for tuning.

use criterion::{Criterion, criterion_group, criterion_main};
use veilcheck_model::{Implementation, Op, Request};

fn operations(criterion: &mut Criterion) {
    criterion.bench_function("pairing", |bencher| {
        bencher.iter(veilcheck_reference::curves::one_pairing)
    });
    for scheme in [veilcheck_reference::bn254(), veilcheck_reference::bls12_381()] {
        let mut instance = scheme.start().expect("it starts");
        let mut call = |op, inputs: &[&[u8]]| {
            instance.call(&Request::new(op, inputs)).expect("an honest call")
        };
        let (seed, text) = (&[1; 32][..], &[2; 32][..]);
        let (group, centre) = (call(Op::GS_SETUP, &[seed]), call(Op::IBE_SETUP, &[seed]));
        let (gpk, params) = (&group[0][..], &centre[0][..]);
        let sk = call(Op::GS_JOIN, &[gpk, &group[1], seed]).concat();
        let signature = call(Op::GS_SIGN, &[gpk, &sk, text, seed]).concat();
        let dk = call(Op::IBE_EXTRACT, &[params, &centre[1], text, seed]).concat();
        let ciphertext = call(Op::IBE_ENCRYPT, &[params, text, text, seed]).concat();

        let mut count = 0_u64;
        let mut benchmarks = criterion.benchmark_group(&scheme.info().name);
        for op in [Op::GS_SIGN, Op::GS_VERIFY, Op::IBE_ENCRYPT, Op::IBE_DECRYPT] {
            benchmarks.bench_function(op.name(), |bencher| {
                bencher.iter(|| {
                    // A new identity each time, since one that repeats gets a table.
                    count += 1;
                    let new = &count.to_be_bytes()[..];
                    match op {
                        Op::GS_SIGN => call(op, &[gpk, &sk, new, seed]),
                        Op::GS_VERIFY => call(op, &[gpk, text, &signature]),
                        Op::IBE_ENCRYPT => call(op, &[params, new, text, seed]),
                        _ => call(op, &[params, text, &dk, &ciphertext]),
                    }
                })
            });
        }
    }
}

criterion_group!(benches, operations);
criterion_main!(benches);
