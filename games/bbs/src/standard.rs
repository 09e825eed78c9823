//! The draft's references, vector files and benchmark.

use std::path::Path;

use veilcheck_files::FileError;
use veilcheck_model::{
    Coins, Op, Request, Result,
    bbs::{Ciphersuite, Credential},
};
use veilcheck_properties::{Standard, TimedCall, VectorFile};
use veilcheck_vectors::Vectors;

use crate::{
    calls::KEY_DST,
    vectors::file::{File, SCHEMA, SCHEMA_NAME},
};

pub(crate) const DRAFT: Standard = Standard {
    references: || Ciphersuite::ALL.iter().copied().map(veilcheck_bbs::scheme).collect(),
    vectors: |suite| File::generate(Ciphersuite::named(suite)?).to_vectors().ok(),
    files,
    load: |path| File::is_at(path).then(|| load(path)),
    benchmark,
};

fn files() -> Vec<VectorFile> {
    let of_suite = |&suite: &Ciphersuite| {
        let (name, file) = (format!("{}.json", veilcheck_bbs::name(suite)), File::generate(suite));
        VectorFile { name, text: file.to_json(), summary: format!("{} cases", file.count()) }
    };
    let summary = "the schema of those two".into();
    let schema = VectorFile { name: SCHEMA_NAME.into(), text: SCHEMA.into(), summary };
    Ciphersuite::ALL.iter().map(of_suite).chain([schema]).collect()
}

fn load(path: &Path) -> Result<Vectors, FileError> {
    File::load(path)?.to_vectors().map_err(|why| FileError::new(path, why))
}

/// Every second message is disclosed.
fn benchmark(count: usize, call: TimedCall) -> Result<()> {
    /// The same keys in every round, since a library may prepare a public key once.
    const KEY_MATERIAL: [u8; 32] = [1; 32];
    let random = || Coins::fresh().seed().to_vec();
    let keygen = Request::new(Op::BBS_KEYGEN, &[&KEY_MATERIAL, &[], KEY_DST]);
    let [sk, pk] = Op::BBS_KEYGEN.unpack(call(keygen)?)?;
    let (messages, ph) = ((0..count).map(|_| random()).collect(), random());
    let disclosed: Vec<_> = (0..count).step_by(2).collect();
    let mut held = Credential { pk, signature: Vec::new(), header: random(), messages };
    held.signature = call(held.signing(&sk))?.concat();
    call(held.verification())?;
    let proof = call(held.proving(&ph, &disclosed, &random()))?.concat();
    call(held.presented(&ph, &disclosed, proof).verification()).map(drop)
}
