//! The forking argument of section 5.2: whoever can sign holds a key that can be got out of them.
//!
//! The signer is a black box, but its coins and its challenge hash are ours. Run twice on the same
//! coins, it makes the same hash query. A different answer the second time gives two accepted
//! transcripts with one commitment, and the extractor turns those into a key.

use std::collections::HashMap;

use veilcheck_model::{Coins, Encoding, Error, GroupSignature, Result};
use veilcheck_reference::{
    curves::Bn254,
    fi::{FurukawaImai, MemberKey, PublicKey, Signature, proof},
    hash,
};

use crate::{
    Observation, printed,
    world::{Fr, MESSAGE, World, random, scalars},
};

/// A random oracle whose answers are drawn when first asked for.
#[derive(Default)]
struct Oracle(HashMap<Vec<u8>, Fr>);

impl Oracle {
    fn hash(&mut self, commitment: &proof::Commitment<Bn254>, message: &[u8]) -> Result<Fr> {
        let [fresh] = scalars()?;
        Ok(*self.0.entry([&commitment.encode(), message].concat()).or_insert(fresh))
    }
}

/// Anything that gives a signature on the message, from coins and an oracle.
type Signer<'a> = &'a dyn Fn(&[u8; 32], &mut Oracle) -> Result<Signature<Bn254>>;

fn extract(gpk: &PublicKey<Bn254>, signer: Signer) -> Result<MemberKey<Bn254>> {
    let coins = random();
    let run = || {
        let mut oracle = Oracle::default();
        let sigma = signer(&coins, &mut oracle)?;
        let commitment = proof::recompute(gpk, sigma.t, sigma.c, &sigma.s);
        if oracle.hash(&commitment, MESSAGE)? == sigma.c {
            Ok((commitment, sigma))
        } else {
            Err(Error::refused("its signature does not verify"))
        }
    };
    let ((commitment, one), (again, other)) = (run()?, run()?);
    if commitment.encode() != again.encode() {
        return Err(Error::refused("the two runs did not share a commitment"));
    }
    proof::extract(gpk, commitment.t, [(one.c, &one.s), (other.c, &other.s)])
}

pub(crate) fn fork() -> Result<Vec<Observation>> {
    let (world, other, gs) = (World::new()?, World::new()?, FurukawaImai::<Bn254>::default());
    let with_key = |sk| {
        extract(&world.gpk, &|coins, oracle| {
            let (commitment, prover) =
                proof::commit(&world.gpk, sk, hash::scalars::<Bn254, 4>("PAPER", &[coins])?);
            let c = oracle.hash(&commitment, MESSAGE)?;
            Ok(Signature { t: commitment.t, c, s: prover.respond(c) })
        })
    };
    let key = with_key(&world.sk[0])?;
    let signature = gs.sign(&world.gpk, &key, b"a new message", Coins::fresh())?;
    let works = gs.verify(&world.gpk, b"a new message", &signature)?;
    Ok(vec![
        printed(works && key.encode() == world.sk[0].encode(), "A signer is rewound, and its hash query gets another answer. The printed extractor gives its key, which signs a new message under the real hash."),
        Observation { label: "control", text: "A signer with another group's key gives no key, since its signatures do not verify.".into(), as_described: with_key(&other.sk[0]).is_err() },
    ])
}
