//! The fast forms, and blst, against the formulas as the paper prints them, in plain arkworks.

use ark_ec::{
    AffineRepr,
    hashing::{curve_maps::wb::WBMap, map_to_curve_hasher::MapToCurve},
    pairing::{Pairing, PairingOutput},
};
use ark_ff::PrimeField;
use ark_serialize::{CanonicalDeserialize, CanonicalSerialize};
use ark_std::UniformRand;
use veilcheck_model::{Coins, Encoding, GroupSignature, Ibe};
use veilcheck_reference::{
    algebra::Group,
    bf::BonehFranklin,
    codec::{Reader, encode},
    curves::{Bls12_381, Bn254, Curve, bls12_381},
    fi::{self, FurukawaImai, proof},
    hash::{self, label},
};

/// The same value in the other library.
fn same<T: CanonicalDeserialize>(value: impl CanonicalSerialize) -> T {
    Reader(&encode(&value)).value("it").unwrap()
}

fn coins(n: u8) -> Coins {
    Coins::from_seed([n; 32])
}

fn group<C: Curve>() -> (fi::PublicKey<C>, fi::MemberKey<C>) {
    let gs = FurukawaImai::<C>::default();
    let (gpk, ik) = gs.setup(coins(1)).unwrap();
    let sk = gs.join(&gpk, &ik, coins(2)).unwrap();
    (gpk, sk)
}

fn proof_is_as_printed<C: Curve, P: Pairing>() {
    let (gpk, sk) = group::<C>();
    let (g1, g2) = (P::G1Affine::generator(), P::G2Affine::generator());
    let (h, w, a): (P::G1Affine, P::G2Affine, P::G1Affine) = same((gpk.h(), gpk.w(), sk.parts().2));
    let e = |p: P::G1Affine, q: P::G2Affine| P::pairing(p, q);
    let product =
        |t, [x, delta, beta]: [P::ScalarField; 3]| e(h, g2) * delta + e(h, w) * beta - e(t, g2) * x;
    // Enough rounds to pass through every size of table.
    for round in 0..280_u32 {
        let [beta, r_x, r_delta, r_beta, c] =
            hash::scalars::<C, 5>("TEST", &[&round.to_le_bytes()]).unwrap();
        let (commitment, prover) = proof::commit(&gpk, &sk, [beta, r_x, r_delta, r_beta]);
        if (16..272).contains(&round) {
            continue;
        }
        let t: P::G1Affine = (h * same::<P::ScalarField>(beta) + a).into();
        assert_eq!(commitment.encode(), encode(&(t, product(t, same([r_x, r_delta, r_beta])))));

        let printed = |t: C::G1Affine, s: &proof::Response<C>| {
            let (t, c): (P::G1Affine, P::ScalarField) = same((t, c));
            encode(&(product(t, same([s.s_x, s.s_delta, s.s_beta])) - (e(t, w) - e(g1, g2)) * c))
        };
        let mut s = prover.respond(c);
        assert_eq!(printed(commitment.t, &s), encode(&commitment.r));
        s.s_x = s.s_x + r_beta;
        assert_eq!(
            encode(&proof::recompute(&gpk, commitment.t, c, &s).r),
            printed(commitment.t, &s)
        );
        let simulated = proof::simulate(&gpk, beta, c, &s);
        assert_eq!(encode(&simulated.r), printed(simulated.t, &s));
    }
}

fn encryption_is_as_printed<C: Curve, P: Pairing>() {
    let ibe = BonehFranklin::<C>::default();
    let (params, _) = ibe.setup(coins(3)).unwrap();
    let point: P::G2Affine = Reader(&params.encode()).point("params").unwrap();
    let [k]: [P::ScalarField; 1] = same(
        hash::scalars::<C, 1>(label::BF_ENCRYPT, &[&[4; 32], &params.encode(), b"id"]).unwrap(),
    );
    let u = encode(&(P::G2Affine::generator() * k));
    let q: P::G1Affine = same(hash::point::<C>(label::BF_IDENTITY, b"id"));
    let mask = hash::mask::<C>(&u, &encode(&(P::pairing(q, point) * k)), 300);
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

/// Every way to a power, for the generator and the identity, at the edges of digits and halves.
fn powers_are_plain<G: Group, Plain: ark_ec::PrimeGroup>() {
    let frobenius = 147946756881789318990833708069417712966_i128;
    let edges = [0, 1, 2, 16, 17, 32, 34, 128, 129, 255, 258, -1, -2, frobenius, frobenius - 1];
    let edges = edges.map(Plain::ScalarField::from);
    let big = Plain::ScalarField::rand(&mut coins(5));
    assert_eq!(encode(&G::standard_generator()), encode(&Plain::generator()));
    for plain in [Plain::generator(), Plain::ZERO] {
        let base: G = same(plain);
        let tables = G::TIERS.map(|tier| base.table(tier.window));
        for k in edges.into_iter().flat_map(|k| [k, k + k, k + big]) {
            let [first, _] = base.times_both(same([k, big]));
            let [small, large] = tables.each_ref().map(|table| G::look_up(&[(table, same(k))]));
            let mixed = G::look_up(&[(&tables[0], same(big)), (&tables[1], same(k - big))]);
            let public = G::look_up_public(&tables[1], same(k));
            for power in [base.times(same(k)), first, small, large, mixed, public] {
                assert_eq!(encode(&power), encode(&(plain * k)), "{k}");
            }
        }
    }
}

fn the_identity_pairs_to_one<C: Curve>() {
    let (g1, g2) = (C::G1::standard_generator(), &C::generators().g2_lines);
    let terms = [(Default::default(), g2), (g1, &C::lines(Default::default())), (g1, g2)];
    assert!(C::pair(&terms[..2]) == Default::default());
    assert!(C::pair(&terms) == Group::standard_generator());
}

fn is_as_printed<C: Curve, P: Pairing>() {
    proof_is_as_printed::<C, P>();
    encryption_is_as_printed::<C, P>();
    powers_are_plain::<C::G1, P::G1>();
    powers_are_plain::<C::G2, P::G2>();
    powers_are_plain::<C::Gt, PairingOutput<P>>();
    the_identity_pairs_to_one::<C>();
}

#[test]
fn the_fast_forms_on_bn254_agree_with_the_paper() {
    is_as_printed::<Bn254, Bn254>();
}

#[test]
fn blst_agrees_with_the_paper_on_arkworks() {
    is_as_printed::<Bls12_381, ark_bls12_381::Bls12_381>();
}

#[test]
fn the_map_to_bls12_381_is_that_of_arkworks() {
    for u in [vec![0], vec![1]].into_iter().chain((0..40).map(|n| hash::shake([&[n][..]], 64))) {
        let number = ark_bls12_381::Fq::from_be_bytes_mod_order(&u);
        let plain = WBMap::<ark_bls12_381::g1::Config>::map_to_curve(number).unwrap();
        assert_eq!(bls12_381::swu::map_to_curve(&u).to_compressed()[..], encode(&plain));
    }
}
