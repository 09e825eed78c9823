//! The proof of a signature, in its three moves.

use veilcheck_model::Result;

use crate::{
    Domain,
    curve::{G1, Scalar, inverse, sum},
    hash,
    octets::{self, POINT, SCALAR},
    rules,
    signature::Signature,
};

/// A blinded signature.
#[derive(Clone, Copy)]
pub struct Points {
    /// A·r1·r2.
    pub abar: G1,
    /// D·r1 − Abar·e, which is Abar times the secret key.
    pub bbar: G1,
    /// B·r2.
    pub d: G1,
}

impl Points {
    /// Their length.
    pub const LENGTH: usize = 3 * POINT;

    /// Steps 3 to 5 of `ProofInit`.
    pub fn blinded(signature: &Signature, b: G1, [r1, r2]: [Scalar; 2]) -> Self {
        let (abar, d) = (signature.a * (r1 * r2), b * r2);
        Self { abar, bbar: d * r1 - abar * signature.e, d }
    }

    /// The three, serialised.
    pub fn to_octets(&self) -> Vec<u8> {
        octets::of_points(&[self.abar, self.bbar, self.d])
    }

    /// The three at the start of `bytes`.
    pub fn from_octets(bytes: &[u8]) -> Result<Self> {
        let point = |place: usize| {
            let bytes = bytes.get(place * POINT..(place + 1) * POINT).unwrap_or_default();
            octets::point(bytes, [rules::POINT, rules::POINT, rules::POINT_SUBGROUP])
        };
        Ok(Self { abar: point(0)?, bbar: point(1)?, d: point(2)? })
    }
}

/// A scalar for each secret of the prover: the secret itself, its nonce or its response.
#[derive(Clone)]
pub struct Scalars {
    /// For e.
    pub e: Scalar,
    /// For r1.
    pub r1: Scalar,
    /// For r3 = 1/r2.
    pub r3: Scalar,
    /// For each hidden message.
    pub hidden: Vec<Scalar>,
}

impl Scalars {
    /// From a list in the order of a proof, which has at least three.
    pub fn from_list(list: &[Scalar]) -> Self {
        Self { e: list[0], r1: list[1], r3: list[2], hidden: list[3..].into() }
    }

    /// In the order of a proof.
    pub fn to_list(&self) -> Vec<Scalar> {
        [&[self.e, self.r1, self.r3], &self.hidden[..]].concat()
    }

    /// The secrets of a prover that has blinded with r1 and r2.
    pub fn secrets(e: Scalar, [r1, r2]: [Scalar; 2], hidden: Vec<Scalar>) -> Self {
        Self { e, r1, r3: inverse(r2), hidden }
    }

    /// For nonces: T1 and T2, by steps 6 and 7 of `ProofInit`. `hidden` has the messages' indexes.
    pub fn commit(&self, domain: &Domain, points: &Points, hidden: &[usize]) -> [G1; 2] {
        self.terms(domain, points, hidden).map(sum)
    }

    /// For nonces: the responses of `ProofFinalize`.
    pub fn respond(&self, secrets: &Self, c: Scalar) -> Self {
        let hidden = self.hidden.iter().zip(&secrets.hidden);
        Self {
            e: self.e + secrets.e * c,
            r1: self.r1 - secrets.r1 * c,
            r3: self.r3 - secrets.r3 * c,
            hidden: hidden.map(|(nonce, message)| nonce + message * c).collect(),
        }
    }

    fn terms(&self, domain: &Domain, points: &Points, hidden: &[usize]) -> [Vec<(G1, Scalar)>; 2] {
        let of_messages = hidden.iter().map(|&index| domain.h(index)).zip(self.hidden.clone());
        [
            vec![(points.abar, self.e), (points.d, self.r1)],
            of_messages.chain([(points.d, self.r3)]).collect(),
        ]
    }
}

/// The disclosed messages, each with its index.
pub type Disclosed = [(usize, Scalar)];

