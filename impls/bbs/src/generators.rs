//! `create_generators`, with what it has made so far kept.

use std::sync::{Arc, LazyLock, Mutex};

use veilcheck_model::bbs::Ciphersuite;
use veilcheck_reference::curves::bls12_381::swu;

use crate::{
    curve::G1,
    hash::{self, EXPAND_LEN},
};

/// P1, and then Q_1, H_1, H_2 and so on.
#[derive(Clone)]
pub(crate) struct Generators {
    pub(crate) p1: G1,
    pub(crate) points: Vec<G1>,
    /// Those points, serialised.
    pub(crate) octets: Vec<u8>,
    /// The draft's v, from which the next one comes.
    seed: Vec<u8>,
}

impl Generators {
    /// At least `count` of them.
    pub(crate) fn at_least(suite: Ciphersuite, count: usize) -> Arc<Self> {
        type Kept = LazyLock<Mutex<Arc<Generators>>>;
        static OF_SHA: Kept = LazyLock::new(|| Generators::none(Ciphersuite::Sha256));
        static OF_SHAKE: Kept = LazyLock::new(|| Generators::none(Ciphersuite::Shake256));
        let kept = if suite == Ciphersuite::Sha256 { &OF_SHA } else { &OF_SHAKE };
        let mut kept = kept.lock().expect("no holder panics");
        while kept.points.len() < count {
            Arc::make_mut(&mut kept).add_one(suite);
        }
        kept.clone()
    }

    fn none(suite: Ciphersuite) -> Mutex<Arc<Self>> {
        let start = |name| next_seed(suite, &[&suite.tag(name)]);
        let of_p1 = next_seed(suite, &[&start("BP_MESSAGE_GENERATOR_SEED"), &hash::number(1)]);
        let p1 = point(suite, &of_p1);
        let seed = start("MESSAGE_GENERATOR_SEED");
        Mutex::new(Arc::new(Self { p1, points: Vec::new(), octets: Vec::new(), seed }))
    }

    fn add_one(&mut self, suite: Ciphersuite) {
        self.seed = next_seed(suite, &[&self.seed, &hash::number(self.points.len() + 1)]);
        let point = point(suite, &self.seed);
        self.points.push(point);
        self.octets.extend(point.to_compressed());
    }
}

fn next_seed(suite: Ciphersuite, parts: &[&[u8]]) -> Vec<u8> {
    hash::expand(suite, parts, &suite.tag("SIG_GENERATOR_SEED_"), EXPAND_LEN)
}

/// `hash_to_curve_g1`.
fn point(suite: Ciphersuite, seed: &[u8]) -> G1 {
    let uniform = hash::expand(suite, &[seed], &suite.tag("SIG_GENERATOR_DST_"), 128);
    swu::to_curve(uniform.split_at(64).into())
}
