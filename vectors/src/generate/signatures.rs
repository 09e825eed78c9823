//! The cases of the group signature suites.

use ark_serialize::CanonicalDeserialize;
use veilcheck_model::{Encoding, Implementation, Op, Request};
use veilcheck_reference::{
    algebra::{Exponent, Group},
    codec::encode,
    fi::{
        self, MemberKey, PublicKey, Signature,
        proof::{self, Commitment, Response},
    },
    hash,
};

use super::{
    Author, awkward_strings,
    damage::{Encoded, bad_points, outside_subgroup, unreduced_scalar},
    seed,
};
use crate::Vectors;

const MESSAGE: &[u8] = b"a temporary identity of 32 bytes";

pub(super) fn vectors<C: Encoded>(reference: &dyn Implementation) -> Vectors {
    let mut author = Author::new(reference);
    let point = encode(&C::G1::standard_generator()).len();
    let setup = Request::new(Op::GS_SETUP, &[&seed("group")]);
    let keys = author.valid("group", "The seed gives γ and h.", &setup);
    let (gpk, ik) = (&keys[0], &keys[1]);
    let other = author.ask(Op::GS_SETUP, &[&seed("other group")]);
    let join = Request::new(Op::GS_JOIN, &[gpk, ik, &seed("member")]);
    let sk = &author.valid("member", "The seed and gpk give x and y.", &join).remove(0);
    let foreign = join.clone().with("ik", &other[1]);
    author.invalid("another-issuer", "The issuer key does not match W.", &foreign);
    author.replace(&join, "ik", ("gamma", 0), &unreduced_scalar::<C>(ik));
    author.resize(&join, "ik");
    author.replace(&join, "gpk", ("h", 0), &bad_points::<C::P1>());

    for (name, message) in awkward_strings() {
        let reason = format!("The message is the {name} string.");
        let sign = Request::new(Op::GS_SIGN, &[gpk, sk, &message, &seed(name)]);
        let signature = author.valid(name, &reason, &sign).remove(0);
        author.valid(name, &reason, &Request::new(Op::GS_VERIFY, &[gpk, &message, &signature]));
    }

    let sign = Request::new(Op::GS_SIGN, &[gpk, sk, MESSAGE, &seed("sign")]);
    let commit = Request::new(Op::SIGMA_COMMIT, &[gpk, sk, &seed("commit")]);
    for request in [&sign, &commit] {
        let foreign = request.clone().with("gpk", &other[0]);
        author.invalid("another-group", "The member key belongs to another group.", &foreign);
        author.replace(request, "sk", ("x", 0), &unreduced_scalar::<C>(sk));
        author.replace(request, "sk", ("y", 32), &unreduced_scalar::<C>(&sk[32..]));
        author.replace(request, "sk", ("y", 32), &[("not the certified one", sk[..32].to_vec())]);
        author.replace(request, "sk", ("A", 64), &bad_points::<C::P1>());
        author.resize(request, "sk");
    }
    author.replace(&sign, "gpk", ("W", point), &bad_points::<C::P2>());
    author.resize(&sign, "gpk");

    let (signature, unreduced) = (0..)
        .find_map(|attempt| {
            let seed = seed(&format!("small x {attempt}"));
            let signature = author.ask(Op::GS_SIGN, &[gpk, sk, MESSAGE, &seed]).remove(0);
            C::unreduced(&signature[..point]).map(|unreduced| (signature, unreduced))
        })
        .expect("the search has no end");
    let verify = Request::new(Op::GS_VERIFY, &[gpk, MESSAGE, &signature]);
    let misplaced = verify.clone().with("message", &seed("message"));
    author.invalid("another-message", "The signature is on another message.", &misplaced);
    let foreign = verify.clone().with("gpk", &other[0]);
    author.invalid("another-group", "The signature is from another group.", &foreign);
    let zeros = verify.clone().with("signature", &vec![0; signature.len()]);
    author.invalid("all-zero", "Every byte of the signature is zero.", &zeros);
    author.resize(&verify, "signature");
    author.resize(&verify, "gpk");
    let bad_t = [bad_points::<C::P1>(), vec![("not reduced", unreduced)]].concat();
    author.replace(&verify, "signature", ("T", 0), &bad_t);
    let scalars = ["c", "s_x", "s_delta", "s_beta"];
    damage_scalars::<C>(&mut author, &verify, "signature", point, &scalars);

    degenerate_keys::<C>(&mut author);
    interactive::<C>(&mut author, &commit, point);
    author.finish(C::GS_SUITE)
}

fn damage_scalars<C: Encoded>(
    author: &mut Author,
    request: &Request,
    field: &str,
    start: usize,
    names: &[&str],
) {
    for (name, offset) in names.iter().zip((start..).step_by(32)) {
        let scalar = &request.get(field)[offset..];
        author.replace(request, field, (name, offset), &unreduced_scalar::<C>(scalar));
        author.replace(request, field, (name, offset), &[("off by one", vec![scalar[0] ^ 1])]);
    }
}

fn outside_g2<C: Encoded>() -> C::G2Affine {
    let point = encode(&outside_subgroup::<C::P2>().expect("G2 has a cofactor"));
    CanonicalDeserialize::deserialize_compressed_unchecked(&point[..]).expect("it is on the curve")
}

