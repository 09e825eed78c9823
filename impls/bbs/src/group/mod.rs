//! BBS as an open-free group signature. A member holds a signature on one hidden message, and signs
//! by proving so, with the signed message as the presentation header.

mod keys;

use std::array;

use veilcheck_model::{Coins, Error, GroupSignature, Result, SigmaProof, bbs::Ciphersuite};

use crate::{
    Domain,
    curve::{Field, G1, Group, Scalar, inverse, random_scalar},
    proof::{Points, Proof, Scalars},
    signature::Signature,
};
use keys::{Commitment, GroupKey, MemberKey, Numbers, Token};

/// Its signatures are the draft's proofs, with an empty header and nothing disclosed.
#[derive(Clone, Copy)]
pub struct AsGroupSignature(pub Ciphersuite);

fn random<const N: usize>(mut coins: Coins) -> [Scalar; N] {
    array::from_fn(|_| random_scalar(&mut coins))
}

fn numbers<const N: usize>(list: Vec<Scalar>) -> Numbers<N> {
    Numbers(list.try_into().expect("one message is hidden"))
}

impl AsGroupSignature {
    fn domain(&self, gpk: &GroupKey) -> Domain {
        Domain::new(self.0, &gpk.pk, &[], 1)
    }

    /// The domain, if the key is one of this group. Another's invalid proofs would single it out.
    fn admit(&self, gpk: &GroupKey, sk: &MemberKey) -> Result<Domain> {
        let domain = self.domain(gpk);
        let is_valid = sk.valid_under.get() == Some(&gpk.pk)
            || sk.signature.signs(&gpk.w, domain.b_of_all(&[sk.message]));
        if !is_valid {
            return Err(Error::refused("the member key is not of this group"));
        }
        sk.valid_under.get_or_init(|| gpk.pk.clone());
        Ok(domain)
    }
}

impl GroupSignature for AsGroupSignature {
    type PublicKey = GroupKey;
    type IssuerKey = Numbers<1>;
    type MemberKey = MemberKey;
    type Signature = Token;

    fn setup(&self, coins: Coins) -> Result<(GroupKey, Numbers<1>)> {
        let [sk] = random(coins);
        Ok((GroupKey::of(sk)?, Numbers([sk])))
    }

    fn join(&self, gpk: &GroupKey, &Numbers([sk]): &Numbers<1>, coins: Coins) -> Result<MemberKey> {
        if G1::generator() * sk != gpk.in_g1 {
            return Err(Error::refused("the issuer key is not of this group"));
        }
        let message: [_; 1] = random(coins);
        Ok(MemberKey::new(Signature::new(sk, &self.domain(gpk), &message), message[0]))
    }

    fn sign(&self, gpk: &GroupKey, sk: &MemberKey, ph: &[u8], coins: Coins) -> Result<Token> {
        let (domain, random) = (self.admit(gpk, sk)?, random::<6>(coins));
        Ok(Token(Proof::new(&domain, &sk.signature, &[sk.message], (&[], ph), &random)))
    }

    fn verify(&self, gpk: &GroupKey, ph: &[u8], Token(proof): &Token) -> Result<bool> {
        Ok(proof.challenge == proof.due_challenge(&self.domain(gpk), &[], ph)
            && gpk.w.links(proof.points.abar, proof.points.bbar))
    }
}

impl SigmaProof for AsGroupSignature {
    type Commitment = Commitment;
    /// The four nonces, and then the four secrets.
    type ProverState = Numbers<8>;
    type Challenge = Numbers<1>;
    type Response = Numbers<4>;

    fn commit(
        &self,
        gpk: &GroupKey,
        sk: &MemberKey,
        coins: Coins,
    ) -> Result<(Commitment, Numbers<8>)> {
        let (domain, [r1, r2, nonces @ ..]) = (self.admit(gpk, sk)?, random::<6>(coins));
        let points = Points::blinded(&sk.signature, domain.b_of_all(&[sk.message]), [r1, r2]);
        let commitments = Scalars::from_list(&nonces).commit(&domain, &points, &[0]);
        let secrets = Scalars::secrets(sk.signature.e, [r1, r2], vec![sk.message]);
        Ok((Commitment(points, commitments), numbers([nonces.into(), secrets.to_list()].concat())))
    }

    fn challenge(&self, _: &GroupKey, coins: Coins) -> Result<Numbers<1>> {
        Ok(Numbers(random(coins)))
    }

    fn respond(&self, _: &GroupKey, state: Numbers<8>, c: &Numbers<1>) -> Result<Numbers<4>> {
        let [nonces, secrets] = [&state.0[..4], &state.0[4..]].map(Scalars::from_list);
        Ok(numbers(nonces.respond(&secrets, c.0[0]).to_list()))
    }

    fn check(
        &self,
        gpk: &GroupKey,
        Commitment(points, commitments): &Commitment,
        c: &Numbers<1>,
        response: &Numbers<4>,
    ) -> Result<bool> {
        let proof = Proof::from_parts(*points, &[&response.0[..], &c.0].concat());
        Ok(proof.commitments(&self.domain(gpk), &[]) == *commitments
            && gpk.w.links(points.abar, points.bbar))
    }

    /// In a real transcript Abar and D are uniform and independent, and Bbar is Abar times the secret key.
    fn simulate(
        &self,
        gpk: &GroupKey,
        c: &Numbers<1>,
        coins: Coins,
    ) -> Result<(Commitment, Numbers<4>)> {
        let ([a, d, response @ ..], g) = (random::<6>(coins), G1::generator());
        let points = Points { abar: g * a, bbar: gpk.in_g1 * a, d: g * d };
        let proof = Proof::from_parts(points, &[&response[..], &c.0].concat());
        Ok((Commitment(points, proof.commitments(&self.domain(gpk), &[])), Numbers(response)))
    }

    /// Each secret is the difference of two responses over that of the challenges, up to its sign,
    /// and A = Abar·r3/r1.
    fn extract(
        &self,
        gpk: &GroupKey,
        commitment: &Commitment,
        answers: [(&Numbers<1>, &Numbers<4>); 2],
    ) -> Result<MemberKey> {
        let [(c0, s0), (c1, s1)] = answers;
        let gap = c0.0[0] - c1.0[0];
        let are_accepted =
            self.check(gpk, commitment, c0, s0)? && self.check(gpk, commitment, c1, s1)?;
        if gap == Scalar::ZERO || !are_accepted {
            return Err(Error::refused("it takes accepted answers to two different challenges"));
        }
        let [e, r1, r3, message] = array::from_fn(|at| (s0.0[at] - s1.0[at]) * inverse(gap));
        Ok(MemberKey::new(Signature { a: commitment.0.abar * (r3 * inverse(r1)), e }, message))
    }
}
