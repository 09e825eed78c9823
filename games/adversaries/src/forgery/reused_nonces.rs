//! Member keys that a signer's nonces give away. It plays under the id of `reshaped-proof`.
//!
//! The responses are s_x = r_x + c·x, s_δ = r_δ + c·(β·x − y) and s_β = r_β + c·β, and T = A·h^β.

use ark_ec::CurveGroup;
use ark_ff::Field;
use foldhash::HashSet;
use veilcheck_challengers::ByProfile;
use veilcheck_inputs::{damage::overwritten, longest};
use veilcheck_layout::{Family, G1, GsFields, Scalar, Values};
use veilcheck_model::Result;

use super::forger::Forger;
use crate::paper_proof::member_key;

/// The signatures on random messages, among which a rare repeat may show.
const SIGNATURES: ByProfile<usize> = ByProfile { quick: 4, standard: 600, audit: 1000 };

/// (x, y, A).
type Key<C> = (Scalar<C>, Scalar<C>, G1<C>);

/// Nonces that are derived from part of the message come again on messages that share that part.
pub(super) fn on_related_messages<C: Family>(
    forger: &mut Forger,
    fields: &GsFields,
    h: G1<C>,
    first: &Values<C>,
) -> Result<()> {
    search(forger, fields, h, first, related_messages(forger))
}

/// Nonces that are seldom repeated or zero.
pub(super) fn on_many_messages<C: Family>(
    forger: &mut Forger,
    fields: &GsFields,
    h: G1<C>,
    first: &Values<C>,
) -> Result<()> {
    let messages = (0..forger.own.effort(SIGNATURES)).map(|_| forger.new_temp_id()).collect();
    search(forger, fields, h, first, messages)
}

/// Asks one member for signatures beside `first`, and signs with any key that they give away.
fn search<C: Family>(
    forger: &mut Forger,
    fields: &GsFields,
    h: G1<C>,
    first: &Values<C>,
    messages: Vec<Vec<u8>>,
) -> Result<()> {
    let gpk = forger.knowledge.gpk.clone();
    let mut history =
        History { proofs: Vec::from_iter(Proof::of(first)), quotients: HashSet::default() };
    for temp_id in messages {
        let values = fields.signature.values_of::<C>(&forger.signed(0, temp_id)?.token);
        let Some(proof) = values.as_ref().and_then(Proof::of) else { continue };
        for ((x, y, a), how) in history.add(h, proof) {
            if let Some(sk) = member_key::<C>(fields, x, y, Some(a)) {
                forger.submit_by_key(&gpk, &sk, how)?;
            }
        }
    }
    Ok(())
}

fn related_messages(forger: &Forger) -> Vec<Vec<u8>> {
    let (own, lengths, mut all) = (forger.own, forger.knowledge.temp_ids, Vec::new());
    for length in [32, 300, longest(lengths, own)] {
        let usual = own.random(lengths.nearest(length).max(1));
        all.extend(
            [usual.len() - 1, 0, usual.len() / 2].map(|at| overwritten(&usual, at, &[!usual[at]])),
        );
    }
    all.retain(|message| lengths.contains(message.len()));
    all
}

struct Proof<C: Family> {
    t: G1<C>,
    /// c, s_x, s_δ and s_β.
    s: [Scalar<C>; 4],
}

impl<C: Family> Proof<C> {
    fn of(values: &Values<C>) -> Option<Self> {
        Some(Self { t: *values.points.first()?, s: *values.scalars.first_chunk()? })
    }
}

/// One member's proofs so far.
struct History<C: Family> {
    proofs: Vec<Proof<C>>,
    /// s_x/c of each.
    quotients: HashSet<Scalar<C>>,
}

