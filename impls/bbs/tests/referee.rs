//! The draft's fixtures, and cases computed elsewhere, from the folder that `REFEREE_DIR` names.
//!
//! The files are not part of the project, so this target runs only when asked for by name.

use std::{env, fs, path::PathBuf};

use serde_json::Value;
use veilcheck_bbs::{
    Domain, Reference,
    curve::Scalar,
    hash::{self, EXPAND_LEN},
    octets,
};
use veilcheck_model::{
    Op, Request,
    bbs::{Bbs, BbsBytes, Ciphersuite, Credential},
};

fn path(name: &str) -> PathBuf {
    PathBuf::from(env::var("REFEREE_DIR").expect("REFEREE_DIR names the folder of vectors"))
        .join(name)
}

fn load(path: PathBuf) -> Value {
    serde_json::from_slice(&fs::read(path).unwrap()).unwrap()
}

fn fixtures(suite: Ciphersuite) -> PathBuf {
    path("public-vectors/bbs").join(suite.name().to_lowercase())
}

fn hex(value: &Value) -> Vec<u8> {
    const_hex::decode(value.as_str().unwrap()).unwrap()
}

fn hex_list(value: &Value) -> Vec<Vec<u8>> {
    value.as_array().unwrap().iter().map(hex).collect()
}

fn cases(suite: Ciphersuite, folder: &str, count: usize) -> Vec<Value> {
    let files = fs::read_dir(fixtures(suite).join(folder)).unwrap();
    let cases: Vec<_> = files.map(|file| load(file.unwrap().path())).collect();
    assert_eq!(cases.len(), count);
    cases
}

fn credential(pk: &Value, case: &Value) -> Credential {
    Credential {
        pk: hex(pk),
        signature: hex(&case["signature"]),
        header: hex(&case["header"]),
        messages: hex_list(&case["messages"]),
    }
}

fn mocked(suite: Ciphersuite, count: usize) -> Vec<Scalar> {
    let file = load(fixtures(suite).join("mockedRng.json"));
    let bytes = hash::expand(suite, &[&hex(&file["seed"])], &hex(&file["dst"]), EXPAND_LEN * count);
    bytes.chunks(EXPAND_LEN).map(Scalar::from_be_bytes_mod_order).collect()
}

#[test]
fn hashes_generators_and_keys() {
    for &suite in Ciphersuite::ALL {
        let file = |name| load(fixtures(suite).join(name));
        let h2s = file("h2s.json");
        assert_eq!(hash::h2s(suite, &[&hex(&h2s["message"])]).to_bytes_be(), *hex(&h2s["scalar"]));

        for case in file("MapMessageToScalarAsHash.json")["cases"].as_array().unwrap() {
            let scalars = hash::message_scalars(suite, &[hex(&case["message"])]);
            assert_eq!(octets::of_scalars(&scalars), hex(&case["scalar"]));
        }
        let scalars = hex_list(&file("mockedRng.json")["mockedScalars"]);
        assert_eq!(octets::of_scalars(&mocked(suite, 10)), scalars.concat());

        let (points, domain) = (file("generators.json"), Domain::new(suite, &[], &[], 10));
        let ours: Vec<_> = (0..10).map(|index| domain.h(index)).collect();
        assert_eq!(octets::of_points(&ours), hex_list(&points["MsgGenerators"]).concat());
        let bases = [hex(&points["P1"]), hex(&points["Q1"])].concat();
        assert_eq!(octets::of_points(&[domain.p1(), domain.q1()]), bases);

        let keys = file("keypair.json");
        let [material, info, dst] =
            ["keyMaterial", "keyInfo", "keyDst"].map(|name| hex(&keys[name]));
        let pair = (hex(&keys["keyPair"]["secretKey"]), hex(&keys["keyPair"]["publicKey"]));
        assert_eq!(Reference::new(suite).keygen(&material, &info, &dst), Ok(pair));
    }
}

#[test]
fn signatures() {
    for &suite in Ciphersuite::ALL {
        let reference = Reference::new(suite);
        for case in cases(suite, "signature", 10) {
            let (keys, is_valid) = (&case["signerKeyPair"], case["result"]["valid"] == true);
            let held = credential(&keys["publicKey"], &case);
            assert_eq!(reference.verify(&held) == Ok(true), is_valid, "{}", case["caseName"]);
            let made =
                reference.sign(&hex(&keys["secretKey"]), &held.pk, &held.header, &held.messages);
            assert_eq!(made == Ok(held.signature), is_valid, "{}", case["caseName"]);
        }
    }
}

#[test]
fn proofs() {
    for &suite in Ciphersuite::ALL {
        let reference = Reference::new(suite);
        for case in cases(suite, "proof", 15) {
            let (held, ph) =
                (credential(&case["signerPublicKey"], &case), hex(&case["presentationHeader"]));
            let indexes: Vec<usize> =
                serde_json::from_value(case["disclosedIndexes"].clone()).unwrap();
            let shown = held.presented(&ph, &indexes, hex(&case["proof"]));
            let is_valid = case["result"]["valid"] == true;
            let verifies = reference.proof_verify(&shown) == Ok(true);
            assert_eq!(verifies, is_valid, "{}", case["caseName"]);
            let made = reference.proof_gen_with(&held, &ph, &indexes, |count| mocked(suite, count));
            assert_eq!(made == Ok(shown.proof), is_valid, "{}", case["caseName"]);
        }
    }
}

#[test]
fn cases_computed_elsewhere() {
    let file = load(path("cross-check/bbs.json"));
    let reference =
        BbsBytes(Reference::new(Ciphersuite::named(file["suite"].as_str().unwrap()).unwrap()));
    assert_eq!(file["cases"].as_array().unwrap().len(), 12);
    for case in file["cases"].as_array().unwrap() {
        let op = Op::named(case["request"]["op"].as_str().unwrap()).unwrap();
        let request = Request::collect(op, |field| match &case["request"][field.name] {
            Value::String(text) => field.parse(text),
            list => field.parse_list(list),
        });
        let output = op.outputs()[0];
        match reference.answer(&request.unwrap()) {
            Ok(reply) => {
                assert_eq!(
                    output.to_json(&reply[0]),
                    case["expect"][output.name],
                    "{}",
                    case["note"]
                )
            }
            Err(_) => assert_eq!(case["expect"], "refused", "{}", case["note"]),
        }
    }
}
