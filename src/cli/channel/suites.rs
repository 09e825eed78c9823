//! The suites that the channel has built in, and every text that names one.

use std::path::Path;

use clap::Args;
use veilcheck::bbs::Ciphersuite;
use veilcheck_bbs::AsGroupSignature;
use veilcheck_channel::{Channel, Suite};
use veilcheck_reference::{
    bf::BonehFranklin,
    curves::{Bls12_381, Bn254, Curve},
    fi::FurukawaImai,
    revocable::Revocable,
};

use crate::{exit::Failure, schemes};

pub const REVOCABLE: &str = "fi-revocable-bn254";

pub const EXAMPLES: &str = "\
Examples:
  veilcheck channel demo --proxies 2                 all roles at once, on loopback
  veilcheck channel init                             keys, and channel.json for the users
  veilcheck channel sp ../site                       and likewise gm, kgc and proxy
  veilcheck channel join $(veilcheck channel token)
  veilcheck channel get /index.html -o index.html
  veilcheck channel revoke alice                     in a channel of fi-revocable-bn254
  veilcheck channel audit --via http://127.0.0.1:8888";

pub const NAME_HELP: &str =
    "Whom it is for, by which that member is listed and revoked. Only fi-revocable-bn254 has names";

pub const RECOMMENDATION: &str = "
This channel is on the paper's curve, with about 100 bits and no guard against timing attacks.
For real use, start again with `--scheme fi-bf-bls12-381`: about 128 bits, and constant-time arithmetic on secrets.
";

#[derive(Args)]
pub struct Scheme {
    /// fi-bf-bls12-381 (recommended), bbs-sha-256 or bbs-shake-256 (about 128 bits), or fi-bf-bn254 or fi-revocable-bn254 (about 100)
    #[arg(long, value_name = "NAME", default_value = schemes::DEFAULT)]
    pub scheme: String,
}

fn suites() -> [Suite; 5] {
    fn on<C: Curve>(name: &str) -> Suite {
        Suite::new(name, FurukawaImai::<C>::default(), BonehFranklin::<C>::default())
    }
    let revocable = Revocable::<Bn254>::default;
    let of_bbs = |suite| {
        let ibe = BonehFranklin::<Bls12_381>::default();
        Suite::new(veilcheck_bbs::name(suite), AsGroupSignature(suite), ibe)
    };
    [
        on::<Bn254>("fi-bf-bn254"),
        on::<Bls12_381>("fi-bf-bls12-381"),
        Suite::new(REVOCABLE, revocable(), BonehFranklin::<Bn254>::default()).revoking(revocable()),
        of_bbs(Ciphersuite::Sha256),
        of_bbs(Ciphersuite::Shake256),
    ]
}

pub fn suite(name: &str) -> Result<Suite, Failure> {
    let suites = suites();
    let names: Vec<_> = suites.iter().map(Suite::name).collect();
    let more = format!("The channel runs on {}.", names.join(", "));
    let found = suites.iter().find(|suite| suite.name() == name).cloned();
    found.ok_or_else(|| Failure::unknown("scheme", name, names, &more))
}

pub fn open(dir: &Path) -> Result<Channel, Failure> {
    Ok(Channel::open(dir, &suites())?)
}
