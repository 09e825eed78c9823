//! An issuer of the harness's own, and the shapes of what it signs.

use veilcheck_bbs::{
    Domain,
    curve::Scalar,
    hash::message_scalars,
    signature::{self, Signature},
};
use veilcheck_model::{
    Lengths,
    bbs::{Ciphersuite, Credential},
};

use crate::sampler::Sampler;

pub(crate) struct Issuer {
    pub(crate) suite: Ciphersuite,
    pub(crate) sk: Scalar,
    /// What is hashed as the public key, which need not be that of `sk`.
    pub(crate) pk: Vec<u8>,
}

impl Issuer {
    pub(crate) fn new(rng: &Sampler) -> Self {
        Self::with_key(rng.suite, rng.scalar())
    }

    pub(crate) fn with_key(suite: Ciphersuite, sk: Scalar) -> Self {
        Self { suite, sk, pk: signature::public_key(sk) }
    }

    /// The same key, in the other ciphersuite.
    pub(crate) fn in_the_other_suite(&self) -> Self {
        let suite = Ciphersuite::ALL.iter().copied().find(|&suite| suite != self.suite);
        Self::with_key(suite.expect("there are two"), self.sk)
    }

    pub(crate) fn sign(&self, header: &[u8], messages: &[Vec<u8>]) -> Credential {
        let domain = Domain::new(self.suite, &self.pk, header, messages.len());
        let signature = Signature::new(self.sk, &domain, &message_scalars(self.suite, messages));
        let (pk, header, messages) = (self.pk.clone(), header.into(), messages.into());
        Credential { pk, signature: signature.to_octets(), header, messages }
    }

    /// `held` under a signature that has this e.
    pub(crate) fn sign_with(&self, e: Scalar, held: &Credential) -> Credential {
        let domain = Domain::new(self.suite, &self.pk, &held.header, held.messages.len());
        let b = domain.b_of_all(&message_scalars(self.suite, &held.messages));
        Credential { signature: Signature::with_e(self.sk, b, e).to_octets(), ..held.clone() }
    }
}

/// A header, messages, a presentation header and the indexes that are disclosed.
#[derive(Clone)]
pub(crate) struct Shape {
    pub(crate) header: Vec<u8>,
    pub(crate) messages: Vec<Vec<u8>>,
    pub(crate) ph: Vec<u8>,
    pub(crate) disclosed: Vec<usize>,
}

impl Shape {
    /// How many differ. A check may be skipped where a list or a string is empty, or a list is long.
    pub(crate) const KINDS: usize = 10;

    /// The shape of this `number`, with as many messages as `counts` allows.
    pub(crate) fn numbered(number: usize, counts: Lengths, rng: &Sampler) -> Self {
        let (count, disclosed, header, ph): (_, Vec<usize>, _, _) = match number % Self::KINDS {
            0 => (5, vec![0, 2], 16, 32),
            1 => (2, vec![0, 1], 0, 0),
            2 => (1, vec![], 16, 0),
            3 => (0, vec![], 0, 32),
            4 => (20, vec![1, 12, 19], 0, 8),
            5 => (3, vec![], 0, 32),
            6 => (18, (0..18).collect(), 300, 300),
            7 => (3, vec![1, 2], 16, 0),
            8 => (1, vec![0], 16, 32),
            _ => (70, (0..70).step_by(2).collect(), 16, 32),
        };
        Self::new(counts.nearest(count), &disclosed, [header, ph], rng)
    }

    /// Random contents, with headers of these lengths. Indexes past the last message are left out.
    pub(crate) fn new(
        count: usize,
        disclosed: &[usize],
        [header, ph]: [usize; 2],
        rng: &Sampler,
    ) -> Self {
        let messages = rng.messages(count);
        let disclosed = disclosed.iter().copied().filter(|&index| index < count).collect();
        Self { header: rng.bytes(header), messages, ph: rng.bytes(ph), disclosed }
    }
}
