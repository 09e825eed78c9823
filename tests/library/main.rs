//! The library, as a scheme's author and the command line use it.

mod altered;
mod authors;
mod bbs;
mod claims;
mod detection;
mod diagnoses;
mod fair_play;
mod fields;
mod kems;
mod management;
mod shards;
mod slow_answers;
mod time_limits;

use std::sync::Arc;

use veilcheck::{Check, Options, Profile, Report};
use veilcheck_faulty::Dialect;
use veilcheck_model::bytes::Implementation;

fn options(profile: Profile) -> Options {
    let mut options = Options::default();
    options.profile = profile;
    options.seed = "5eed".parse().unwrap();
    options
}

fn named(ids: &[&str]) -> Vec<Check> {
    let checks: Vec<_> = veilcheck_runner::catalogue()
        .into_iter()
        .filter(|check| ids.contains(&check.id()))
        .collect();
    assert_eq!(checks.len(), ids.len());
    checks
}

fn faulty(name: &str) -> Arc<dyn Implementation> {
    let fault = veilcheck_faulty::faults().find(|fault| fault.name == name).expect(name);
    fault.scheme(Dialect::Suite).into()
}

fn play(implementation: Arc<dyn Implementation>, checks: &[Check], options: &Options) -> Report {
    veilcheck_runner::run(veilcheck::subject(implementation), checks, options, &|_| {})
}
