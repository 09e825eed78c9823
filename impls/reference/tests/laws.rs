//! The laws of correctness, the extractor, the simulator and the encodings, on both curves.

use proptest::prelude::*;
use veilcheck_generators::{bytes, seeded};
use veilcheck_model::{Coins, Encoding, GroupSignature, Ibe, Relay, Route, SigmaProof};
use veilcheck_reference::{
    algebra::Exponent,
    bf::BonehFranklin,
    codec::Scalar,
    curves::{Bls12_381, Bn254, Curve},
    fi::{FurukawaImai, MemberKey, PublicKey, proof::Prover},
    relay::{Table, TableRelay},
};

type Seed = [u8; 32];

/// A group with one member, and the randomness for the rest of a case.
struct Group<C: Curve> {
    gs: FurukawaImai<C>,
    gpk: PublicKey<C>,
    sk: MemberKey<C>,
    rng: Coins,
}

impl<C: Curve> Group<C> {
    fn new(seed: Seed) -> Self {
        let (gs, mut rng) = (FurukawaImai::default(), Coins::from_seed(seed));
        let (gpk, ik) = gs.setup(Coins::draw(&mut rng)).unwrap();
        let sk = gs.join(&gpk, &ik, Coins::draw(&mut rng)).unwrap();
        Self { gs, gpk, sk, rng }
    }
}

/// Two different challenges. The first is often 0 or 1, where a formula may degenerate.
fn challenges<C: Curve>(small: Option<bool>, rng: &mut Coins) -> [Scalar<C::ScalarField>; 2] {
    let mut random = || C::ScalarField::reduced(Coins::draw(rng).seed());
    let first = small.map_or_else(&mut random, |small| u64::from(small).into());
    [Scalar(first), Scalar(random())]
}

fn signature_law<C: Curve>(seed: Seed, message: &[u8]) {
    let Group { gs, gpk, sk, rng } = Group::<C>::new(seed);
    let signature = gs.sign(&gpk, &sk, message, rng).unwrap();
    assert_eq!(gs.verify(&gpk, message, &signature), Ok(true));
    assert_eq!(gs.verify(&gpk, &[message, &[0]].concat(), &signature), Ok(false));
}

fn encryption_law<C: Curve>(seed: Seed, identity: &[u8], message: &[u8]) {
    let (ibe, mut rng) = (BonehFranklin::<C>::default(), Coins::from_seed(seed));
    let (params, msk) = ibe.setup(Coins::draw(&mut rng)).unwrap();
    let dk = ibe.extract(&params, &msk, identity, Coins::draw(&mut rng)).unwrap();
    let ciphertext = ibe.encrypt(&params, identity, message, rng).unwrap();
    assert_eq!(ibe.decrypt(&params, identity, &dk, &ciphertext).unwrap(), message);
}

fn extractor_law<C: Curve>(seed: Seed, small: Option<bool>) {
    let Group { gs, gpk, sk, mut rng } = Group::<C>::new(seed);
    let [c0, c1] = challenges::<C>(small, &mut rng);
    let (commitment, prover) = gs.commit(&gpk, &sk, rng).unwrap();
    let [s0, s1] = [&c0, &c1].map(|c| {
        let rewound = Prover::decode(&prover.encode()).unwrap();
        let s = gs.respond(&gpk, rewound, c).unwrap();
        assert_eq!(gs.check(&gpk, &commitment, c, &s), Ok(true));
        s
    });
    let extracted = gs.extract(&gpk, &commitment, [(&c0, &s0), (&c1, &s1)]).unwrap();
    assert_eq!(extracted.encode(), sk.encode());
    assert!(gs.extract(&gpk, &commitment, [(&c0, &s0), (&c0, &s0)]).is_err());
}

