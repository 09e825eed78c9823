use ark_ec::CurveGroup;
use veilcheck_model::{Coins, Encoding, Error, GroupSignature, Result, SigmaProof};
use veilcheck_reference::{
    codec::{Reader, Scalar, encode},
    curves::{Bn254, Curve},
    fi::{
        MemberKey, PublicKey, Signature,
        proof::{self, Commitment, Prover, Response},
    },
    hash::label,
};

use super::{Context, unchecked};
use crate::hooks::{Fr, Hook, Nonces, Validation};

pub(super) struct Signer(pub(super) Context);

/// A key, and the validation that it fails.
pub(super) struct Lax<T>(T, Option<Validation>);

impl Encoding for Lax<PublicKey<Bn254>> {
    fn encode(&self) -> Vec<u8> {
        self.0.encode()
    }

    fn decode(bytes: &[u8]) -> Result<Self> {
        Reader::whole(bytes, |reader| {
            let ((h, of_h), (w, of_w)) = (unchecked(&mut reader.0)?, unchecked(&mut reader.0)?);
            Ok(Self(PublicKey::from_points(h, w), of_h.or(of_w)))
        })
    }
}

impl Encoding for Lax<MemberKey<Bn254>> {
    fn encode(&self) -> Vec<u8> {
        self.0.encode()
    }

    fn decode(bytes: &[u8]) -> Result<Self> {
        Reader::whole(bytes, |reader| {
            let (x, y, (a, defect)) =
                (reader.value("x")?, reader.value("y")?, unchecked(&mut reader.0)?);
            Ok(Self(MemberKey::from_parts(x, y, a), defect))
        })
    }
}

type Group = Lax<PublicKey<Bn254>>;
type Member = Lax<MemberKey<Bn254>>;

impl Signer {
    fn group<'a>(&self, gpk: &'a Group) -> Result<&'a PublicKey<Bn254>> {
        self.0.admit(gpk.1).map(|()| &gpk.0)
    }

    fn open(
        &self,
        gpk: &Group,
        sk: &Member,
        message: Option<&[u8]>,
        coins: &Coins,
    ) -> Result<(Commitment<Bn254>, Prover<Bn254>)> {
        let gpk = self.group(gpk)?;
        // With a weak base, the key that gives the game away has A = 1.
        self.0.admit(sk.1.filter(|_| !matches!(self.0.hook, Hook::Base(_))))?;
        if !self.0.skips(Validation::MemberKey) {
            sk.0.validate(gpk)?;
        }
        let (is_signing, message) = (message.is_some(), message.unwrap_or_default());
        let label = if is_signing { label::FI_SIGN } else { label::FI_COMMIT };
        let [beta, r_x, r_delta, r_beta] =
            self.0.scalars(label, &[coins.seed(), &gpk.encode(), &sk.encode(), message])?;
        let (x, memory) = (sk.0.parts().0, &mut *self.0.remember());
        let mut nonces = Nonces { beta, r_x, r_delta, r_beta, x, message, memory };
        if let (Hook::SigningNonces(change), true) | (Hook::ProofNonces(change), false) =
            (self.0.hook, is_signing)
        {
            change(&mut nonces);
        }
        Ok(proof::commit(gpk, &sk.0, [nonces.beta, nonces.r_x, nonces.r_delta, nonces.r_beta]))
    }

    fn hash(
        &self,
        gpk: &Group,
        commitment: &Commitment<Bn254>,
        message: &[u8],
        signing: bool,
    ) -> Result<Fr> {
        let mut inputs =
            [gpk.encode(), encode(&commitment.t), encode(&commitment.r), message.to_vec()];
        if let Hook::Hashed(change) = self.0.hook {
            change(&mut inputs, signing);
        }
        self.0.scalars(label::FI_CHALLENGE, &inputs.each_ref().map(Vec::as_slice)).map(|[c]| c)
    }
}

impl GroupSignature for Signer {
    type PublicKey = Group;
    type IssuerKey = Scalar<Fr>;
    type MemberKey = Member;
    type Signature = Signature<Bn254>;

