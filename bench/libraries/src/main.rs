//! Prints what signing, verifying and encrypting cost in `ark-bn254` pairings: as printed on two
//! libraries, and in the reference behind the plug-in pipe. All take turns in each round, and each
//! figure is a median. Pin it to one core, since the plug-in would else run on another, at another speed.

mod groups;
mod piped;
mod printed;

use std::{env, error::Error, hint::black_box, time::Instant};

use veilcheck_model::{Coins, GroupSignature, Ibe};
use veilcheck_reference::curves::one_pairing;

use groups::{Arkworks, Library, Mcl};
use printed::Printed;

const WARM_UP: u32 = 300;
const ROUNDS: u32 = 500;

fn timed<T>(times: &mut Vec<f64>, work: impl FnOnce() -> T) -> T {
    let started = Instant::now();
    let output = black_box(work());
    times.push(started.elapsed().as_secs_f64());
    output
}

fn round<L: Library>(scheme: &Printed<L>, message: &[u8], times: &mut Vec<f64>) {
    let signature = timed(times, || scheme.sign(message));
    assert!(timed(times, || scheme.verify(message, &signature)));
    timed(times, || scheme.encrypt(message));
}

fn main() -> Result<(), Box<dyn Error>> {
    let Some(program) = env::args().nth(1) else {
        return Err("name the veilcheck binary, such as target/release/veilcheck".into());
    };
    assert!(mcl_rust::init(mcl_rust::CurveType::SNARK), "mcl has no curve SNARK");
    let (arkworks, mcl) = (Printed::<Arkworks>::new(), Printed::<Mcl>::new());
    assert!(!arkworks.verify(b"a", &arkworks.sign(b"b")) && !mcl.verify(b"a", &mcl.sign(b"b")));
    let reference = piped::reference(program)?;
    let (gpk, ik) = GroupSignature::setup(&reference, Coins::fresh())?;
    let (params, _) = Ibe::setup(&reference, Coins::fresh())?;
    let sk = reference.join(&gpk, &ik, Coins::fresh())?;

    let mut rounds = Vec::new();
    for number in 0..WARM_UP + ROUNDS {
        let (message, mut times) = (number.to_be_bytes(), Vec::new());
        timed(&mut times, one_pairing);
        round(&arkworks, &message, &mut times);
        round(&mcl, &message, &mut times);
        let signature = timed(&mut times, || reference.sign(&gpk, &sk, &message, Coins::fresh()))?;
        assert!(timed(&mut times, || reference.verify(&gpk, &message, &signature))?);
        timed(&mut times, || reference.encrypt(&params, &message, &[0; 32], Coins::fresh()))?;
        rounds.extend((number >= WARM_UP).then_some(times));
    }
    let [pairing, steps @ ..]: [f64; 10] = std::array::from_fn(|step| {
        rounds.sort_by(|a, b| a[step].total_cmp(&b[step]));
        rounds[rounds.len() / 2][step]
    });
    println!("One ark-bn254 pairing takes {:.3} ms. In pairings:\n", pairing * 1e3);
    println!(
        "{:8}{:>22}{:>18}{:>18}{:>18}",
        "", "as printed, arkworks", "as printed, mcl", "reference, piped", "faster than mcl"
    );
    for (row, name) in ["sign", "verify", "encrypt"].into_iter().enumerate() {
        let [a, b, c] = [0, 3, 6].map(|column| steps[column + row] / pairing);
        println!("{name:8}{a:22.2}{b:18.2}{c:18.2}{:16.2} ×", b / c);
    }
    Ok(())
}