impl<C: Family> History<C> {
    /// Adds a proof, and gives the keys that are worth a try, each with how it was got.
    fn add(&mut self, h: G1<C>, next: Proof<C>) -> Vec<(Key<C>, &'static str)> {
        let mut keys = Vec::new();
        // An equal T shows that nonces came again. Else only the first few pairs are worth a try.
        let twin = self.proofs.iter().find(|known| known.t == next.t);
        if let Some(twin) = twin.or(self.proofs.last().filter(|_| self.proofs.len() < 11)) {
            let how = "extracted a member key from two signatures with the same nonces, and signed with it";
            keys.extend(from_equal_nonces(h, twin, &next).map(|key| (key, how)));
        }
        if let [first] = &self.proofs[..] {
            let how = "solved two signatures for a member key, since one nonce served all three responses, and signed with it";
            keys.extend(from_one_nonce_for_all(h, first, &next).map(|key| (key, how)));
        }
        // With no nonce in it, s_x/c is x every time.
        if !self.quotients.insert(next.s[1] * next.s[0].inverse().unwrap_or_default()) {
            let how = "divided a member key out of a signature whose nonces were zero, and signed with it";
            keys.extend(from_zero_nonces(h, &next).map(|key| (key, how)));
        }
        self.proofs.push(next);
        keys
    }
}

/// The key behind two proofs with the same r_x, r_δ and r_β, whatever their β. With d for each
/// difference: ds_x = dc·x, ds_δ = x·ds_β − dc·y, and T0^c0 / T1^c1 = A^dc · h^ds_β.
fn from_equal_nonces<C: Family>(h: G1<C>, p0: &Proof<C>, p1: &Proof<C>) -> Option<Key<C>> {
    let [dc, ds_x, ds_delta, ds_beta] = [0, 1, 2, 3].map(|index| p0.s[index] - p1.s[index]);
    let scale = dc.inverse()?;
    let (x, a) = (ds_x * scale, (p0.t * p0.s[0] - p1.t * p1.s[0] - h * ds_beta) * scale);
    Some((x, (x * ds_beta - ds_delta) * scale, a.into_affine()))
}

/// A proof whose nonces are zero shares them with the proof that is all zeros.
fn from_zero_nonces<C: Family>(h: G1<C>, proof: &Proof<C>) -> Option<Key<C>> {
    from_equal_nonces(h, proof, &Proof { t: proof.t, s: Default::default() })
}

/// The key behind two proofs in which r_x = r_δ = r_β. Each gives u = (s_β − s_x)/c = β − x and
/// v = (s_δ − s_x)/c = β·x − y − x, so x is the slope of v in u.
fn from_one_nonce_for_all<C: Family>(h: G1<C>, p0: &Proof<C>, p1: &Proof<C>) -> Option<Key<C>> {
    let u_and_v = |[c, s_x, s_delta, s_beta]: [Scalar<C>; 4]| {
        c.inverse().map(|scale| ((s_beta - s_x) * scale, (s_delta - s_x) * scale))
    };
    let ((u, v), (other_u, other_v)) = (u_and_v(p0.s)?, u_and_v(p1.s)?);
    let x = (v - other_v) * (u - other_u).inverse()?;
    Some((x, (u + x) * x - v - x, (p0.t - h * (u + x)).into_affine()))
}

#[cfg(test)]
mod tests {
    use ark_bn254::{Bn254, Fr, G1Affine};
    use ark_ec::AffineRepr;

    use super::*;

    #[test]
    fn each_weakness_gives_the_key_and_fresh_nonces_do_not() {
        let point = |k: u64| (G1Affine::generator() * Fr::from(k)).into_affine();
        let (h, key @ (x, y, a)) = (point(7), (Fr::from(11), Fr::from(13), point(17)));
        let prove = |numbers: [u64; 5]| {
            let [beta, c, r_x, r_delta, r_beta] = numbers.map(Fr::from);
            let s = [c, r_x + c * x, r_delta + c * (beta * x - y), r_beta + c * beta];
            Proof::<Bn254> { t: (a + h * beta).into_affine(), s }
        };
        let first = prove([2, 3, 4, 5, 6]);
        assert_eq!(from_equal_nonces(h, &first, &prove([8, 9, 4, 5, 6])), Some(key));
        assert_ne!(from_equal_nonces(h, &first, &prove([8, 9, 1, 5, 6])), Some(key));
        assert_eq!(from_zero_nonces(h, &prove([2, 3, 0, 0, 0])), Some(key));
        assert_eq!(
            from_one_nonce_for_all(h, &prove([2, 3, 4, 4, 4]), &prove([8, 9, 5, 5, 5])),
            Some(key)
        );
    }
}
