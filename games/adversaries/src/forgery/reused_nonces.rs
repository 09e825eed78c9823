//! Member keys that a signer's nonces give away. It plays under the id of `reshaped-proof`.
//!
//! The responses are s_x = r_x + c·x, s_δ = r_δ + c·(β·x − y) and s_β = r_β + c·β, and T = A·h^β.

use foldhash::HashSet;
use veilcheck_challengers::ByProfile;
use veilcheck_inputs::{damage::overwritten, longest};
use veilcheck_layout::{Point, Scalar};
use veilcheck_model::Result;

use super::forger::Forger;
use crate::{
    nonces::secrets::{Response, secret_behind_one_nonce},
    paper_proof::{MemberKey, Proof, Roles},
};

/// The signatures on random messages, among which a rare repeat may show.
const SIGNATURES: ByProfile<usize> = ByProfile { quick: 4, standard: 600, audit: 1000 };
/// The successive pairs that are solved whatever their T. Nonces that are constant show in the first.
const FIRST_PAIRS: usize = 10;

/// Asks one member for signatures beside `first`, and signs with any key that they give away.
pub(super) fn search(
    forger: &mut Forger,
    roles: &Roles,
    h: &Point,
    first: &Proof,
    messages: Vec<Vec<u8>>,
) -> Result<()> {
    let mut history = History { proofs: vec![first.clone()], quotients: HashSet::default() };
    for temp_id in messages {
        let Some(proof) = roles.proof(&forger.signed(0, temp_id)?.token) else { continue };
        for (key, how) in history.add(h, proof) {
            if let Some(sk) = roles.write_key(&key) {
                forger.submit_by_key(&sk.bytes(), how)?;
            }
        }
    }
    Ok(())
}

/// Nonces that are seldom repeated or zero show only among many messages.
pub(super) fn many_messages(forger: &Forger) -> Vec<Vec<u8>> {
    (0..forger.own.effort(SIGNATURES)).map(|_| forger.new_temp_id()).collect()
}

/// Nonces that are derived from part of the message come again on messages that share that part.
pub(super) fn related_messages(forger: &Forger) -> Vec<Vec<u8>> {
    let (own, lengths, mut all) = (forger.own, forger.knowledge.temp_ids, Vec::new());
    for length in [32, 300, longest(lengths, own)] {
        let usual = own.random(lengths.nearest(length).max(1));
        let places = [usual.len() - 1, 0, usual.len() / 2];
        all.extend(places.map(|at| overwritten(&usual, at, &[!usual[at]])));
    }
    all.retain(|message| lengths.contains(message.len()));
    all
}

/// One member's proofs so far.
struct History {
    proofs: Vec<Proof>,
    /// s_x/c of each.
    quotients: HashSet<Option<Scalar>>,
}

impl History {
    /// Adds a proof, and gives the keys that are worth a try, each with how it was got.
    fn add(&mut self, h: &Point, next: Proof) -> Vec<(MemberKey, &'static str)> {
        let mut keys = Vec::new();
        // An equal T shows that nonces came again. Else only the first few pairs are worth a try.
        let same_t = self.proofs.iter().find(|known| known.t == next.t);
        let last = self.proofs.last().filter(|_| self.proofs.len() <= FIRST_PAIRS);
        if let Some(earlier) = same_t.or(last) {
            let how = "extracted a member key from two signatures with the same nonces, and signed with it";
            keys.extend(from_equal_nonces(h, earlier, &next).map(|key| (key, how)));
        }
        if let [first] = &self.proofs[..] {
            let how = "solved two signatures for a member key, since one nonce served all three responses, and signed with it";
            keys.extend(from_one_nonce_for_all(h, first, &next).map(|key| (key, how)));
        }
        // With no nonce in it, s_x/c is x every time.
        if !self.quotients.insert(next.s[1].over(&next.s[0])) {
            let how = "divided a member key out of a signature whose nonces were zero, and signed with it";
            keys.extend(from_zero_nonces(h, &next).map(|key| (key, how)));
        }
        self.proofs.push(next);
        keys
    }
}

/// The key behind two proofs with the same r_x, r_δ and r_β. Solved as if β were the same too, they
/// give x, β·x − y and A·h^β for one β, which is the slope of c·β in c.
fn from_equal_nonces(h: &Point, p0: &Proof, p1: &Proof) -> Option<MemberKey> {
    let secret = |at: usize| {
        let [r0, r1] = [p0, p1].map(|p| Response { c: p.s[0].clone(), s: p.s[at].clone() });
        secret_behind_one_nonce(&r0, &r1)
    };
    let (x, delta, beta) = (secret(1)?, secret(2)?, secret(3)?);
    let t = (&p0.t * &p0.s[0] - &p1.t * &p1.s[0]) * (&p0.s[0] - &p1.s[0]).inverse()?;
    Some(MemberKey { y: &beta * &x - delta, a: t - h * beta, x })
}

/// A proof whose nonces are zero shares them with the proof that is all zeros.
fn from_zero_nonces(h: &Point, proof: &Proof) -> Option<MemberKey> {
    let zeros = proof.s.each_ref().map(|scalar| scalar.with_value(0_u8));
    from_equal_nonces(h, proof, &Proof { t: proof.t.clone(), s: zeros })
}

/// The key behind two proofs in which r_x = r_δ = r_β. Each gives u = (s_β − s_x)/c = β − x and
/// v = (s_δ − s_x)/c = β·x − y − x, so x is the slope of v in u.
fn from_one_nonce_for_all(h: &Point, p0: &Proof, p1: &Proof) -> Option<MemberKey> {
    let u_and_v = |[c, s_x, s_delta, s_beta]: &[Scalar; 4]| {
        (s_beta - s_x).over(c).zip((s_delta - s_x).over(c))
    };
    let ((u, v), (other_u, other_v)) = (u_and_v(&p0.s)?, u_and_v(&p1.s)?);
    let x = (&v - other_v).over(&(&u - other_u))?;
    let beta = u + &x;
    Some(MemberKey { y: &beta * &x - v - &x, a: &p0.t - h * beta, x })
}

#[cfg(test)]
mod tests {
    use veilcheck_layout::Group;

    use super::*;

    #[test]
    fn each_weakness_gives_the_key_and_fresh_nonces_do_not() {
        let group = Group::named("BN254 G1").unwrap();
        let number = |n: u8| group.scalar(n);
        let (h, a) = (&(group.generator() * number(7)), group.generator() * number(17));
        let key = MemberKey { x: number(11), y: number(13), a };
        let prove = |numbers: [u8; 5]| {
            let ([beta, c, r_x, r_delta, r_beta], MemberKey { x, y, a }) =
                (&numbers.map(number), &key);
            let s = [c.clone(), r_x + c * x, r_delta + c * (beta * x - y), r_beta + c * beta];
            Proof { t: a + h * beta, s }
        };
        let (first, found) = (prove([2, 3, 4, 5, 6]), Some(key.clone()));
        assert_eq!(from_equal_nonces(h, &first, &prove([8, 9, 4, 5, 6])), found);
        assert_ne!(from_equal_nonces(h, &first, &prove([8, 9, 1, 5, 6])), found);
        assert_eq!(from_zero_nonces(h, &prove([2, 3, 0, 0, 0])), found);
        assert_eq!(
            from_one_nonce_for_all(h, &prove([2, 3, 4, 4, 4]), &prove([8, 9, 5, 5, 5])),
            found
        );
    }
}