/// `ProofChallengeCalculate`. `points` are Abar, Bbar and D, serialised.
pub fn challenge(
    domain: &Domain,
    disclosed: &Disclosed,
    points: &[u8],
    commitments: &[u8],
    ph: &[u8],
) -> Scalar {
    let mut claim = hash::number(disclosed.len()).to_vec();
    for (index, message) in disclosed {
        claim.extend(hash::number(*index));
        claim.extend(message.to_bytes_be());
    }
    let (scalar, length) = (domain.scalar.to_bytes_be(), hash::number(ph.len()));
    hash::h2s(domain.suite, &[&claim, points, commitments, &scalar, &length, ph])
}

/// A proof.
#[derive(Clone)]
pub struct Proof {
    /// Abar, Bbar and D.
    pub points: Points,
    /// e^, r1^, r3^ and each m^.
    pub responses: Scalars,
    /// The challenge.
    pub challenge: Scalar,
}

impl Proof {
    /// The length of one that hides no message.
    pub const SHORTEST: usize = Points::LENGTH + 4 * SCALAR;

    /// `CoreProofGen`, on checked inputs. `random` are r1, r2 and then the nonces.
    pub fn new(
        domain: &Domain,
        signature: &Signature,
        messages: &[Scalar],
        (indexes, ph): (&[usize], &[u8]),
        random: &[Scalar],
    ) -> Self {
        let (blinding, nonces) = ([random[0], random[1]], Scalars::from_list(&random[2..]));
        let points = Points::blinded(signature, domain.b_of_all(messages), blinding);
        let hidden = domain.hidden(indexes);
        let commitments = octets::of_points(&nonces.commit(domain, &points, &hidden));
        let disclosed: Vec<_> = indexes.iter().map(|&index| (index, messages[index])).collect();
        let challenge = challenge(domain, &disclosed, &points.to_octets(), &commitments, ph);
        let hidden = hidden.iter().map(|&index| messages[index]).collect();
        let secrets = Scalars::secrets(signature.e, blinding, hidden);
        Self { points, responses: nonces.respond(&secrets, challenge), challenge }
    }

    /// T1 and T2, by `ProofVerifyInit`.
    pub fn commitments(&self, domain: &Domain, disclosed: &Disclosed) -> [G1; 2] {
        let indexes: Vec<_> = disclosed.iter().map(|(index, _)| *index).collect();
        let [mut t1, mut t2] = self.responses.terms(domain, &self.points, &domain.hidden(&indexes));
        let c = self.challenge;
        t1.push((self.points.bbar, c));
        // Bv·c, term by term, so that one sum does it all.
        t2.extend([(domain.p1(), c), (domain.q1(), domain.scalar * c)]);
        t2.extend(disclosed.iter().map(|&(index, message)| (domain.h(index), message * c)));
        [t1, t2].map(sum)
    }

    /// The challenge that step 3 of `CoreProofVerify` computes.
    pub fn due_challenge(&self, domain: &Domain, disclosed: &Disclosed, ph: &[u8]) -> Scalar {
        let commitments = octets::of_points(&self.commitments(domain, disclosed));
        challenge(domain, disclosed, &self.points.to_octets(), &commitments, ph)
    }

    /// Its scalars, in order.
    pub fn scalars(&self) -> Vec<Scalar> {
        [self.responses.to_list(), vec![self.challenge]].concat()
    }

    /// From its points and at least four scalars.
    pub fn from_parts(points: Points, scalars: &[Scalar]) -> Self {
        let (&challenge, responses) = scalars.split_last().expect("at least four");
        Self { points, responses: Scalars::from_list(responses), challenge }
    }

    /// `proof_to_octets`.
    pub fn to_octets(&self) -> Vec<u8> {
        [self.points.to_octets(), octets::of_scalars(&self.scalars())].concat()
    }

    /// `octets_to_proof`.
    pub fn from_octets(bytes: &[u8]) -> Result<Self> {
        rules::PROOF_FLOOR.check(bytes.len() >= Self::SHORTEST)?;
        let points = Points::from_octets(bytes)?;
        let (scalars, rest) = bytes[Points::LENGTH..].as_chunks::<SCALAR>();
        let scalars: Option<Vec<_>> = scalars.iter().map(|bytes| octets::scalar(bytes)).collect();
        let scalars = scalars.ok_or_else(|| rules::SCALAR_RANGE.refusal())?;
        rules::PROOF_LENGTH.check(rest.is_empty())?;
        Ok(Self::from_parts(points, &scalars))
    }
}