    fn setup(&self, coins: Coins) -> Result<(Group, Scalar<Fr>)> {
        let [mut gamma] = self.0.scalars(label::FI_SETUP, &[coins.seed()])?;
        let mut h = self.0.point(label::FI_BASE, coins.seed());
        match self.0.hook {
            Hook::IssuerKey(change) => gamma = change(gamma),
            Hook::Base(eta) => h = Bn254::generators().g1.pow(eta(gamma)).into_affine(),
            _ => {}
        }
        let w = Bn254::generators().g2.pow(gamma).into_affine();
        Ok((Lax(PublicKey::from_points(h, w), None), Scalar(gamma)))
    }

    fn join(&self, gpk: &Group, ik: &Scalar<Fr>, coins: Coins) -> Result<Member> {
        let gpk = self.group(gpk)?;
        if Bn254::generators().g2.pow(ik.0) != gpk.w() {
            return Err(Error::refused("ik is not the issuer key of this group"));
        }
        let [x, y] = self.0.scalars(label::FI_JOIN, &[coins.seed(), &gpk.encode()])?;
        Ok(Lax(MemberKey::issue(gpk, ik.0, x, y)?, None))
    }

    fn sign(
        &self,
        gpk: &Group,
        sk: &Member,
        message: &[u8],
        coins: Coins,
    ) -> Result<Signature<Bn254>> {
        let (commitment, prover) = self.open(gpk, sk, Some(message), &coins)?;
        let c = self.hash(gpk, &commitment, message, true)?;
        self.0.memory.borrow_mut().challenge = c;
        Ok(Signature { t: commitment.t, c, s: prover.respond(c) })
    }

    fn verify(&self, gpk: &Group, message: &[u8], sigma: &Signature<Bn254>) -> Result<bool> {
        let mut commitment = proof::recompute(self.group(gpk)?, sigma.t, sigma.c, &sigma.s);
        if matches!(self.0.hook, Hook::Collapse) && gpk.0.h_pow(sigma.s.s_beta) == sigma.t * sigma.c
        {
            commitment.r = Default::default();
        }
        let c = self.hash(gpk, &commitment, message, false)?;
        let Hook::Comparison(agree) = self.0.hook else { return Ok(c == sigma.c) };
        Ok(agree(&encode(&c), &encode(&sigma.c)))
    }

    fn suite(&self) -> Option<&str> {
        self.0.suite(Bn254::GS_SUITE)
    }
}

impl SigmaProof for Signer {
    type Commitment = Commitment<Bn254>;
    type ProverState = Prover<Bn254>;
    type Challenge = Scalar<Fr>;
    type Response = Response<Bn254>;

    fn commit(
        &self,
        gpk: &Group,
        sk: &Member,
        coins: Coins,
    ) -> Result<(Commitment<Bn254>, Prover<Bn254>)> {
        self.open(gpk, sk, None, &coins)
    }

    fn challenge(&self, _: &Group, coins: Coins) -> Result<Scalar<Fr>> {
        self.0.scalars(label::FI_VERIFIER, &[coins.seed()]).map(|[c]| Scalar(c))
    }

    fn respond(&self, _: &Group, prover: Prover<Bn254>, c: &Scalar<Fr>) -> Result<Response<Bn254>> {
        Ok(prover.respond(c.0))
    }

    fn check(
        &self,
        gpk: &Group,
        commitment: &Commitment<Bn254>,
        c: &Scalar<Fr>,
        s: &Response<Bn254>,
    ) -> Result<bool> {
        Ok(proof::recompute(self.group(gpk)?, commitment.t, c.0, s).r == commitment.r)
    }

    fn simulate(
        &self,
        gpk: &Group,
        c: &Scalar<Fr>,
        coins: Coins,
    ) -> Result<(Commitment<Bn254>, Response<Bn254>)> {
        let mut choices = self.0.scalars(label::FI_SIMULATE, &[coins.seed()])?;
        if let Hook::Simulation(change) = self.0.hook {
            change(&mut choices);
        }
        let [t, s_x, s_delta, s_beta] = choices;
        let s = Response { s_x, s_delta, s_beta };
        Ok((proof::simulate(self.group(gpk)?, t, c.0, &s), s))
    }

    fn extract(
        &self,
        gpk: &Group,
        commitment: &Commitment<Bn254>,
        answers: [(&Scalar<Fr>, &Response<Bn254>); 2],
    ) -> Result<Member> {
        let answers = answers.map(|(c, s)| (c.0, s));
        Ok(Lax(proof::extract(self.group(gpk)?, commitment.t, answers)?, None))
    }
}
