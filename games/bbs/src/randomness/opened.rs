//! What a proof shows of its randomness to one who guesses its secrets.

use veilcheck_bbs::{
    Domain,
    curve::{G1, Scalar, sum},
    hash::message_scalars,
    proof::Proof,
    signature::Signature,
};
use veilcheck_model::bbs::{Ciphersuite, Credential, Presentation};

use crate::cheats::odd_points::{known_g1, number};

/// A scalar in the form that the tests of nonces take.
pub(super) fn modulo_r(k: Scalar) -> veilcheck_layout::Scalar {
    known_g1().scalar(number(k))
}

/// If the guess is wrong, all of it looks random.
pub(crate) struct Opened {
    pub(super) suite: Ciphersuite,
    pub(super) proof: Proof,
    /// e~ if the signature is known, and then each m~.
    pub(super) nonces: Vec<veilcheck_layout::Scalar>,
    /// The values that the prover was given, from which it may have taken one.
    pub(super) inputs: Vec<Scalar>,
    pub(super) blinding: Option<Blinding>,
}

/// The other scalars show only as multiples of points.
pub(super) struct Blinding {
    pub(super) a: G1,
    /// B, which is D·r3.
    pub(super) b: G1,
    /// D·r1, which is Bbar + Abar·e.
    pub(super) r1: G1,
    /// D·r1~, which is D·r1^ + D·r1·c.
    pub(super) r1_nonce: G1,
    /// D·r3~, which is D·r3^ + B·c.
    pub(super) r3_nonce: G1,
}

impl Opened {
    /// For a guess of all the `messages`: m~ = m^ − m·c.
    pub(crate) fn with_messages(
        suite: Ciphersuite,
        messages: &[Vec<u8>],
        shown: &Presentation,
    ) -> Option<Self> {
        let (proof, inputs) =
            (Proof::from_octets(&shown.proof).ok()?, message_scalars(suite, messages));
        let hidden = (0..inputs.len()).filter(|index| !shown.disclosed_indexes.contains(index));
        let nonce =
            |(index, response): (usize, &Scalar)| response - inputs[index] * proof.challenge;
        let nonces = hidden.zip(&proof.responses.hidden).map(nonce).map(modulo_r).collect();
        Some(Self { suite, proof, nonces, inputs, blinding: None })
    }

    /// For a guess of the signature too: e~ = e^ − e·c.
    pub(crate) fn with_signature(
        suite: Ciphersuite,
        held: &Credential,
        shown: &Presentation,
    ) -> Option<Self> {
        let mut opened = Self::with_messages(suite, &held.messages, shown)?;
        let Signature { a, e } = Signature::from_octets(&held.signature).ok()?;
        let domain = Domain::new(suite, &held.pk, &held.header, held.messages.len());
        let Proof { points, responses, challenge: c } = &opened.proof;
        let (b, r1) = (domain.b_of_all(&opened.inputs), points.bbar + points.abar * e);
        let r1_nonce = sum([(points.d, responses.r1), (r1, *c)]);
        let r3_nonce = sum([(points.d, responses.r3), (b, *c)]);
        opened.blinding = Some(Blinding { a, b, r1, r1_nonce, r3_nonce });
        opened.nonces.insert(0, modulo_r(responses.e - e * c));
        opened.inputs.extend([e, domain.scalar]);
        Some(opened)
    }

    /// The draft's name for the nonce at `place`.
    pub(super) fn name(&self, place: usize) -> String {
        match place + usize::from(self.blinding.is_none()) {
            0 => "e~".into(),
            number => format!("m~ number {number}"),
        }
    }
}
