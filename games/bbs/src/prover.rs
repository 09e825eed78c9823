//! A prover who may depart from the draft in any one step, and takes the others honestly.

use veilcheck_bbs::{
    Domain,
    curve::{Field, G1, Scalar},
    hash::message_scalars,
    octets::{self, POINT},
    proof::{self, Points, Scalars},
    signature::Signature,
};
use veilcheck_model::bbs::{Credential, Presentation};

use crate::{
    issuer::Shape,
    sampler::{Sampler, until},
};

/// All that a prover chooses. Change any field, and then prove.
#[derive(Clone)]
pub(crate) struct Prover {
    pub(crate) domain: Domain,
    /// What goes to the verifier, but for the proof.
    pub(crate) shown: Presentation,
    /// The disclosed messages as the challenge has them.
    pub(crate) hashed: Vec<(usize, Scalar)>,
    /// The indexes of the hidden messages.
    pub(crate) hidden: Vec<usize>,
    pub(crate) points: Points,
    /// Bytes that are sent and hashed in the place of the points' own.
    pub(crate) spelling: Option<Vec<u8>>,
    pub(crate) secrets: Scalars,
    pub(crate) nonces: Scalars,
}

impl Prover {
    /// The honest holder of `held`. A signature that does not decode counts as a random one.
    pub(crate) fn holding(
        held: &Credential,
        ph: &[u8],
        disclosed: &[usize],
        rng: &Sampler,
    ) -> Self {
        let made_up = |_| Signature { a: rng.point(), e: rng.scalar() };
        let signature = Signature::from_octets(&held.signature).unwrap_or_else(made_up);
        let domain = Domain::new(rng.suite, &held.pk, &held.header, held.messages.len());
        let shown = held.presented(ph, disclosed, Vec::new());
        Self::new(domain, shown, &message_scalars(rng.suite, &held.messages), |_| signature, rng)
    }

    /// One who has no signature, so that all holds but the pairing equation.
    pub(crate) fn unsigned(pk: &[u8], shape: &Shape, rng: &Sampler) -> Self {
        let Shape { header, messages, ph, disclosed } = shape.clone();
        let held = Credential { pk: pk.into(), signature: Vec::new(), header, messages };
        Self::holding(&held, &ph, &disclosed, rng)
    }

    /// The holder of what `sign` makes of the B of these `messages`.
    pub(crate) fn new(
        domain: Domain,
        shown: Presentation,
        messages: &[Scalar],
        sign: impl FnOnce(G1) -> Signature,
        rng: &Sampler,
    ) -> Self {
        let (b, blinding) = (domain.b_of_all(messages), [rng.scalar(), rng.scalar()]);
        let (signature, hidden) = (sign(b), domain.hidden(&shown.disclosed_indexes));
        let scalars = hidden.iter().map(|&index| messages[index]).collect();
        Self {
            hashed: shown.disclosed_indexes.iter().map(|&at| (at, messages[at])).collect(),
            points: Points::blinded(&signature, b, blinding),
            spelling: None,
            secrets: Scalars::secrets(signature.e, blinding, scalars),
            nonces: Scalars::from_list(&rng.scalars(3 + hidden.len())),
            domain,
            shown,
            hidden,
        }
    }

    /// Blinds another signature, on another B.
    pub(crate) fn reblind(&mut self, signature: &Signature, b: G1, blinding: [Scalar; 2]) {
        self.points = Points::blinded(signature, b, blinding);
        self.secrets = Scalars::secrets(signature.e, blinding, self.secrets.hidden.clone());
    }

    /// The same prover with this Abar, and with Bbar = Abar·k. It takes r1 = 0 and e = −k.
    pub(crate) fn with_pair(mut self, abar: G1, k: Scalar) -> Self {
        (self.points.abar, self.points.bbar) = (abar, abar * k);
        (self.secrets.e, self.secrets.r1) = (-k, Scalar::ZERO);
        self
    }

    /// The same prover, who writes the point at `place` as `bytes`.
    pub(crate) fn spelling(mut self, place: usize, bytes: &[u8]) -> Self {
        let mut spelling = self.sent_points();
        spelling[place * POINT..][..POINT].copy_from_slice(bytes);
        self.spelling = Some(spelling);
        self
    }

    /// The same prover, who makes the challenge for whatever `change` leaves to be shown.
    pub(crate) fn claiming(mut self, change: impl FnOnce(&mut Presentation)) -> Self {
        change(&mut self.shown);
        let messages = message_scalars(self.domain.suite, &self.shown.disclosed_messages);
        self.hashed = self.shown.disclosed_indexes.iter().copied().zip(messages).collect();
        self
    }

    pub(crate) fn sent_points(&self) -> Vec<u8> {
        self.spelling.clone().unwrap_or_else(|| self.points.to_octets())
    }

    /// T1 and T2, serialised.
    pub(crate) fn commitments(&self) -> Vec<u8> {
        octets::of_points(&self.nonces.commit(&self.domain, &self.points, &self.hidden))
    }

    pub(crate) fn challenge(&self) -> Scalar {
        let (points, commitments) = (self.sent_points(), self.commitments());
        proof::challenge(&self.domain, &self.hashed, &points, &commitments, &self.shown.ph)
    }

    pub(crate) fn prove(&self) -> Presentation {
        self.answer(self.challenge())
    }

    /// The proof that answers `c`, whatever the hash says.
    pub(crate) fn answer(&self, c: Scalar) -> Presentation {
        let scalars = [self.nonces.respond(&self.secrets, c).to_list(), vec![c]].concat();
        let proof = [self.sent_points(), octets::of_scalars(&scalars)].concat();
        Presentation { proof, ..self.shown.clone() }
    }

    /// A proof whose responses and challenge suit. It tries presentation headers, at a hash each.
    pub(crate) fn prove_until(
        &self,
        rng: &Sampler,
        suits: impl Fn(&Scalars, Scalar) -> bool,
    ) -> Presentation {
        let (points, commitments) = (self.sent_points(), self.commitments());
        let draw = || {
            let ph = rng.bytes(16);
            (proof::challenge(&self.domain, &self.hashed, &points, &commitments, &ph), ph)
        };
        let (c, ph) = until(draw, |&(c, _)| suits(&self.nonces.respond(&self.secrets, c), c));
        Presentation { ph, ..self.answer(c) }
    }
}