/// Cases in which every equation holds, so that only validation can refuse them.
fn degenerate_keys<C: Encoded>(author: &mut Author) {
    let [eta, gamma, x, beta, rho] =
        hash::scalars::<C, 5>("VECTORS", &[]).expect("no scalar is zero");
    let (g1, g2) = (C::G1::standard_generator(), C::G2::standard_generator());
    let (h, w) = (g1.times(eta).into(), g2.times(gamma).into());
    let inverse_eta = eta.inverted().expect("η is not zero");
    let verify = |gpk: &PublicKey<C>, t, c, s| {
        Request::new(Op::GS_VERIFY, &[&gpk.encode(), MESSAGE, &Signature::<C> { t, c, s }.encode()])
    };
    let hashed = |gpk: &PublicKey<C>, commitment: &Commitment<C>| {
        fi::challenge_hash(gpk, commitment, MESSAGE).expect("c is not zero")
    };

    // With h = g1^η, T = h^β and s_β = c·β, W is paired with the identity, so any W will do.
    let with_trapdoor = |w, beta: C::ScalarField| {
        let gpk = PublicKey::<C>::from_points(h, w);
        let commitment = Commitment {
            t: gpk.h_pow(beta).into(),
            r: C::pair_once(g1.times(rho).into(), g2.into()),
        };
        let c = hashed(&gpk, &commitment);
        let s_delta = (rho - c) * inverse_eta + beta * x;
        verify(&gpk, commitment.t, c, Response { s_x: x, s_delta, s_beta: c * beta })
    };
    let control = with_trapdoor(w, beta);
    author.valid("made-with-the-logarithm-of-h", "The control for the next three cases.", &control);
    let holds = |name: &str, what: &str| {
        let id = format!("holds-with-{name}-{}", what.replace(' ', "-"));
        (id, format!("The equations hold, but {name} is {what}."))
    };
    for (name, what, w, beta) in [
        ("T", "the identity", w, Default::default()),
        ("W", "the identity", Default::default(), beta),
        ("W", "outside the subgroup", outside_g2::<C>(), beta),
    ] {
        let (id, reason) = holds(name, what);
        author.invalid(&id, &reason, &with_trapdoor(w, beta));
    }

    let groups = [
        ("h", Default::default(), gamma, rho),
        ("W", h, Default::default(), rho),
        ("A", h, gamma, inverse_eta),
    ];
    for (name, h, gamma, y) in groups {
        let gpk = PublicKey::<C>::from_points(h, g2.times(gamma).into());
        let sk = MemberKey::issue(&gpk, gamma, x, y).expect("γ + x is not zero");
        let (id, reason) = holds(name, "the identity");
        let sign = Request::new(Op::GS_SIGN, &[&gpk.encode(), &sk.encode(), MESSAGE, &seed(name)]);
        author.invalid(&id, &reason, &sign);
        if name == "h" {
            let (commitment, prover) = proof::commit(&gpk, &sk, [beta, eta, gamma, rho]);
            let c = hashed(&gpk, &commitment);
            author.invalid(&id, &reason, &verify(&gpk, commitment.t, c, prover.respond(c)));
        }
    }
}

fn interactive<C: Encoded>(author: &mut Author, commit: &Request, point: usize) {
    let gpk = commit.get("gpk");
    let opening = author.valid("member", "The seed, gpk and sk give β, r_x, r_δ and r_β.", commit);
    let (commitment, state) = (&opening[0], &opening[1]);
    let [(c0, s0), (c1, s1)] = ["one", "two"].map(|name| {
        let challenge = Request::new(Op::SIGMA_CHALLENGE, &[gpk, &seed(name)]);
        let c = author.valid(name, "The seed gives c.", &challenge).remove(0);
        let s = author.ask(Op::SIGMA_RESPOND, &[gpk, state, &c]).remove(0);
        (c, s)
    });
    let check = Request::new(Op::SIGMA_CHECK, &[gpk, commitment, &c0, &s0]);
    author.valid("honest", "An honest transcript.", &check);
    let crossed = check.clone().with("response", &s1);
    author.invalid("another-challenge", "The response answers another challenge.", &crossed);
    author.replace(&check, "commitment", ("T", 0), &bad_points::<C::P1>());
    let bad_r = [("changed in its last coefficient", vec![0; point])];
    author.replace(&check, "commitment", ("R", commitment.len() - point), &bad_r);
    damage_scalars::<C>(author, &check, "challenge", 0, &["c"]);
    damage_scalars::<C>(author, &check, "response", 0, &["s_x", "s_delta", "s_beta"]);
    for field in ["commitment", "challenge", "response"] {
        author.resize(&check, field);
    }
    let extract = Request::new(Op::SIGMA_EXTRACT, &[gpk, commitment, &c0, &s0, &c1, &s1]);
    author.valid("two-challenges", "Two answers to one commitment give the key.", &extract);
    author.replace(&extract, "response1", ("s_x", 0), &unreduced_scalar::<C>(&s1));
    author.replace(&extract, "commitment", ("T", 0), &bad_points::<C::P1>());
    let twice = extract.with("challenge1", &c0).with("response1", &s0);
    author.invalid("one-challenge-twice", "The two challenges are equal.", &twice);
}
