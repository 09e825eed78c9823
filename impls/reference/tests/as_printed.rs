//! The fast forms against the formulas as the paper prints them.

use ark_ec::{AffineRepr, CurveGroup};
use veilcheck_model::{Coins, Encoding, GroupSignature, Ibe};
use veilcheck_reference::{
    bf::BonehFranklin,
    codec::{Reader, encode},
    curves::{Bls12_381, Bn254, Curve},
    fi::{self, FurukawaImai, proof},
    hash::{self, label},
};

fn coins(n: u8) -> Coins {
    Coins::from_seed([n; 32])
}

fn group<C: Curve>() -> (fi::PublicKey<C>, fi::MemberKey<C>) {
    let gs = FurukawaImai::<C>::default();
    let (gpk, ik) = gs.setup(coins(1)).unwrap();
    let sk = gs.join(&gpk, &ik, coins(2)).unwrap();
    (gpk, sk)
}

fn proof_is_as_printed<C: Curve>() {
    let (gpk, sk) = group::<C>();
    let (g1, g2, h, w) = (C::G1Affine::generator(), C::G2Affine::generator(), gpk.h(), gpk.w());
    let e = |p: C::G1Affine, q: C::G2Affine| C::pairing(p, q);
    // Enough rounds to pass through every size of table.
    for round in 0..280_u32 {
        let [beta, r_x, r_delta, r_beta, c] =
            hash::scalars::<C, 5>("TEST", &[&round.to_le_bytes()]).unwrap();
        let (commitment, prover) = proof::commit(&gpk, &sk, [beta, r_x, r_delta, r_beta]);
        if (16..272).contains(&round) {
            continue;
        }
        let t = (h * beta + sk.parts().2).into_affine();
        assert_eq!(commitment.t, t);
        assert_eq!(commitment.r, e(h, g2) * r_delta + e(h, w) * r_beta - e(t, g2) * r_x);

        let printed = |t, s: &proof::Response<C>| {
            e(h, g2) * s.s_delta + e(h, w) * s.s_beta - e(t, g2) * s.s_x - (e(t, w) - e(g1, g2)) * c
        };
        let mut s = prover.respond(c);
        assert_eq!(printed(t, &s), commitment.r);
        s.s_x += r_beta;
        assert_eq!(proof::recompute(&gpk, t, c, &s).r, printed(t, &s));
        let simulated = proof::simulate(&gpk, beta, c, &s);
        assert_eq!(simulated.r, printed(simulated.t, &s));
    }
}

fn encryption_is_as_printed<C: Curve>() {
    let ibe = BonehFranklin::<C>::default();
    let (params, _) = ibe.setup(coins(3)).unwrap();
    let point: C::G2Affine = Reader(&params.encode()).point("params").unwrap();
    let [k] =
        hash::scalars::<C, 1>(label::BF_ENCRYPT, &[&[4; 32], &params.encode(), b"id"]).unwrap();
    let u = encode(&(C::G2Affine::generator() * k));
    let shared = C::pairing(hash::point::<C>(label::BF_IDENTITY, b"id"), point) * k;
    let mask = hash::mask::<C>(&u, &encode(&shared), 300);
    let printed = [u, mask].concat();
    // Often enough for one identity to get its tables, and then another identity, which must not use them.
    for _ in 0..280 {
        assert_eq!(ibe.encrypt(&params, b"id", &[0; 300], coins(4)).unwrap().encode(), printed);
    }
    let cold = Encoding::decode(&params.encode()).unwrap();
    let [a, b] = [&params, &cold]
        .map(|params| ibe.encrypt(params, b"other", b"text", coins(4)).unwrap().encode());
    assert_eq!(a, b);
}

#[test]
fn fast_forms_agree_with_the_paper() {
    proof_is_as_printed::<Bn254>();
    proof_is_as_printed::<Bls12_381>();
    encryption_is_as_printed::<Bn254>();
    encryption_is_as_printed::<Bls12_381>();
}
