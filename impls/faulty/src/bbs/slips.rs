//! The CFRG's BBS with one slip. Each still passes the draft's fixtures, under its mocked scalars.

use std::sync::Arc;

use veilcheck_bbs::{
    Domain, Reference,
    curve::{Field, G1, Group, PublicKey, Scalar, random_scalar},
    hash::{self, message_scalars},
    octets::{self, POINT, SCALAR},
    proof::{Points, Proof},
    signature::{self, Signature},
};
use veilcheck_model::{
    Coins, Error, Implementation, Info, Instance, Part, Result, Scheme,
    bbs::{Bbs, Ciphersuite, Credential, Presentation},
    completed,
};

use crate::hooks::Recipe;

const SUITE: Ciphersuite = Ciphersuite::Sha256;

/// Where a slip takes hold.
#[derive(Clone, Copy)]
pub(crate) enum Slip {
    /// KeyGen takes key material of any length.
    ShortKeyMaterial,
    /// Each operation changes each message so before it hashes it.
    Messages(fn(&mut Vec<u8>)),
    /// Verify changes its inputs so.
    Held(fn(&mut Credential)),
    /// Verify takes the identity for a public key.
    IdentityAsKey,
    /// ProofGen changes its indexes so, given the number of messages.
    Indexes(fn(&mut Vec<usize>, usize)),
    /// ProofGen changes r1, r2, e~, r1~, r3~ and each m~ so.
    Random(fn(&mut [Scalar], &mut Coins)),
    /// ProofVerify changes its inputs so.
    Shown(fn(&mut Presentation)),
    /// ProofVerify takes any point of the curve that passes this test.
    PointsIf(fn(G1) -> bool),
    /// ProofVerify compares the challenge with the hash so.
    Comparison(fn([u8; SCALAR], [u8; SCALAR]) -> bool),
    /// ProofVerify checks the pairing equation only if this holds.
    PairingIf(fn(&Proof) -> bool),
}

/// A slip that any point of G1 passes.
pub(crate) const IDENTITY_ACCEPTED: Slip = Slip::PointsIf(octets::is_in_g1);
/// A slip that any point but the identity passes.
pub(crate) const NO_SUBGROUP_CHECK: Slip = Slip::PointsIf(|point| point != G1::identity());

impl Recipe for Slip {
    fn named(&self, name: String) -> Box<dyn Implementation> {
        let slip = *self;
        Box::new(Scheme::new(name).bbs(move || Slipped { slip, reference: Reference::new(SUITE) }))
    }
}

/// The slip in a plain group signature, which does not say that it is BBS.
pub(crate) struct Undeclared(pub(crate) Slip);

impl Recipe for Undeclared {
    fn named(&self, name: String) -> Box<dyn Implementation> {
        let mut info = Info::new(&name);
        info.provides = vec![Part::GS];
        Box::new(Wrapped { inner: completed(self.0.named(name).into(), &[]), info })
    }
}

struct Wrapped {
    inner: Arc<dyn Implementation>,
    info: Info,
}

impl Implementation for Wrapped {
    fn info(&self) -> &Info {
        &self.info
    }

    fn start(&self) -> Result<Box<dyn Instance>> {
        self.inner.start()
    }
}

struct Slipped {
    slip: Slip,
    reference: Reference,
}

fn malformed() -> Error {
    Error::refused("malformed")
}

impl Slipped {
    fn hashed(&self, messages: &[Vec<u8>]) -> Vec<Vec<u8>> {
        let mut messages = messages.to_vec();
        if let Slip::Messages(change) = self.slip {
            messages.iter_mut().for_each(change);
        }
        messages
    }

    fn read_proof(&self, bytes: &[u8]) -> Result<Proof> {
        let Slip::PointsIf(passes) = self.slip else { return Proof::from_octets(bytes) };
        let (points, scalars) = bytes.split_at_checked(Points::LENGTH).ok_or_else(malformed)?;
        let point = |place: usize| {
            let point = octets::curve_point(&points[place * POINT..][..POINT]);
            point.filter(|point| passes(*point)).ok_or_else(malformed)
        };
        let sound_points = G1::generator().to_compressed().repeat(3);
        let proof = Proof::from_octets(&[&sound_points, scalars].concat())?;
        Ok(Proof { points: Points { abar: point(0)?, bbar: point(1)?, d: point(2)? }, ..proof })
    }

