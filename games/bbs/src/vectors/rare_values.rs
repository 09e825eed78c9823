//! Valid inputs in which some number starts or ends with zeros, or stands at the end of its range.
//! By chance they come once in hundreds of calls, or never.

use veilcheck_bbs::{
    Domain,
    curve::{Field, Scalar},
    hash::message_scalars,
    octets::{POINT, SCALAR},
    signature::Signature,
};
use veilcheck_inputs::in_turns;

use super::{Scene, Vector};
use crate::{
    cheats::spellings::POINT_NAMES,
    issuer::{Issuer, Shape},
    prover::Prover,
    sampler::until,
};

/// A scalar's byte that is to be zero, and the words for that.
const ENDS: [(usize, &str); 2] =
    [(0, "starts with a zero byte"), (SCALAR - 1, "ends with a zero byte")];

pub(super) fn all(scene: &Scene) -> Vec<Vector> {
    in_turns([in_what_is_signed(scene), in_proofs(scene), at_the_ends_of_the_range(scene)])
}

/// Whether the x of a compressed point starts with a zero byte, flags aside.
fn has_a_small_x(point: &[u8]) -> bool {
    point[0] & 0x1f == 0
}

fn in_what_is_signed(scene: &Scene) -> Vec<Vector> {
    let (rng, suite) = (scene.rng, scene.rng.suite);
    let with_header = || Shape { header: rng.bytes(16), ..scene.shape.clone() };
    let issuer = || Issuer { pk: scene.issuer.pk.clone(), ..scene.issuer };
    let anew = || Scene::new(issuer(), with_header(), rng);
    let mut scenes = Vec::new();
    for (at, how) in ENDS {
        let is_rare = |k: Scalar| k.to_bytes_be()[at] == 0;
        let domain = |shape: &Shape| {
            Domain::new(suite, &scene.issuer.pk, &shape.header, shape.messages.len())
        };
        let shape = until(with_header, |shape| is_rare(domain(shape).scalar));
        scenes.push((Scene::new(issuer(), shape, rng), format!("the domain {how}")));

        let mut shape = scene.shape.clone();
        let draw =
            || until(|| rng.messages(1), |one| is_rare(message_scalars(suite, one)[0])).concat();
        shape.messages.fill_with(draw);
        scenes.push((Scene::new(issuer(), shape, rng), format!("each message's scalar {how}")));

        let messages = message_scalars(suite, &scene.shape.messages);
        let shape = until(with_header, |shape| {
            is_rare(Signature::e_of(scene.issuer.sk, &domain(shape), &messages))
        });
        scenes.push((Scene::new(issuer(), shape, rng), format!("e {how}")));

        let sk = until(|| rng.scalar(), |sk| is_rare(*sk));
        scenes.push((scene.under(Issuer::with_key(suite, sk)), format!("the secret key {how}")));
    }
    let small_a = until(anew, |one| has_a_small_x(&one.held.signature));
    scenes.push((small_a, "the x of A starts with a zero byte".into()));
    let small_key = until(|| Issuer::new(rng), |one| has_a_small_x(&one.pk));
    scenes.push((scene.under(small_key), "the x of the public key starts with a zero byte".into()));
    scenes.iter().flat_map(|(scene, how)| each_operation(scene, how)).collect()
}

fn each_operation(scene: &Scene, how: &str) -> [Vector; 4] {
    let requests = [
        scene.held.signing(&scene.issuer.sk.to_bytes_be()),
        scene.held.verification(),
        scene.prover().prove().verification(),
        scene.proving(&scene.held),
    ];
    requests.map(|request| Vector::valid(request, format!("an honest input in which {how}")))
}

fn in_proofs(scene: &Scene) -> Vec<Vector> {
    let (mut all, prover) = (Vec::new(), scene.prover());
    let mut add = |shown: veilcheck_model::bbs::Presentation, how: String| {
        all.push(Vector::valid(shown.verification(), format!("an honest proof {how}")));
    };
    let names = ["challenge", "e^", "r1^", "r3^", "first m^"];
    for (at, how) in ENDS {
        for (place, name) in names.iter().enumerate().take(4 + prover.hidden.len()) {
            let shown = prover.prove_until(scene.rng, |responses, c| {
                [vec![c], responses.to_list()].concat()[place].to_bytes_be()[at] == 0
            });
            add(shown, format!("whose {name} {how}"));
        }
    }
    for (place, name) in POINT_NAMES.iter().enumerate() {
        let prover =
            until(|| scene.prover(), |one| has_a_small_x(&one.sent_points()[place * POINT..]));
        add(prover.prove(), format!("in which the x of {name} starts with a zero byte"));
    }
    all
}

fn at_the_ends_of_the_range(scene: &Scene) -> Vec<Vector> {
    let (mut all, honest) = (Vec::new(), scene.prover());
    let messages = message_scalars(scene.rng.suite, &scene.held.messages);
    for (value, name) in [(-Scalar::ONE, "r - 1"), (Scalar::ONE, "1")] {
        let held = scene.issuer.sign_with(value, &scene.held);
        all.push(Vector::valid(held.verification(), format!("a signature with e = {name}")));
        all.push(Vector::valid(scene.proving(&held), format!("a signature with e = {name}")));

        // With e = 0 in the witness, the response is the nonce.
        let sign = |b| Signature::with_e(scene.issuer.sk, b, Scalar::ZERO);
        let mut prover =
            Prover::new(honest.domain.clone(), honest.shown.clone(), &messages, sign, scene.rng);
        prover.nonces.e = value;
        all.push(Vector::valid(prover.prove().verification(), format!("a proof with e^ = {name}")));
    }
    all
}
