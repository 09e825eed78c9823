//! Whole files of vectors made elsewhere, from the folder that `REFEREE_DIR` names.
//!
//! The files are not part of the project, so this target runs only when asked for by name.

mod support;

use std::{env, fs, path::Path};

use ark_ec::{
    AffineRepr,
    pairing::Pairing,
    short_weierstrass::{Affine, SWCurveConfig},
};
use ark_ff::PrimeField;
use serde_json::Value;
use sha2::Sha256;
use support::{evmnet_opens, hex, number, quicknet_opens, sha256_point};
use veilcheck_model::{Error, Implementation, Op, Request};
use veilcheck_reference::{
    codec::encode,
    curves::{Bls12_381, Bn254, Curve, bls12_381::swu, bn254::svdw},
    hash::{expand_xmd, expand_xof},
};

fn load(name: &str) -> Value {
    let folder = env::var("REFEREE_DIR").expect("REFEREE_DIR names the folder of vectors");
    serde_json::from_slice(&fs::read(Path::new(&folder).join(name)).unwrap()).unwrap()
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

fn list(value: &Value) -> &[Value] {
    let items = value.as_array().unwrap();
    assert!(!items.is_empty());
    items
}

#[test]
fn suite_v1() {
    let file = load("cross-check/suite-v1.json");
    let pairing =
        Bn254::pairing(ark_bn254::G1Affine::generator(), ark_bn254::G2Affine::generator());
    assert_eq!(encode(&pairing), hex(text(&file["pairing_of_generators"])));
    assert_eq!(list(&file["cases"]).len(), 48);
    let mut instance = veilcheck_reference::bn254().start().unwrap();
    for case in list(&file["cases"]) {
        let op = Op::named(text(&case["request"]["op"])).unwrap();
        let request =
            Request::collect(op, |field| field.parse(text(&case["request"][field.name]))).unwrap();
        let reply = instance.call(&request);
        if case["expect"] == "refused" {
            let refused = matches!(reply, Err(Error::Refused(_)))
                || (op.is_verification() && reply == Ok(vec![vec![0]]));
            assert!(refused, "{}", case["note"]);
        } else {
            for (field, value) in op.outputs().iter().zip(reply.unwrap()) {
                let expected = case["expect"][field.name].to_string();
                assert_eq!(field.show(&value), expected.trim_matches('"'), "{}", case["note"]);
            }
        }
    }
}

#[test]
fn expanders() {
    for name in ["xof_SHAKE256_36", "xmd_SHA256_38", "xmd_SHA256_256"] {
        let file = load(&format!("public-vectors/expand_message_{name}.json"));
        let expand = if name.starts_with("xof") { expand_xof } else { expand_xmd::<Sha256> };
        for case in list(&file["tests"]) {
            let (dst, message) = (text(&file["DST"]).as_bytes(), text(&case["msg"]).as_bytes());
            let expected = hex(text(&case["uniform_bytes"]));
            assert_eq!(expand(dst, &[message], expected.len()), expected);
        }
    }
}

fn map<C: Curve, P: SWCurveConfig<BaseField: PrimeField>>(name: &str, mapped: fn(&str) -> Vec<u8>) {
    let file = load(name);
    let point = |value: &Value| {
        Affine::<P>::new_unchecked(number(text(&value["x"])), number(text(&value["y"])))
    };
    for case in list(&file["vectors"]) {
        assert_eq!(mapped(text(&case["u"][0])), encode(&point(&case["Q0"])));
        assert_eq!(mapped(text(&case["u"][1])), encode(&point(&case["Q1"])));
        assert_eq!(
            sha256_point::<C, Affine<P>>(text(&file["dst"]), text(&case["msg"]).as_bytes()),
            point(&case["P"])
        );
    }
}

#[test]
fn maps() {
    map::<Bn254, ark_bn254::g1::Config>("public-vectors/BN254G1_XMD_SHA-256_SVDW_RO_.json", |u| {
        encode(&svdw::map_to_curve(number(u)))
    });
    map::<Bls12_381, ark_bls12_381::g1::Config>(
        "public-vectors/BLS12381G1_XMD_SHA-256_SSWU_RO_.json",
        |u| swu::map_to_curve(&hex(u)).to_compressed().into(),
    );
}

#[test]
fn beacons() {
    for (chain, opens) in
        [("evmnet", evmnet_opens as fn(&str, u64, &str) -> bool), ("quicknet", quicknet_opens)]
    {
        let file = load(&format!("public-vectors/drand_{chain}.json"));
        for beacon in list(&file["beacons"]) {
            let round = beacon["round"].as_u64().unwrap();
            assert!(opens(text(&file["public_key"]), round, text(&beacon["signature"])));
        }
    }
}