    /// `CoreProofVerify`, for the slips that lie inside it.
    fn verify_leniently(&self, shown: &Presentation) -> Result<bool> {
        let (proof, w) = (self.read_proof(&shown.proof)?, octets::public_key(&shown.pk)?);
        let (indexes, messages) = (&shown.disclosed_indexes, &shown.disclosed_messages);
        let count = indexes.len() + proof.responses.hidden.len();
        let are_in_order = indexes.iter().chain([&count]).is_sorted_by(|a, b| a < b);
        if !are_in_order || indexes.len() != messages.len() {
            return Err(malformed());
        }
        let domain = Domain::new(SUITE, &shown.pk, &shown.header, count);
        let disclosed: Vec<_> =
            indexes.iter().copied().zip(message_scalars(SUITE, messages)).collect();
        let [sent, due] = [proof.challenge, proof.due_challenge(&domain, &disclosed, &shown.ph)]
            .map(|c| c.to_bytes_be());
        let agree =
            if let Slip::Comparison(agree) = self.slip { agree(sent, due) } else { sent == due };
        let is_skipped = matches!(self.slip, Slip::PairingIf(is_due) if !is_due(&proof));
        Ok(agree && (is_skipped || PublicKey::new(w).links(proof.points.abar, proof.points.bbar)))
    }
}

impl Bbs for Slipped {
    fn ciphersuite(&self) -> Ciphersuite {
        SUITE
    }

    fn keygen(&self, material: &[u8], info: &[u8], dst: &[u8]) -> Result<(Vec<u8>, Vec<u8>)> {
        if matches!(self.slip, Slip::ShortKeyMaterial) && material.len() < 32 {
            let sk = hash::h2s(SUITE, &[material, info, dst]);
            return Ok((sk.to_bytes_be().into(), signature::public_key(sk)));
        }
        self.reference.keygen(material, info, dst)
    }

    fn sign(&self, sk: &[u8], pk: &[u8], header: &[u8], messages: &[Vec<u8>]) -> Result<Vec<u8>> {
        self.reference.sign(sk, pk, header, &self.hashed(messages))
    }

    fn verify(&self, held: &Credential) -> Result<bool> {
        let mut held = Credential { messages: self.hashed(&held.messages), ..held.clone() };
        match self.slip {
            Slip::Held(change) => change(&mut held),
            Slip::IdentityAsKey if held.pk == signature::public_key(Scalar::ZERO) => {
                let Signature { a, e } = Signature::from_octets(&held.signature)?;
                let domain = Domain::new(SUITE, &held.pk, &held.header, held.messages.len());
                return Ok(a * e == domain.b_of_all(&message_scalars(SUITE, &held.messages)));
            }
            _ => {}
        }
        self.reference.verify(&held)
    }

    fn proof_gen(
        &self,
        held: &Credential,
        ph: &[u8],
        indexes: &[usize],
        mut coins: Coins,
    ) -> Result<Vec<u8>> {
        let held = Credential { messages: self.hashed(&held.messages), ..held.clone() };
        let mut indexes = indexes.to_vec();
        if let Slip::Indexes(change) = self.slip {
            change(&mut indexes, held.messages.len());
        }
        self.reference.proof_gen_with(&held, ph, &indexes, |count| {
            let mut random: Vec<_> = (0..count).map(|_| random_scalar(&mut coins)).collect();
            if let Slip::Random(change) = self.slip {
                change(&mut random, &mut coins);
            }
            random
        })
    }

    fn proof_verify(&self, shown: &Presentation) -> Result<bool> {
        let disclosed_messages = self.hashed(&shown.disclosed_messages);
        let mut shown = Presentation { disclosed_messages, ..shown.clone() };
        match self.slip {
            Slip::PointsIf(_) | Slip::Comparison(_) | Slip::PairingIf(_) => {
                return self.verify_leniently(&shown);
            }
            Slip::Shown(change) => change(&mut shown),
            _ => {}
        }
        self.reference.proof_verify(&shown)
    }
}