fn simulator_law<C: Curve>(seed: Seed, small: Option<bool>) {
    let Group { gs, gpk, mut rng, .. } = Group::<C>::new(seed);
    let [c, other] = challenges::<C>(small, &mut rng);
    let (commitment, s) = gs.simulate(&gpk, &c, rng).unwrap();
    assert_eq!(gs.check(&gpk, &commitment, &c, &s), Ok(true));
    assert_eq!(gs.check(&gpk, &commitment, &other, &s), Ok(false));
}

/// Whatever decodes after one byte is changed and some are added encodes to the same bytes again.
fn is_canonical<T: Encoding>(value: &T, position: usize, change: u8, extra: &[u8]) -> bool {
    let mut bytes = value.encode();
    let round_trips = T::decode(&bytes).is_ok_and(|value| value.encode() == bytes);
    let position = position % bytes.len();
    bytes[position] ^= change;
    let longer = [&bytes, extra].concat();
    round_trips
        && [bytes, longer]
            .iter()
            .all(|bytes| T::decode(bytes).map_or(true, |value| value.encode() == *bytes))
}

fn encoding_law<C: Curve>(seed: Seed, at: usize, change: u8, extra: &[u8]) {
    let Group { gs, gpk, sk, mut rng } = Group::<C>::new(seed);
    let mut coins = || Coins::draw(&mut rng);
    let signature = gs.sign(&gpk, &sk, extra, coins()).unwrap();
    let ibe = BonehFranklin::<C>::default();
    let (params, msk) = ibe.setup(coins()).unwrap();
    let dk = ibe.extract(&params, &msk, extra, coins()).unwrap();
    let ciphertext = ibe.encrypt(&params, b"", extra, coins()).unwrap();
    assert!(is_canonical(&gpk, at, change, extra));
    assert!(is_canonical(&sk, at, change, extra));
    assert!(is_canonical(&signature, at, change, extra));
    assert!(is_canonical(&params, at, change, extra));
    assert!(is_canonical(&dk, at, change, extra));
    assert!(is_canonical(&ciphertext, at, change, extra));
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn a_signature_verifies_for_its_message_alone(seed: Seed, message in bytes(300)) {
        signature_law::<Bn254>(seed, &message);
        signature_law::<Bls12_381>(seed, &message);
    }

    #[test]
    fn decryption_undoes_encryption(seed: Seed, identity in bytes(80), message in bytes(300)) {
        encryption_law::<Bn254>(seed, &identity, &message);
        encryption_law::<Bls12_381>(seed, &identity, &message);
    }

    #[test]
    fn two_answers_to_one_commitment_give_the_key(seed: Seed, small: Option<bool>) {
        extractor_law::<Bn254>(seed, small);
        extractor_law::<Bls12_381>(seed, small);
    }

    #[test]
    fn a_simulation_is_accepted_for_its_challenge_alone(seed: Seed, small: Option<bool>) {
        simulator_law::<Bn254>(seed, small);
        simulator_law::<Bls12_381>(seed, small);
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn each_value_has_one_encoding(seed: Seed, at: usize, change: u8, extra in bytes(100)) {
        encoding_law::<Bn254>(seed, at, change, &extra);
        encoding_law::<Bls12_381>(seed, at, change, &extra);
    }

    #[test]
    fn each_answer_reaches_its_source_once(sources: Vec<(std::net::IpAddr, u16)>, answer in bytes(40)) {
        let server = "127.0.0.1:1".parse().unwrap();
        let mut table = Table::default();
        let mut sessions = Vec::new();
        for source in sources {
            let route = Route { source: source.into(), destination: server, proxy: server };
            let forwarded = TableRelay.request(&mut table, &route, b"token", b"id").unwrap();
            sessions.push((route.source, forwarded.session));
        }
        for (source, session) in sessions {
            let delivery = TableRelay.content(&mut table, &session, &answer).unwrap();
            prop_assert_eq!((delivery.to, &delivery.bytes), (source, &answer));
            prop_assert!(TableRelay.content(&mut table, &session, &answer).is_err());
        }
    }
}
